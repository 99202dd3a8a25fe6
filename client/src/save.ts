import { type Uri, workspace } from 'vscode';
import { FileError } from '../../server/src/formats/file-error';
import { writeFiles } from '../../server/src/formats/write';

interface Saved {
  readonly uri: Uri;
  readonly content: string;
}

/** On a disk, all of the files are written whole or none is changed. A virtual file system has its own ways. */
export async function saveFiles(files: readonly Saved[]): Promise<void> {
  if (files.some(({ uri }) => uri.scheme !== 'file')) {
    for (const { uri, content } of files) await workspace.fs.writeFile(uri, Buffer.from(content));
    return;
  }
  try {
    writeFiles(files.map(({ uri, content }) => ({ path: uri.fsPath, content })));
  } catch (error) {
    throw error instanceof FileError ? new Error(`${error.path}: ${error.message}`) : error;
  }
}
