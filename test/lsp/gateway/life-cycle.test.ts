import { expect, test } from 'vitest';
import { ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { endlessModel } from '../endless';
import { connect, IOT, start, VS_CODE } from '../session';

const HELLO = { processId: null, rootUri: null, capabilities: {} };
const textDocument = { uri: 'untitled:a' };
const codeOf = (request) => request.then(String, ({ code }) => code);

test('before `initialize`, a request is refused and a notification is dropped', async () => {
  const client = start();
  client.listen();
  await client.sendNotification('textDocument/didOpen', {
    textDocument: { ...textDocument, languageId: 'dft', version: 1, text: IOT },
  });
  for (const method of ['textDocument/codeLens', 'workspace/executeCommand', 'shutdown', 'no/such'])
    expect(await codeOf(client.sendRequest(method, { textDocument }))).toBe(ErrorCodes.ServerNotInitialized);
  await client.sendRequest('initialize', HELLO);
  await client.sendNotification('initialized', {});
  expect(await client.sendRequest('textDocument/codeLens', { textDocument })).toEqual([]);
});

test('`initialize` may be sent again only when it has failed', async () => {
  const client = start();
  client.listen();
  await expect(client.sendRequest('initialize', {})).rejects.toThrow();
  expect(await client.sendRequest('initialize', HELLO)).toHaveProperty('capabilities');
  expect(await codeOf(client.sendRequest('initialize', HELLO))).toBe(ErrorCodes.InvalidRequest);
});

test('after `shutdown`, every request is refused', async () => {
  const { client } = await connect();
  expect(await codeOf(client.sendRequest('$/unknown'))).toBe(ErrorCodes.MethodNotFound);
  expect(await client.sendRequest('shutdown')).toBeNull();
  for (const method of ['textDocument/codeLens', 'initialize', 'shutdown', 'no/such'])
    expect(await codeOf(client.sendRequest(method, { textDocument }))).toBe(ErrorCodes.InvalidRequest);
});

test('`shutdown` cancels the commands that run, and those that wait for a thread', async () => {
  const session = await connect({ settings: { timeLimit: 3600, inlayHints: 'off' } });
  const { uri, lenses } = session.open(endlessModel());
  const runs = [1, 2, 3, 4].map(() => codeOf(session.execute('aftermath.export', [uri, 'csv'])));
  await lenses();
  await session.client.sendRequest('shutdown');
  expect(await Promise.all(runs)).toEqual(runs.map(() => LSPErrorCodes.RequestCancelled));
});

test("progress on the client's token ends before its request is answered", async () => {
  const session = await connect({ ...VS_CODE, settings: { timeLimit: 1, inlayHints: 'off' } });
  const { uri } = session.open(endlessModel());
  await session.execute('aftermath.synthesize', [uri], undefined, { workDoneToken: 7 });
  expect(session.heard.progress.map(({ value }) => value.kind)).toEqual(['begin', 'end']);
});

test('a client that declares nothing is asked nothing, and sees no progress', async () => {
  const session = await connect({ settings: { timeLimit: 1 } });
  await session.execute('aftermath.synthesize', [session.open(endlessModel()).uri]);
  expect(session.heard).toMatchObject({ requests: [], progress: [], refreshes: 0 });
});
