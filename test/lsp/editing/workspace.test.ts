import { PassThrough } from 'node:stream';
import { EmptyFileSystem } from 'langium';
import { startLanguageServer } from 'langium/lsp';
import { expect, it, onTestFinished } from 'vitest';
import { createConnection, createProtocolConnection } from 'vscode-languageserver/node';
import { createDftServices } from '../../../server/src/lsp/editing/module';

/** The editing services behind a connection in memory. */
async function start() {
  const [toServer, toClient] = [new PassThrough(), new PassThrough()];
  const connection = createConnection(toServer, toClient);
  startLanguageServer(createDftServices({ connection, ...EmptyFileSystem }).shared);
  const client = createProtocolConnection(toClient, toServer);
  client.listen();
  onTestFinished(() => client.dispose());
  await client.sendRequest('initialize', {
    capabilities: {},
    workspaceFolders: [{ name: 'w', uri: 'file:///w' }],
  });
  await client.sendNotification('initialized', {});

  /** Sends a notification, and gives the diagnostics that follow for its document. */
  const notify = (method, params) =>
    new Promise((resolve) => {
      client.onNotification('textDocument/publishDiagnostics', ({ uri, diagnostics }) => {
        if (uri === params.textDocument.uri)
          resolve(diagnostics.map(({ severity, message }) => `${severity} ${message}`));
      });
      client.sendNotification(`textDocument/${method}`, params);
    });
  const open = (uri, text) =>
    notify('didOpen', { textDocument: { uri, languageId: 'dft', version: 1, text } });
  return { client, notify, open };
}

it('keeps open files apart, untitled ones too', async () => {
  const { open } = await start();
  expect(await open('file:///w/a.dft', 'toplevel a; a;')).toEqual([]);
  expect(await open('untitled:Untitled-1', 'toplevel a;')).toEqual(['1 "a" is not defined.']);
});

it('follows edits, and clears the diagnostics of a closed file', async () => {
  const { open, notify } = await start();
  const textDocument = { uri: 'file:///w/a.dft', version: 2 };
  await open(textDocument.uri, 'toplevel a; a;');
  expect(
    await notify('didChange', { textDocument, contentChanges: [{ text: 'toplevel a; a; b;' }] }),
  ).toEqual([expect.stringContaining('2 The top cannot reach "b"')]);
  expect(await notify('didClose', { textDocument })).toEqual([]);
  expect(await open(textDocument.uri, '')).toEqual([expect.stringContaining('1 The file is empty')]);
});

it('answers from the newest text a request that follows an edit at once', async () => {
  const { client, open, notify } = await start();
  const textDocument = { uri: 'untitled:Untitled-2', version: 2 };
  open(textDocument.uri, 'a;');
  notify('didChange', { textDocument, contentChanges: [{ text: 'b;' }] });
  expect(await client.sendRequest('textDocument/documentSymbol', { textDocument })).toMatchObject([
    { name: 'b' },
  ]);
});

it('finds the symbols of all open files, as they are now', async () => {
  const { client, open, notify } = await start();
  const search = async (query) =>
    (await client.sendRequest('workspace/symbol', { query })).map(
      ({ name, kind, location }) => `${name} ${kind} ${location.uri}`,
    );
  await open('file:///w/a.dft', 'toplevel door; door or "lock"; lock cost=1; param doubt;');
  await open('untitled:1', 'toplevel dog; dog;');
  expect(await search('do')).toEqual([
    'door 5 file:///w/a.dft',
    'doubt 14 file:///w/a.dft',
    'dog 8 untitled:1',
  ]);
  expect(await search('cost')).toEqual([]);
  notify('didClose', { textDocument: { uri: 'file:///w/a.dft' } });
  expect(await search('do')).toEqual(['dog 8 untitled:1']);
});

it('answers from the newest text while a long build is under way', async () => {
  const { client, open, notify } = await start();
  const textDocument = { uri: 'file:///w/long.dft', version: 2 };
  open(textDocument.uri, Array.from({ length: 5000 }, (_, index) => `n${index};`).join('\n'));
  notify('didChange', { textDocument, contentChanges: [{ text: 'b;' }] });
  expect(await client.sendRequest('textDocument/documentSymbol', { textDocument })).toMatchObject([
    { name: 'b' },
  ]);
});
