import { TextDocument, type TextEdit } from 'vscode-languageserver-textdocument';
import type { Renamings } from '../../server/src/lsp/contract';
import type { NewName, Renaming } from '../../server/src/lsp/protocol';

const RENAMES_KEPT = 20;

interface Step {
  readonly before: string;
  readonly after: string;
  readonly renamings: Renamings;
}

/** The latest renames of one file. Each is known by the texts before and after it, and so are its undo and redo. */
export class Renames {
  private steps: Step[] = [];
  private text = '';

  expect(before: string, edits: TextEdit[], renamings: Renamings): void {
    const after = TextDocument.applyEdits(TextDocument.create('', '', 0, before), edits);
    const undoing = Object.fromEntries(Object.entries(renamings).map(([uri, each]) => [uri, undone(each!)]));
    this.text = before;
    this.steps.push({ before, after, renamings }, { before: after, after: before, renamings: undoing });
    this.steps = this.steps.slice(-2 * RENAMES_KEPT);
  }

  /** Takes the text after each edit, and gives the rename that the edit made. */
  madeBy(text: string): Renamings | undefined {
    const step = this.steps.find(({ before, after }) => after === text && before === this.text);
    this.text = text;
    return step?.renamings;
  }
}

function undone(renaming: Renaming): Renaming {
  return { ...reversed(renaming), inCopies: renaming.inCopies?.map(reversed) };
}

function reversed({ kind, from, to }: NewName): NewName {
  return { kind, from: to, to: from };
}
