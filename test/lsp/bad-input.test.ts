import { pathToFileURL } from 'node:url';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { connect, IOT, VS_CODE } from './session';

const SCRAPS = [
  ';',
  '"',
  '=',
  ' or ',
  ' fdep ',
  ' por ',
  '\n',
  '/*',
  '(',
  '-1',
  '\0',
  ' "access_LAN" ',
  'toplevel ',
];
const mutation = fc.record({
  at: fc.nat(IOT.length),
  cut: fc.nat(30),
  scrap: fc.constantFrom('', ...SCRAPS),
});

test('no mutation of a model breaks a request', async () => {
  const session = await connect({
    ...VS_CODE,
    capabilities: { textDocument: VS_CODE.capabilities.textDocument },
  });
  const file = session.open(IOT);
  const property = fc.asyncProperty(fc.array(mutation, { minLength: 1, maxLength: 3 }), async (mutations) => {
    const text = mutations.reduce(
      (text, { at, cut, scrap }) => text.slice(0, at) + scrap + text.slice(at + cut),
      IOT,
    );
    file.edit(text);
    const names = [...new Set(text.match(/"\w+"/g))];
    await Promise.all([file.lenses(), ...names.map((name) => file.at('hover', name))]);
    for (const { tooltip } of await file.hints()) expect(tooltip).not.toMatch(/^The analysis/);
    await session.execute('aftermath.synthesize', [file.uri]).catch(({ message }) => {
      expect(message).toMatch(/^(The file has errors|Line \d+)/);
    });
  });
  await fc.assert(property, { seed: 20, numRuns: 60 });
});

test.each(['', '\0\0\u0001', 'toplevel T;', 'toplevel T; T or T;', 'toplevel T; T fdep T T;'])(
  'the text %j has errors and breaks nothing',
  async (text) => {
    const session = await connect();
    const file = session.open(text);
    await file.at('hover', ' T');
    expect(await file.labels()).toEqual([]);
    await expect(session.execute('aftermath.synthesize', [file.uri])).rejects.toThrow('The file has errors');
  },
);

test('a chain of 10,000 gates has its hints and its hover', async () => {
  const gates = [...Array(10_000).keys()].map((level) => `G${level} and G${level + 1};`);
  const file = (await connect()).open(['toplevel G0;', ...gates, 'G10000 time=2 cost=3;'].join('\n'));
  const labels = await file.labels();
  expect([labels.length, labels[0]]).toEqual([10_001, '1: 1 scenario: cheapest 3, fastest 2']);
  expect((await file.at('hover', 'G0')).contents.value).toContain('7 states');
});

test('requests about a file that is not open have empty answers', async () => {
  const file = (await connect()).open(IOT);
  await file.close();
  expect(await Promise.all([file.hints(), file.lenses(), file.at('hover', '"find_WLAN"')])).toEqual([
    [],
    [],
    null,
  ]);
});

test.each([
  'file:///models/none.dft',
  'untitled:none',
  'file:///models/closed.dft',
  `${pathToFileURL('examples/iot.dft')}`,
])('each request about a file that is not open has an empty answer (%#)', async (uri) => {
  const { client, open } = await connect();
  await open(IOT, 'file:///models/closed.dft').close();
  const position = { line: 5, character: 12 };
  const params = {
    textDocument: { uri },
    position,
    range: { start: position, end: position },
    context: { diagnostics: [], includeDeclaration: true, triggerKind: 1 },
    options: { tabSize: 2, insertSpaces: true },
    newName: 'other',
  };
  const methods = `codeAction codeLens completion definition documentHighlight documentSymbol foldingRange formatting
      hover inlayHint prepareRename references rename semanticTokens/full semanticTokens/range`;
  for (const method of methods.split(/\s+/)) {
    const answer = await client.sendRequest(`textDocument/${method}`, params).catch(String);
    expect(answer?.data ?? answer?.items ?? answer ?? [], method).toEqual([]);
  }
});
