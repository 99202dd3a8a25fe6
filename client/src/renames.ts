import { TextDocument, type TextEdit } from 'vscode-languageserver-textdocument';
import type { NewName, Renaming } from '../../server/src/lsp/protocol';

const RENAMES_KEPT = 20;

interface Step {
  readonly before: string;
  readonly after: string;
  readonly renaming: Renaming;
}

/** The latest renames of one file. Each is known by the texts before and after it, and so are its undo and redo. */
export class Renames {
  private steps: Step[] = [];
  private text = '';

  expect(before: string, edits: TextEdit[], renaming: Renaming): void {
    const after = TextDocument.applyEdits(TextDocument.create('', '', 0, before), edits);
    const undoing = { ...reversed(renaming), inCopies: renaming.inCopies?.map(reversed) };
    this.text = before;
    this.steps.push({ before, after, renaming }, { before: after, after: before, renaming: undoing });
    this.steps = this.steps.slice(-2 * RENAMES_KEPT);
  }

  /** Takes the text after each edit, and gives the rename that the edit made. */
  madeBy(text: string): Renaming | undefined {
    const step = this.steps.find(({ before, after }) => after === text && before === this.text);
    this.text = text;
    return step?.renaming;
  }
}

function reversed({ kind, from, to }: NewName): NewName {
  return { kind, from: to, to: from };
}
