import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createMessageConnection } from 'vscode-languageserver/node';

/** A plain LSP client of a real `aftermath lsp --stdio`. It offers no refresh, so hints wait to be final. */
export async function connect(command, args = [], options = {}) {
  const child = spawn(command, [...args, 'lsp', '--stdio'], {
    ...options,
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const connection = createMessageConnection(child.stdout, child.stdin);
  // Requests then fail, and do not wait for ever.
  child.on('exit', () => connection.dispose());
  connection.listen();
  await connection.sendRequest('initialize', { processId: process.pid, rootUri: null, capabilities: {} });
  await connection.sendNotification('initialized', {});

  let version = 0;
  const everywhere = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };
  return {
    connection,
    pid: child.pid,
    open: (uri, text) =>
      connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: 'dft', version: ++version, text },
      }),
    change: (uri, text) =>
      connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges: [{ text }],
      }),
    async hints(uri): Promise<string[]> {
      const hints = await connection.sendRequest('textDocument/inlayHint', {
        textDocument: { uri },
        range: everywhere,
      });
      return hints.map(({ label }) => label);
    },
    /** Gives the server's exit code. */
    async close() {
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      return (await exited)[0];
    },
  };
}
