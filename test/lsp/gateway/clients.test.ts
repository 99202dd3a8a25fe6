import { expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { connect, IOT } from '../session';

const RICH = {
  textDocument: {
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
    completion: { completionItem: { documentationFormat: ['markdown'] } },
    hover: { contentFormat: ['markdown'] },
    rename: { prepareSupport: true },
  },
  window: { workDoneProgress: true },
};
const TYPO = 'toplevel Top; Top or Alpha Betta; Alpha; Beta;';

/** Asks as an editor does: with the diagnostics that it was sent. */
async function actionsOf(session) {
  const file = session.open(TYPO);
  const published = () => session.heard.diagnostics.find(({ diagnostics }) => diagnostics.length > 0);
  await expect.poll(published, { timeout: 60_000 }).toBeDefined();
  const diagnostics = published().diagnostics.filter(({ severity }) => severity === 1);
  return file.at('codeAction', 'Betta', { range: diagnostics[0].range, context: { diagnostics } });
}

async function answersTo(capabilities) {
  const session = await connect({ capabilities });
  const actions = await actionsOf(session);
  const file = session.open(IOT, 'untitled:iot');
  return {
    announced: session.initialized.capabilities,
    actions,
    definition: (await file.at('definition', '"access_LAN"'))[0],
    symbol: (await file.at('documentSymbol', ''))[0],
    help: (await file.at('hover', 'toplevel')).contents,
    item: (await file.at('completion', 'sand')).items.find(({ label }) => label === 'vot2'),
  };
}

test('a client that declares the rich forms gets them', async () => {
  expect(await answersTo(RICH)).toMatchObject({
    announced: {
      renameProvider: { prepareProvider: true },
      executeCommandProvider: { workDoneProgress: true },
    },
    actions: expect.arrayContaining([expect.objectContaining({ kind: 'quickfix' })]),
    definition: { targetUri: 'untitled:iot' },
    symbol: { selectionRange: {} },
    help: { kind: 'markdown', value: expect.stringContaining('`toplevel`') },
    item: { documentation: { kind: 'markdown' } },
  });
});

test('a client that declares nothing gets the plain forms', async () => {
  const answers = await answersTo({});
  expect(answers).toMatchObject({
    announced: { renameProvider: true, codeActionProvider: false },
    actions: [],
    definition: { uri: 'untitled:iot', range: {} },
    symbol: { location: { uri: 'untitled:iot' } },
    help: { kind: 'plaintext', value: expect.stringMatching(/^toplevel: [^`]+$/) },
    item: { kind: 1, documentation: expect.stringMatching(/^[^`]*KofN[^`]*$/) },
  });
  expect(answers.announced.executeCommandProvider).not.toHaveProperty('workDoneProgress');
});

test('a client without action literals gets a fix as a command that edits the text', async () => {
  let answer: object = { applied: true };
  const session = await connect({
    capabilities: { workspace: { applyEdit: true } },
    handlers: { 'workspace/applyEdit': () => answer },
  });
  const fix = (await actionsOf(session)).find(({ title }) => /\bBeta\b/.test(title));
  expect(session.initialized.capabilities.executeCommandProvider.commands).toContain(fix.command);
  await session.execute(fix.command, fix.arguments);
  const [[uri, edits]] = Object.entries(session.heard.requests[0].params.edit.changes);
  expect(TextDocument.applyEdits(TextDocument.create(uri, 'dft', 1, TYPO), edits)).toBe(
    TYPO.replace('Betta', 'Beta'),
  );

  answer = { applied: false, failureReason: 'It is read-only.' };
  await expect(session.execute(fix.command, fix.arguments)).rejects.toThrow('It is read-only.');
  await expect(session.execute(fix.command, [7])).rejects.toThrow('expected an edit');
});

test('a client that prefers plain text gets the table, whatever its options', async () => {
  const { contents } = await (
    await connect({
      capabilities: { textDocument: { hover: { contentFormat: ['plaintext', 'markdown'] } } },
      options: { hoverImages: true, scenarioView: true },
    })
  )
    .open('toplevel T; T or "*a* `b` [c](d)" e; "*a* `b` [c](d)"; e;')
    .at('hover', ' T or');
  expect(contents.value).toMatch(/^This gate [^]*\n\nstate [^]*\*a\* `b` \[c\]\(d\)/);
});

test.each(['file:///C:/My%20models/a(1)%c3%a9.dft', 'file:///models/[draft]@2.dft'])(
  'every message spells %s as the client did',
  async (uri) => {
    const session = await connect({ capabilities: RICH });
    const file = session.open(TYPO, uri);
    const spelt = [
      (await file.at('definition', 'Alpha'))[0].targetUri,
      (await file.at('references', 'Alpha', { context: { includeDeclaration: true } }))[0].uri,
      ...Object.keys((await file.at('rename', 'Alpha', { newName: 'a' })).changes),
      (await session.client.sendRequest('workspace/symbol', { query: 'Alpha' }))[0].location.uri,
      session.heard.diagnostics[0].uri,
    ];
    expect(spelt).toEqual(Array(5).fill(uri));
  },
);

test.each([
  [undefined, 2],
  [1, 1],
])('with a `rangeLimit` of %s, %i ranges fold', async (rangeLimit, count) => {
  const { open } = await connect({ capabilities: { textDocument: { foldingRange: { rangeLimit } } } });
  expect(await open('a\n cost=1;\nb\n cost=2;').at('foldingRange', 'a')).toHaveLength(count);
});

test.each([true, false])(
  'that snippets are offered follows a `snippetSupport` of %s',
  async (snippetSupport) => {
    const completion = { completionItem: { snippetSupport } };
    const { open } = await connect({ capabilities: { textDocument: { completion } } });
    const { items } = await open('le').at('completion', 'le');
    expect(items.some(({ label }) => label === 'leaf')).toBe(snippetSupport);
  },
);

test('formatting says why it leaves a file alone', async () => {
  const { open, heard } = await connect();
  const options = { tabSize: 2, insertSpaces: true };
  expect(await open('a  cost=1;\nb  cost=?;').at('formatting', 'a', { options })).toEqual([]);
  expect(heard.messages).toEqual(['Line 2 has a syntax error, so nothing was formatted.']);
});
