import { type LangiumDocument, URI } from 'langium';
import type { Connection } from 'vscode-languageserver';
import { type Reading, readingOf } from '../language';
import type { Client } from './client';
import type { DftLspServices, DftSharedServices } from './editing/services';

/** What every feature is given. */
export interface Context {
  readonly connection: Connection;
  readonly shared: DftSharedServices;
  readonly dft: DftLspServices;
  readonly client: Client;
}

/** An open document and what it says, once its build has caught up with the text. */
export async function readDocument(
  { shared: { workspace }, dft }: Context,
  uri: string,
): Promise<{ document: LangiumDocument; reading: Reading } | undefined> {
  await workspace.WorkspaceManager.ready;
  return workspace.WorkspaceLock.read(() => {
    const document = workspace.LangiumDocuments.getDocument(URI.parse(uri));
    return document && { document, reading: readingOf(document, dft) };
  });
}
