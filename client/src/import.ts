import { posix } from 'node:path';
import { type Uri, window, workspace } from 'vscode';
import { ResponseError } from 'vscode-languageclient/node';
import type { Imported } from '../../server/src/formats/import';
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from '../../server/src/language/limits';
import { type FailureData, SERVER_COMMANDS } from '../../server/src/lsp/contract';
import { nameOf } from './documents';
import { showNewModel } from './new-files';
import { isCancellation, messageOf, unlinked } from './notify';
import type { Server } from './server';

export async function importFile(server: Server): Promise<void> {
  const filters = { 'ADTool or Open-PSA XML': ['xml'], 'All files': ['*'] };
  const title = 'Import ADTool or Open-PSA XML';
  const uris = await window.showOpenDialog({ title, openLabel: 'Import', filters, canSelectMany: true });
  if (!uris?.length) return;
  const name = uris.length === 1 ? nameOf(uris[0]) : `the model in ${uris.length} files`;
  try {
    const imported = await importWithTop(server, await Promise.all(uris.map(fileAt)));
    if (!imported) return;
    const { text, notes } = imported;
    await showNewModel(posix.parse(uris[0].path).name, text);
    if (notes.length === 0) return;
    const message = `Some of ${name} changed or was left out. The comment at the head of the model says what.`;
    void window.showWarningMessage(unlinked(message));
  } catch (error) {
    throw isCancellation(error)
      ? error
      : new Error(
          `${uris.length === 1 ? name : 'The files'} ${uris.length === 1 ? 'was' : 'were'} not imported. ${messageOf(error)}`,
        );
  }
}

interface XmlFile {
  readonly base64: string;
  readonly uri: string;
}

/** As bytes, because the XML itself says how it is encoded. */
async function fileAt(uri: Uri): Promise<XmlFile> {
  if ((await workspace.fs.stat(uri)).size > MAX_FILE_BYTES) throw new Error(FILE_TOO_LARGE);
  return { base64: Buffer.from(await workspace.fs.readFile(uri)).toString('base64'), uri: uri.toString() };
}

/** Asks for the top where the file has several. Undefined when the user picks none. */
async function importWithTop(server: Server, files: readonly XmlFile[]): Promise<Imported | undefined> {
  const run = (top?: string): Promise<Imported> =>
    server.run<Imported>('Importing', SERVER_COMMANDS.import, [files, top]);
  try {
    return await run();
  } catch (error) {
    const tops = error instanceof ResponseError && (error.data as FailureData | undefined)?.tops;
    if (!tops) throw error;
    const top = await window.showQuickPick(tops, { title: 'Which gate is the top?', ignoreFocusOut: true });
    return top === undefined ? undefined : run(top);
  }
}
