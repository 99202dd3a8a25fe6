import { type Uri, workspace } from 'vscode';
import { FileError } from '../../server/src/host/file-error';
import { writeFiles } from '../../server/src/host/write';

interface Saved {
  readonly uri: Uri;
  readonly content: string;
}

/** On a disk, each file is written whole or not at all. A virtual file system has its own ways. */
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
