import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { CancellationTokenSource, ErrorCodes, LSPErrorCodes } from 'vscode-languageserver';
import { FIRST_QUESTION } from '../../server/src/lsp/protocol';
import { endlessModel } from './endless';
import { connect, IOT, VS_CODE } from './session';

const eventually = (read) => expect.poll(read, { timeout: 120_000 });
const PATIENT = { ...VS_CODE, settings: { timeLimit: 3600 } };
const XML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<adtree><node refinement="disjunctive"><label>entrée</label>
  <node refinement="disjunctive"><label>porte</label></node>
  <node refinement="disjunctive"><label>fenêtre</label></node>
</node></adtree>`;

test('the server announces its public commands', async () => {
  expect((await connect()).initialized.capabilities.executeCommandProvider.commands).toEqual([
    'aftermath.synthesize',
    'aftermath.export',
    'aftermath.import',
  ]);
});

test('the code lens on toplevel synthesizes the unsaved text, and shows the answer', async () => {
  const session = await connect();
  const file = session.open('', 'untitled:Untitled-1');
  expect(await file.lenses()).toEqual([]);
  file.edit(IOT);
  const [{ range, command }, ...others] = await file.lenses();
  expect([range.start.line, others]).toEqual([5, []]);
  expect(await session.execute(command.command, command.arguments)).toMatchObject({
    format: 1,
    complete: true,
    count: '2',
    cheapest: '180',
    fastest: '23/2',
    scenarios: [{ totals: { cost: 'CostFindLAN_AP + 180' } }, { totals: { cost: '232' } }],
  });
  expect(session.heard.messages).toEqual(['2 scenarios: cheapest 180, fastest 11.5']);
});

test('a search that reaches the time limit is not complete', async () => {
  const session = await connect({ settings: { timeLimit: 0.05 } });
  const answer = await session.execute('aftermath.synthesize', [session.open(endlessModel()).uri]);
  expect(answer.complete).toBe(false);
  expect(session.heard.messages[0]).toMatch(/time limit/);
});

test('a file with errors fails with their places', async () => {
  const session = await connect();
  const { uri } = session.open('toplevel T;\nT or A  Missing;\nA time=1;');
  await expect(session.execute('aftermath.synthesize', [uri])).rejects.toMatchObject({
    code: LSPErrorCodes.RequestFailed,
    message: expect.stringMatching(/line 2: .*Missing/),
    data: { errors: [{ line: 2, column: 9 }] },
  });
});

test.each([
  ['aftermath.synthesize', [], ErrorCodes.InvalidParams, /Argument 1 .* URI/],
  ['aftermath.synthesize', ['file:///elsewhere.dft'], LSPErrorCodes.RequestFailed, /is not open/],
  ['aftermath.export', ['file:///models/a.dft', 'pdf'], ErrorCodes.InvalidParams, /Argument 2 .* csv/],
  ['aftermath.import', [7], ErrorCodes.InvalidParams, /XML text/],
  ['aftermath.import', ['<adtree><node>'], LSPErrorCodes.RequestFailed, /^(?!The analysis broke)/],
  ['constructor', [], ErrorCodes.InvalidParams, /no command/],
])('%s with %j says what is wrong', async (command, args, code, message) => {
  const session = await connect();
  session.open(IOT);
  await expect(session.execute(command, args)).rejects.toMatchObject({
    code,
    message: expect.stringMatching(message),
  });
});

test('a long run shows progress, holds up no other request, and is cancelled from its progress', async () => {
  const session = await connect(PATIENT);
  const run = session.execute('aftermath.synthesize', [session.open(endlessModel()).uri]);
  await eventually(() => session.heard.progress).toMatchObject([
    { value: { kind: 'begin', cancellable: true } },
  ]);

  const other = session.open(IOT, 'file:///models/iot.dft');
  await eventually(other.labels).toContain('6: 2 scenarios: cheapest 180, fastest 11.5');
  expect((await other.at('hover', '"find_WLAN"')).contents.value).toContain('data:image');
  expect((await other.at('completion', '"access_LAN"')).items).not.toEqual([]);
  expect((await session.execute('aftermath.export', [other.uri, 'dot'])).content).toContain('digraph');

  const [{ token }] = session.heard.progress;
  await session.client.sendNotification('window/workDoneProgress/cancel', { token });
  await expect(run).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
  await eventually(() => session.heard.progress).toContainEqual({ token, value: { kind: 'end' } });
});

test("a long run reports on the client's own token, and is cancelled with its request", async () => {
  const session = await connect(PATIENT);
  const source = new CancellationTokenSource();
  const { uri } = session.open(endlessModel());
  const run = session.execute('aftermath.synthesize', [uri], source.token, { workDoneToken: 'mine' });
  await eventually(() => session.heard.progress).toMatchObject([{ token: 'mine' }]);
  source.cancel();
  await expect(run).rejects.toMatchObject({ code: LSPErrorCodes.RequestCancelled });
});

test("the view's parts all come, in order, before its command ends", async () => {
  const session = await connect();
  const request = { question: FIRST_QUESTION, parts: ['outline', 'scenarios', 'front'] };
  await session.execute('_aftermath.view', [session.open(IOT).uri, request, 'channel']);
  expect(session.heard.progress.map(({ token, value }) => `${token} ${value.kind}`)).toEqual([
    'channel outline',
    'channel scenarios',
    'channel front',
  ]);
});

test.each([
  ['dot', { content: expect.stringContaining('digraph') }],
  ['svg', { content: expect.stringContaining('<svg') }],
  ['html', { content: expect.stringContaining('a.dft') }],
  ['csv', { content: expect.stringContaining('break_WPA_keys') }],
  ['imitator', { content: expect.stringContaining('automaton'), property: expect.stringContaining('EF') }],
  [
    'openpsa',
    {
      content: expect.stringContaining('<opsa-mef>'),
      notes: expect.arrayContaining([expect.stringContaining('no probabilities')]),
    },
  ],
  ['galileo', { content: expect.stringContaining('toplevel "compromise_IoT_device";') }],
])('the open text is exported as %s', async (format, expected) => {
  const session = await connect();
  expect(await session.execute('aftermath.export', [session.open(IOT).uri, format])).toMatchObject(expected);
});

test("a CSV from the view keeps the view's values and budgets, but lists past the end of its page", async () => {
  const session = await connect();
  const { uri } = session.open(IOT);
  const csv = async (choices) =>
    (await session.execute('aftermath.export', [uri, 'csv', { ...FIRST_QUESTION, ...choices }])).content;
  expect(await csv({ limit: 1 })).toMatch(/spoof_MAC_address[^]*break_WPA_keys/);
  const bounded = await csv({
    values: [{ name: 'CostFindLAN_AP', text: '100' }],
    budgets: [{ name: 'cost', text: '250' }],
  });
  expect(bounded).toContain('break_WPA_keys');
  expect(bounded).not.toContain('spoof_MAC_address');
});

test('a CSV from the view records its question, and has the probabilities that its list showed', async () => {
  const session = await connect();
  const { uri } = session.open(
    'toplevel T; T or a b c; a cost=1 prob=0.1; b cost=2 prob=0.5; c cost=9 prob=0.9; defense D blocks a;',
  );
  const rowsOf = async (choices) =>
    (await session.execute('aftermath.export', [uri, 'csv', { ...FIRST_QUESTION, ...choices }])).content
      .trim()
      .split('\n');
  expect((await rowsOf({}))[0]).toMatch(/,assumptions$/);
  expect(await rowsOf({ sort: 'probability', deploy: ['D'], where: 'total_cost <= 5' })).toEqual([
    expect.stringMatching(/,probability,by_time,question$/),
    expect.stringMatching(/^1,b,.*,0.5,inf,.*Deployed: D\..*Bounds: total_cost <= 5\./),
  ]);
  expect((await rowsOf({ avoids: ['b', 'c'] })).slice(1)).toEqual([
    expect.stringMatching(/^1,a,.*without these steps: b, c/),
  ]);
  // A list with no costs goes by probability unasked.
  const faults = session.open('toplevel a; a prob=0.25;', 'untitled:faults');
  expect((await session.execute('aftermath.export', [faults.uri, 'csv', FIRST_QUESTION])).content).toMatch(
    /,probability,by_time\n.*,0.25,inf\n/,
  );
});

test('ADTool XML is imported from text, or from bytes in its own encoding', async () => {
  const session = await connect();
  for (const xml of [XML, { base64: Buffer.from(XML, 'latin1').toString('base64') }]) {
    const { text } = await session.execute('aftermath.import', [xml]);
    expect(text).toContain('"entrée" or "porte" "fenêtre";');
  }
});

test('an import with several tops lists them, and takes one', async () => {
  const session = await connect();
  const xml = readFileSync('test/fixtures/field/two-tops.xml', 'utf8');
  await expect(session.execute('aftermath.import', [xml])).rejects.toMatchObject({
    data: { tops: ['spare', 'TOP'] },
  });
  expect((await session.execute('aftermath.import', [xml, 'TOP'])).text).toContain('toplevel "TOP";');
});

test('the goal at the cursor is the node that is named there, or else the one whose statement it is', async () => {
  const session = await connect();
  const text = 'toplevel T; T or G c; G and a b; a; b; c; F fdep a b; // end';
  session.open(text, 'untitled:goals');
  const at = (piece) => session.execute('_aftermath.goals', ['untitled:goals', text.indexOf(piece) + 1]);
  const goals = await Promise.all([' G c', 'and', 'fdep', 'end'].map(at));
  expect(goals.map(({ here }) => here)).toEqual(['G', 'G', undefined, undefined]);
  expect(goals[0].gates).toEqual(['T', 'G']);
});

test('an export takes the goal of its question, says when that is gone, and needs none', async () => {
  const session = await connect();
  session.open('toplevel T; T or G c; G and a b; a; b; c;', 'untitled:export');
  const csv = (more) =>
    session.execute('aftermath.export', ['untitled:export', 'csv', { ...FIRST_QUESTION, ...more }]);
  const stepsOf = ({ content }) =>
    content
      .trim()
      .split('\n')
      .slice(1)
      .map((row) => row.split(',')[1]);
  expect(stepsOf(await csv({ top: 'G' }))).toEqual(['a; b']);
  expect(stepsOf(await csv({ top: undefined, skipZeroRates: undefined }))).toEqual(['c', 'a; b']);
  await expect(csv({ top: 'gone' })).rejects.toThrow('No node is named "gone"');
});
