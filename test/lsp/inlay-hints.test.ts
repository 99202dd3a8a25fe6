import { expect, test } from 'vitest';
import { FIRST_QUESTION } from '../../server/src/lsp/protocol';
import { endlessModel } from './endless';
import { connect, IOT, VS_CODE } from './session';

const eventually = (read) => expect.poll(read, { timeout: 400_000 });

const SMALL = 'toplevel T;\nT and A B;\nA time=1 cost=2;\nB time=3 cost=4;';
const SMALL_HINTS = ['1: 1 scenario: cheapest 6, fastest 3', '2: cost 6, time 3'];
const DEARER = SMALL.replace('cost=4', 'cost=40');
const DEARER_HINTS = ['1: 1 scenario: cheapest 42, fastest 3', '2: cost 42, time 3'];
const OLD_HINTS = SMALL_HINTS.map((hint) => hint.replace(': ', ': old: '));

test('the top has the count, the cheapest and the fastest, and each gate its cost and time', async () => {
  const file = (await connect()).open(IOT);
  expect(await file.labels()).toEqual([
    '6: 2 scenarios: cheapest 180, fastest 11.5',
    '7: cost 180, time 11.5',
    '8: cost 70, time 10',
    '9: cost 30, time 1',
    '10: cost 30, time 1',
    '11: cost 82, time 5',
  ]);
});

test('a hint stands after its statement, and only those in the range are sent', async () => {
  const file = (await connect()).open(SMALL);
  const hints = await file.hints({ start: { line: 1, character: 0 }, end: { line: 3, character: 0 } });
  expect(hints.map(({ position }) => position)).toEqual([{ line: 1, character: 'T and A B;'.length }]);
});

test('hints follow edits, in untitled files too, and files do not mix', async () => {
  const session = await connect();
  const [edited, other] = [session.open(SMALL, 'untitled:Untitled-1'), session.open(SMALL)];
  expect(await edited.labels()).toEqual(SMALL_HINTS);
  edited.edit(DEARER);
  expect(await edited.labels()).toEqual(DEARER_HINTS);
  expect(await other.labels()).toEqual(SMALL_HINTS);
});

test.each([
  ['reset', FIRST_QUESTION],
  ['closed', undefined],
])('hints follow "What if" in the view and say so, until it is %s', async (_, after) => {
  const session = await connect();
  const text = `${SMALL.replace('cost=4', 'cost=4+p')} param p;`;
  const [file, other] = [session.open(text), session.open(text, 'untitled:other')];
  const choose = (question) =>
    session.client.sendNotification('aftermath/questionChanged', { uri: file.uri, question });
  expect(await file.labels()).toEqual(SMALL_HINTS);
  await choose({ ...FIRST_QUESTION, values: [{ name: 'p', text: '36' }] });
  await eventually(file.labels).toEqual(DEARER_HINTS.map((hint) => hint.replace(': ', ': what if: ')));
  expect(JSON.stringify((await file.hints())[0].tooltip)).toContain('in the view');
  await eventually(other.labels).toEqual(SMALL_HINTS);
  await choose(after);
  await eventually(file.labels).toEqual(SMALL_HINTS);
});

test('a burst of edits ends in the hints of the last', async () => {
  const file = (await connect()).open(SMALL);
  await file.labels();
  for (let cost = 5; cost <= 40; cost++) file.edit(SMALL.replace('cost=4', `cost=${cost}`));
  expect(await file.labels()).toEqual(DEARER_HINTS);
});

test('while the file has errors, the last hints stay and say that they are out of date', async () => {
  const file = (await connect()).open(SMALL);
  await file.labels();
  file.edit(SMALL.replace('cost=4', 'cost=unknown'));
  expect(await file.labels()).toEqual(OLD_HINTS);
  file.edit(DEARER);
  expect(await file.labels()).toEqual(DEARER_HINTS);
});

test('an old hint says so in its tooltip too', async () => {
  const file = (await connect()).open(SMALL);
  await file.labels();
  file.edit(`${SMALL} ?`);
  for (const { tooltip } of await file.hints()) expect(tooltip).toMatch(/^Out of date/);
  expect(await file.labels()).toEqual(OLD_HINTS);
});

test.each([
  ['cost=12000', ['1: 1 scenario: cheapest 12,000', '2: cost 12,000'], 'no times or probabilities'],
  ['time=3', ['1: 1 scenario: fastest 3', '2: time 3'], 'no costs or probabilities'],
  ['prob=0.5', ['1: probability 0.5; 1 scenario', '2: probability 0.5'], 'no costs or times'],
  ['', ['1: 1 scenario'], 'no costs, times or probabilities'],
])('with only "%s", hints show nothing else, and one says what to add', async (attribute, labels, lack) => {
  const file = (await connect()).open(`toplevel T;\nT and A B;\nA ${attribute};\nB;`);
  expect(await file.labels()).toEqual(labels);
  const saying = (await file.hints()).filter(({ tooltip }) => tooltip.includes(`The model has ${lack}:`));
  expect(saying).toMatchObject([{ position: { line: 0 } }]);
});

test('a file that never had a model has no hints', async () => {
  expect(await (await connect()).open('toplevel T;\nT and A;').labels()).toEqual([]);
});

test('a top that cannot succeed says so', async () => {
  const file = (await connect()).open('toplevel T;\nT pand A B;\nA time=5;\nB time=1;');
  expect(await file.labels()).toEqual(['1: No attack is possible', '2: cannot succeed']);
});

test('a refused model has no figures, and the reason is in the tooltip', async () => {
  const file = (await connect()).open('toplevel T;\nT por-excl A B;\nA time=5;\nB time=1;');
  expect(await file.hints()).toMatchObject([
    { label: 'not analysed', tooltip: expect.stringMatching(/^Line 2: .*por/i) },
  ]);
});

test('a refusal removes only the hints of the gates that it can affect', async () => {
  const file = (await connect()).open(
    'toplevel T;\nT or P G;\nP por-excl A H;\nG and A B;\nH or B;\nA time=5;\nB time=1;',
  );
  expect(await file.labels()).toEqual(['1: not analysed', '4: time 5', '5: time 1']);
});

test('a refused probability leaves those of the gates that it cannot affect', async () => {
  const file = (await connect()).open(
    'toplevel T;\nT or G C;\nG and A B;\nA prob=0.5;\nB prob=0.5;\nC prob=2;',
  );
  expect(await file.labels()).toEqual([expect.stringMatching(/^1: no probability/), '3: probability 0.25']);
});

test('a search that reaches the time limit says so, and never that there is no attack', async () => {
  const file = (await connect({ settings: { timeLimit: 0.05 } })).open(endlessModel());
  expect((await file.labels())[0]).toMatch(/^1: stopped at the time limit/);
});

test('during a long search, old hints are marked, easy gates are filled in, and the client is told', async () => {
  const session = await connect({ ...VS_CODE, settings: { timeLimit: 3600 } });
  const file = session.open(SMALL);
  await eventually(file.labels).toEqual(SMALL_HINTS);
  const before = session.heard.refreshes;
  file.edit(endlessModel());
  expect((await file.labels())[0]).toMatch(/^1: (old: |analysing)/);
  await eventually(file.labels).toContain('2: cost 5, time 1');
  expect((await file.labels())[0]).toMatch(/^1: analysing/);
  expect(session.heard.refreshes).toBeGreaterThan(before);
  file.edit(DEARER);
  await eventually(file.labels).toEqual(DEARER_HINTS);
}, 600_000);

test('without live analysis, hints wait for the command', async () => {
  const session = await connect({ settings: { liveAnalysis: false } });
  const file = session.open(SMALL);
  expect(await file.labels()).toEqual([]);
  await session.execute('aftermath.synthesize', [file.uri]);
  await eventually(file.labels).toEqual(SMALL_HINTS);
  file.edit(DEARER);
  expect(await file.labels()).toEqual(OLD_HINTS);
  await session.execute('aftermath.synthesize', [file.uri]);
  await eventually(file.labels).toEqual(DEARER_HINTS);
});

test('the setting chooses the hints, and a senseless value gives way to the default', async () => {
  const session = await connect();
  const file = session.open(SMALL);
  await session.configure({ inlayHints: 'toplevel' });
  expect(await file.labels()).toEqual(SMALL_HINTS.slice(0, 1));
  await session.configure({ inlayHints: 'off' });
  expect(await file.labels()).toEqual([]);
  await session.configure({ inlayHints: 7, timeLimit: -1 });
  expect(await file.labels()).toEqual(SMALL_HINTS);
});

test('a closed file leaves nothing behind for the next of its name', async () => {
  const session = await connect();
  const file = session.open(SMALL);
  await file.labels();
  await file.close();
  expect(await session.open(SMALL.replace('cost=4', 'cost=unknown')).labels()).toEqual([]);
});
