import { join } from 'node:path';
import { EmptyFileSystem } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import {
  type Connection,
  createConnection,
  ExecuteCommandRequest,
  ProposedFeatures,
} from 'vscode-languageserver/node';
import type { Theme } from '../drawing';
import { Client } from './client';
import { codeLenses } from './code-lens';
import { Commands } from './commands';
import { SERVER_COMMANDS, THEME_CHANGED } from './contract';
import { createDftServices } from './editing/services';
import { hover } from './hover';
import { inlayHints } from './inlay-hints';
import { LiveAnalysis } from './live-analysis';
import { Pool } from './workers/pool';

/** By default the transport is the one that the command line names, and the worker lies beside this bundle. */
export function startServer(
  connection: Connection = createConnection(ProposedFeatures.all),
  workerFile: string = join(__dirname, 'worker.cjs'),
): void {
  const { shared, dft } = createDftServices({ connection, ...EmptyFileSystem });
  const client = new Client();
  const context = { connection, shared, dft, client };
  // Hints have threads of their own, so that they never queue behind a long command.
  const [hintPool, commandPool] = [new Pool({ file: workerFile }), new Pool({ file: workerFile })];
  const live = new LiveAnalysis(context, hintPool);
  const commands = new Commands(context, commandPool, live);

  // Handlers that are set after this replace Langium's.
  startLanguageServer(shared);

  connection.onInitialize(async (params) => {
    client.initialize(params);
    const { capabilities } = await shared.lsp.LanguageServer.initialize(params);
    return {
      serverInfo: { name: 'Aftermath' },
      capabilities: {
        ...capabilities,
        hoverProvider: true,
        inlayHintProvider: true,
        codeLensProvider: {},
        executeCommandProvider: { commands: Object.values(SERVER_COMMANDS), workDoneProgress: true },
      },
    };
  });
  connection.onDidChangeConfiguration(({ settings }) => client.configure(settings));
  connection.onNotification(THEME_CHANGED, ({ theme }: { theme: Theme }) => (client.theme = theme));
  connection.onHover((params) => hover(context, params));
  connection.onCodeLens((params) => codeLenses(context, params));
  connection.languages.inlayHint.on((params) => inlayHints(context, live, params));
  // `onExecuteCommand` would hide whether the client sent a progress token.
  connection.onRequest(ExecuteCommandRequest.type, (params, token) => commands.execute(params, token));
  connection.onShutdown(() => {
    hintPool.dispose();
    commandPool.dispose();
  });
  live.onDidChange(() => {
    if (!client.capabilities.workspace?.inlayHint?.refreshSupport) return;
    // It fails only when the client has gone.
    connection.languages.inlayHint.refresh().catch(() => undefined);
  });
}
