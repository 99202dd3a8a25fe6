// Where a new file goes. It gets a name that is not taken, so that nothing is replaced.
import { homedir } from 'node:os';
import { Position, Range, type TextDocument, Uri, window, workspace, WorkspaceEdit } from 'vscode';
import { openDocument } from './documents';

/** The workspace's first folder on a disk, or else the home folder. */
export function defaultFolder(): Uri {
  return workspace.workspaceFolders?.find(({ uri }) => uri.scheme === 'file')?.uri ?? Uri.file(homedir());
}

export function exists(uri: Uri): Thenable<boolean> {
  return workspace.fs.stat(uri).then(
    () => true,
    () => false,
  );
}

/** The first of `stem`, `stem-2` and so on, in the default folder, that `fits`. */
export async function firstPlace(
  stem: string,
  ending: string,
  fits: (place: Uri) => Promise<boolean>,
): Promise<Uri> {
  for (let count = 1; ; count++) {
    const place = Uri.joinPath(defaultFolder(), `${stem}${count > 1 ? `-${count}` : ''}${ending}`);
    if (await fits(place)) return place;
  }
}

/** Opens an unsaved model that has a name. Nothing is written until it is saved. */
export async function showNewModel(stem: string, content: string): Promise<TextDocument> {
  const unsaved = (place: Uri): Uri => place.with({ scheme: 'untitled' });
  const textAt = (place: Uri): string | undefined => openDocument(unsaved(place).toString())?.getText();
  // An earlier copy that is still as it was opened serves again.
  const place = await firstPlace(
    stem,
    '.dft',
    async (each) => (textAt(each) ?? content) === content && !(await exists(each)),
  );
  const [document, start] = [await workspace.openTextDocument(unsaved(place)), new Position(0, 0)];
  if (document.getText() === '') {
    const edit = new WorkspaceEdit();
    edit.insert(document.uri, start, content);
    await workspace.applyEdit(edit);
  }
  await window.showTextDocument(document, { selection: new Range(start, start), preview: false });
  return document;
}
