import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { pathToFileURL } from 'node:url';
import { buildSync } from 'esbuild';
import { afterAll, onTestFinished } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import {
  CancellationToken,
  createProtocolConnection,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startServer } from '../../server/src/lsp/server';

export const IOT = readFileSync('test/fixtures/bare/iot.dft', 'utf8');

const folder = mkdtempSync(join(tmpdir(), 'aftermath-worker-'));
export const workerFile = join(folder, 'worker.cjs');
buildSync({
  entryPoints: ['server/src/lsp/worker.ts'],
  outfile: workerFile,
  bundle: true,
  platform: 'node',
  // A bundle in this format has no URL, by which the libraries are found.
  define: { 'import.meta.url': JSON.stringify(pathToFileURL('server/src/host/library.ts')) },
});
afterAll(() => rmSync(folder, { recursive: true }));

/** What the extension tells the server about itself. */
export const VS_CODE = {
  capabilities: {
    textDocument: { hover: { contentFormat: ['markdown'] } },
    workspace: { inlayHint: { refreshSupport: true } },
    window: { workDoneProgress: true },
  },
  options: { hoverImages: true, scenarioView: true },
};

const EVERYWHERE = { start: { line: 0, character: 0 }, end: { line: 1_000_000, character: 0 } };

/** The whole server over streams in memory, and a client that has said nothing yet. */
export function start() {
  const [up, down] = [new PassThrough(), new PassThrough()];
  // The server ends the process when its input closes, so the streams are never closed.
  startServer({ reader: new StreamMessageReader(up), writer: new StreamMessageWriter(down) }, workerFile);
  return createProtocolConnection(down, up);
}

/** An initialized client, which answers the server's requests with its `handlers`. It ends with its test. */
export async function connect({
  capabilities = {},
  options = {},
  settings = {},
  handlers = {},
  folder = '',
} = {}) {
  const client = start();
  const heard = { messages: [], progress: [], diagnostics: [], requests: [], refreshes: 0 };
  client.onNotification('window/showMessage', ({ message }) => heard.messages.push(message));
  client.onNotification('textDocument/publishDiagnostics', (params) => heard.diagnostics.push(params));
  client.onRequest('workspace/inlayHint/refresh', () => void heard.refreshes++);
  client.onRequest('window/workDoneProgress/create', () => null);
  client.onRequest((method, params) => {
    heard.requests.push({ method, params });
    return handlers[method](params);
  });
  client.onUnhandledProgress((params) => heard.progress.push(params));
  client.listen();
  const initializationOptions = { ...options, settings };
  const initialized = await client.sendRequest('initialize', {
    processId: null,
    rootUri: null,
    workspaceFolders: folder ? [{ name: 'models', uri: pathToFileURL(folder).href }] : null,
    capabilities,
    initializationOptions,
  });
  await client.sendNotification('initialized', {});
  // It is refused when the test has shut the server down.
  onTestFinished(() => client.sendRequest('shutdown').catch(() => undefined));

  const execute = (command, args, token = CancellationToken.None, more = {}) =>
    client.sendRequest('workspace/executeCommand', { command, arguments: args, ...more }, token);

  function open(text, uri = 'file:///models/a.dft') {
    let version = 1;
    const textDocument = { uri };
    void client.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'dft', version, text },
    });
    const hints = (range = EVERYWHERE) =>
      client.sendRequest('textDocument/inlayHint', { textDocument, range });
    return {
      uri,
      hints,
      /** The hints as `line: label`, with lines counted from 1, and without the blanks that keep their widths. */
      labels: async () =>
        (await hints()).map(({ position, label }) => `${position.line + 1}: ${label.trimEnd()}`),
      lenses: () => client.sendRequest('textDocument/codeLens', { textDocument }),
      /** Sends a request about the place where `snippet` first stands. */
      at: (method, snippet, more = {}) => {
        const position = TextDocument.create(uri, 'dft', 0, text).positionAt(text.indexOf(snippet) + 1);
        return client.sendRequest(`textDocument/${method}`, { textDocument, position, ...more });
      },
      edit: (next) => {
        text = next;
        void client.sendNotification('textDocument/didChange', {
          textDocument: { uri, version: ++version },
          contentChanges: [{ text }],
        });
      },
      close: () => client.sendNotification('textDocument/didClose', { textDocument }),
    };
  }

  const configure = (aftermath) =>
    client.sendNotification('workspace/didChangeConfiguration', { settings: { aftermath } });
  return { client, initialized, heard, open, execute, configure };
}
