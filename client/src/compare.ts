import type { TextDocument } from 'vscode';
import { type Compared, COMPARE_COMMAND } from '../../server/src/lsp/contract';
import { nameOf } from './documents';
import { LastCommit } from './git';
import { showReport } from './report';
import type { Server } from './server';

/** Shows what has changed since the last commit, saved or not. */
export async function compareWithLastCommit(server: Server, { uri }: TextDocument): Promise<void> {
  const commit = await LastCommit.of(uri);
  const files: Record<string, string | null> = { [uri.fsPath]: await commit.read(uri.fsPath) };
  if (files[uri.fsPath] === null)
    throw new Error(
      `${nameOf(uri)} is not in the last commit, so there is no earlier version to compare with.`,
    );
  // Only the server can tell which files the earlier version includes, so it asks until it has them all.
  for (;;) {
    const args = [uri.toString(), { label: commit.label, path: uri.fsPath, files }];
    const answer = await server.run<Compared>('Comparing', COMPARE_COMMAND, args);
    if ('html' in answer)
      return showReport(uri.with({ fragment: 'changes' }), answer.html, `Changes to ${nameOf(uri)}`);
    for (const path of answer.needs) files[path] = await commit.read(path);
  }
}
