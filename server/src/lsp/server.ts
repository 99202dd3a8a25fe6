import { join } from 'node:path';
import { startLanguageServer } from 'langium/lsp';
import { NodeFileSystem } from 'langium/node';
import { createConnection, ExecuteCommandRequest } from 'vscode-languageserver/node';
import type { Theme } from '../drawing';
import { Client } from './client';
import { codeLenses } from './code-lens';
import { Commands } from './commands';
import { complete } from './completion';
import { QUESTION_CHANGED, SERVER_COMMANDS, SOURCES_CHANGED, THEME_CHANGED } from './contract';
import { createDftServices } from './editing/module';
import { APPLY_EDIT, applyEdit, Gateway, type Transport } from './gateway';
import { hover, rehearseHover } from './hover';
import { InlayHints } from './inlay-hints';
import { LiveAnalysis } from './live-analysis';
import { ModelTexts } from './model-texts';
import type { ViewQuestion } from './protocol';
import { RequirementWarnings } from './requirement-warnings';
import { createPools } from './workers/pools';

/** By default the worker lies beside this bundle. */
export function startServer(transport: Transport, workerFile: string = join(__dirname, 'worker.cjs')): void {
  const client = new Client();
  const gateway = new Gateway(transport, client);
  const connection = createConnection(gateway.reader, gateway.writer);
  const { shared, dft } = createDftServices({ connection, ...NodeFileSystem });
  const context = { connection, shared, dft, client };
  const { hintPool, commandPool } = createPools(workerFile);
  const texts = new ModelTexts(context);
  const live = new LiveAnalysis(context, hintPool, texts);
  const hints = new InlayHints(context, live);
  const commands = new Commands(context, commandPool, live, texts);

  // Handlers that are set after this replace Langium's.
  startLanguageServer(shared);
  new RequirementWarnings(context, live);

  connection.onInitialize(async (params) => {
    client.initialize(params);
    shared.workspace.Disk.isTrusted = client.options.trusted;
    hintPool.warmUp();
    const { capabilities } = await shared.lsp.LanguageServer.initialize(params);
    // Langium would ask for the settings of a section `dft`, and there is none.
    shared.workspace.ConfigurationProvider.initialize({ ...params, capabilities: {} });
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
  shared.lsp.LanguageServer.onInitialized(() => client.watchSettings(connection));
  connection.onDidChangeConfiguration(({ settings }) => client.configure(connection, settings));
  connection.onNotification(THEME_CHANGED, ({ theme }: { theme: Theme }) => (client.theme = theme));
  connection.onNotification(QUESTION_CHANGED, ({ uri, question }: { uri: string; question?: ViewQuestion }) =>
    live.follow(uri, question),
  );
  connection.onHover((params) => hover(context, live, params));
  rehearseHover(context);
  connection.onCompletion((params) => complete(context, params));
  connection.onCodeLens((params) => codeLenses(context, params));
  connection.languages.inlayHint.on((params) => hints.of(params));
  // `onExecuteCommand` would hide whether the client sent a progress token.
  connection.onRequest(ExecuteCommandRequest.type, async (params, token) => {
    if (params.command === APPLY_EDIT) return applyEdit(connection, params);
    await client.settled;
    return commands.execute(params, token);
  });
  connection.onShutdown(() => {
    hintPool.dispose();
    commandPool.dispose();
    shared.workspace.Disk.watch(new Set());
  });
  texts.onDidChange((change) => {
    if (client.options.scenarioView) void connection.sendNotification(SOURCES_CHANGED, change);
  });
  // A client that refuses to refresh gets the new hints when it next asks.
  hints.onDidChange(() => void connection.languages.inlayHint.refresh().catch(() => undefined));
}
