import { type Disposable, EventEmitter, type TextDocument, workspace } from 'vscode';
import type { RenameEdit, Renamings } from '../../server/src/lsp/contract';
import { openDocument } from './documents';
import { Renames } from './renames';

export interface Edit {
  readonly document: TextDocument;
  /** Set when the edit was a rename, or undid one. */
  readonly renamings?: Renamings;
}

/** Tells of each change of a text, and whether it was a rename. VS Code itself does not say. */
export class Edits implements Disposable {
  private readonly renames = new WeakMap<TextDocument, Renames>();
  private readonly emitter = new EventEmitter<Edit>();
  readonly onDidEdit = this.emitter.event;

  private readonly listener = workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
    if (contentChanges.length > 0)
      this.emitter.fire({ document, renamings: this.renames.get(document)?.madeBy(document.getText()) });
  });

  /** Takes the server's answer to a rename, which the user may still discard in a preview. */
  expect({ changes = {}, renamings }: RenameEdit): void {
    const [uri, edits] = Object.entries(changes)[0];
    const document = openDocument(uri);
    if (!document || !renamings) return;
    if (!this.renames.has(document)) this.renames.set(document, new Renames());
    this.renames.get(document)!.expect(document.getText(), edits, renamings);
  }

  dispose(): void {
    this.listener.dispose();
    this.emitter.dispose();
  }
}
