import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, manyScenarios } from './support';

const folderWith = temporaryFolders();

async function diff(before, after, ...flags) {
  const folder = folderWith({ 'old.dft': before, 'new.dft': after });
  return aftermath(['diff', join(folder, 'old.dft'), join(folder, 'new.dft'), ...flags]);
}

async function checked(before, after, ...flags) {
  const { code, out } = await diff(before, after, '--json', '--fail-if-worse', ...flags);
  const answer = JSON.parse(out);
  const moved = answer.changes
    .filter(({ trend }) => trend !== 'same')
    .map(({ subject, aspect, measure, trend, reason }) =>
      [subject, measure ?? aspect, trend, reason].join(' ').trim(),
    );
  return { code, moved, ...answer };
}

const stepsOf = (list) => list.map(({ steps }) => steps.join(' '));
const DOORS = 'toplevel in; in or door window; door time=1 cost=10; window time=5 cost=4;';
const PUMPS = 'mission 10; toplevel dry; dry and a b; a lambda=0.01; b lambda=0.02;';
const GOALS = `include "iso21434"; toplevel a;
  a or x impact=severe; b or y impact=major; x cost=1 expertise=expert elapsed=six_months; y cost=2 expertise=expert;`;

describe('what got worse or better', () => {
  test('a cheaper way in is worse, and undoing it is better', async () => {
    const after = `${DOORS.replace('window;', 'window roof;')} roof time=9 cost=3;`;
    const worse = await checked(DOORS, after);
    expect(worse).toMatchObject({ code: 4, outcome: 'worse', moved: ['in cost worse'], lost: [] });
    expect(worse.changes[0]).toMatchObject({ before: { best: '4' }, after: { best: '3' } });
    expect(worse.gained).toEqual([
      { steps: ['roof'], totals: { cost: '3' }, best: { cost: '3', time: '9' } },
    ]);
    expect(await checked(after, DOORS)).toMatchObject({
      code: 0,
      outcome: 'no worse',
      moved: ['in cost better'],
    });
    expect((await diff(DOORS, after)).code).toBe(0);
  });

  test('a total that is worse only for some values of a parameter is worse, with such values', async () => {
    const before = 'param p in [0, 100]; toplevel in; in or bribe door; bribe cost=p; door cost=50;';
    const { code, moved, changes } = await checked(before, before.replace('50', '40'));
    expect([code, moved]).toEqual([4, ['in cost worse values']]);
    expect(
      changes[0].at.p
        .split('/')
        .map(Number)
        .reduce((n, d) => n / d),
    ).toBeGreaterThan(40);
    expect((await checked(before, before.replace('50', '40'), '--set', 'p=7')).code).toBe(0);
    expect((await checked(before, before.replace('50', '60'))).moved).toEqual(['in cost better values']);
  });

  test('a slower guard is worse, though the best case stays', async () => {
    const race = (time) =>
      `param t in [1, 30]; toplevel theft; theft por safe guard; safe time=${time} cost=9; guard time=t fails=never;`;
    expect((await checked(race(10), race(8))).moved).toContain('theft cost worse values');
  });

  test('the probability goes by its measure, and attack steps do not hide that of faults', async () => {
    expect((await checked(PUMPS, PUMPS.replace('0.02', '0.03'))).moved).toEqual(['dry probability worse']);
    const mixed = 'toplevel T; T or f x; f prob=0.1; x cost=5;';
    expect((await checked(mixed, mixed.replace('0.1', '0.2'))).moved).toEqual(['T unpaid worse']);
  });

  test('each goal has its risk and its totals', async () => {
    const { moved, changes } = await checked(
      GOALS,
      GOALS.replace(' elapsed=six_months', '').replace('cost=2', 'cost=3'),
    );
    expect(moved).toEqual(['a risk worse', 'a potential worse', 'b cost better']);
    expect(changes[0]).toMatchObject({ before: { risk: 3 }, after: { risk: 5 } });
  });

  test('verdicts, and the values for which one fails', async () => {
    const model = (door) =>
      `param p in [0, 100]; toplevel T; T or x; G and bribe door; bribe cost=p; door cost=${door}; x cost=1; require R G cost >= 60;`;
    expect((await checked(model(60), model(50))).moved).toEqual(['R verdict worse']);
    expect((await checked(model(50), model(40))).moved).toEqual(['R verdict worse values']);
    expect((await checked(model(40), model(50))).moved).toEqual(['R verdict better values']);
  });

  test('with no figure, a new way is worse and one more step is not', async () => {
    const before = 'toplevel T; T or a b; a; b;';
    expect((await checked(before, 'toplevel T; T or a b c; a; b; c;')).moved).toEqual([
      'T scenarios worse new way',
    ]);
    expect((await checked(before, 'toplevel T; T or a G; G and b c; a; b; c;')).code).toBe(0);
  });

  test('a new way is worse though it moves no figure, also to a goal or behind many others', async () => {
    const roof = `${DOORS.replace('window;', 'window roof;')} roof time=9 cost=30;`;
    const answer = await checked(DOORS, roof, '--limit', '1');
    expect(answer).toMatchObject({ code: 4, moved: ['in scenarios worse new way'] });
    expect(answer.changes.at(-1)).toMatchObject({
      steps: ['roof'],
      why: 'there is a new way to it, by roof',
    });
    const locked = `${roof} defense lock price=1 deployed blocks roof;`;
    expect((await checked(locked, locked.replace('deployed', ''))).code).toBe(4);
    expect(
      (await checked(GOALS, `${GOALS.replace('or y', 'or y z')} z cost=9 expertise=expert;`)).moved,
    ).toEqual(['b scenarios worse new way']);
    const many = manyScenarios(6);
    const hardened = `${many.replace('toplevel top; top and', 'toplevel T; T or top z; top and key')} key cost=1;`;
    expect((await checked(many, `${hardened} z cost=99 time=9;`)).moved).toContain(
      'T scenarios worse new way',
    );
  });

  test.each([
    ['a renamed step', DOORS, DOORS.replaceAll('window', 'pane')],
    [
      'a refined step',
      DOORS,
      DOORS.replace('window time=5 cost=4', 'window and u v; u cost=4; v time=5 cost=1'),
    ],
    [
      'one more step in 2^60',
      manyScenarios(60),
      `${manyScenarios(60).replace('top and', 'top and k')} k cost=1;`,
    ],
    ['a stricter gate in 2^60', manyScenarios(60), manyScenarios(60).replace('g7 or', 'g7 and')],
    [
      'a redundant pair for one part',
      'mission 10; toplevel T; T or a; a lambda=0.01;',
      'mission 10; toplevel T; T or G; G 1oo2 a b beta=0.1; a lambda=0.01; b lambda=0.01;',
    ],
  ])('%s is no new way', async (_, before, after) => {
    expect(await checked(before, after)).toMatchObject({ code: 0, outcome: 'no worse' });
  });
});

describe('what never passes', () => {
  const REQUIRED = `${DOORS} attacker thief cost<=50; require R in cost >= 3 attacker=thief;`;
  const ORDER = `mission 1; toplevel T; T pand a b; F fdep t a; G fdep t b; t lambda=1; a lambda=1; b lambda=1;`;
  test.each([
    ['a removed requirement', REQUIRED, REQUIRED.replace(/require.*/, ''), 4, 'R verdict worse removed'],
    ['a looser bound', REQUIRED, REQUIRED.replace('>= 3', '>= 2'), 4, 'R verdict worse weakened'],
    [
      'a bound that now includes its limit',
      REQUIRED.replace('>= 3', '> 3'),
      REQUIRED,
      4,
      'R verdict worse weakened',
    ],
    [
      'a waiver',
      REQUIRED,
      REQUIRED.replace('=thief', '=thief waived="later"'),
      4,
      'R verdict worse weakened',
    ],
    ['a weaker attacker', REQUIRED, REQUIRED.replace('<=50', '<=5'), 4, 'R verdict worse weakened'],
    [
      'a total that misses its bound by more',
      'toplevel T; T or a b; a cost=1; b cost=9; require R b cost >= 10;',
      'toplevel T; T or a b; a cost=1; b cost=2; require R b cost >= 10;',
      4,
      'R verdict worse further',
    ],
    [
      'a probability that misses its bound by more',
      'mission 1; toplevel a; a prob=0.1; b prob=0.2; require R b unreliability < 0.1;',
      'mission 1; toplevel a; a prob=0.1; b prob=0.9; require R b unreliability < 0.1;',
      4,
      'R verdict worse further',
    ],
    [
      'a higher figure under a measure that only a requirement has',
      'mission 9; toplevel a; a lambda=0.01 test=1; require R a pfd < 0.01;',
      'mission 9; toplevel a; a lambda=0.01 test=1.8; require R a pfd < 0.01;',
      4,
      'R verdict worse nearer',
    ],
    ['another node', REQUIRED, REQUIRED.replace('R in', 'R door'), 3, 'R verdict unknown restated'],
    ['a new requirement that fails', DOORS, `${DOORS} require R in impossible;`, 4, 'R verdict worse added'],
    ['a removed goal', GOALS, GOALS.replace(' impact=major', ''), 4, 'b risk worse removed'],
    ['a lower impact', GOALS, GOALS.replace('major', 'moderate'), 4, 'b risk worse weakened'],
    ['a top further down', DOORS, DOORS.replace('toplevel in', 'toplevel door'), 4, 'in scenarios worse top'],
    ['another measure', PUMPS, `measure pfd; ${PUMPS}`, 3, 'dry probability unknown measures'],
    ['a shorter mission', PUMPS, PUMPS.replace('10', '5'), 3, 'dry probability unknown mission'],
    ['no mission', PUMPS.slice(11), PUMPS.slice(11), 3, 'dry probability unknown refused'],
    ['no more chances', PUMPS, 'toplevel dry; dry and a b; a; b;', 3, 'dry probability unknown unmeasured'],
    ['another currency', `unit cost EUR; ${DOORS}`, `unit cost JPY; ${DOORS}`, 3, 'in cost unknown units'],
    [
      'a dropped weight',
      DOORS.replace('window;', 'window damage=9;'),
      DOORS,
      3,
      'in damage unknown unmeasured',
    ],
    [
      'ranges that overlap',
      ORDER,
      ORDER.replace('t lambda=1', 't lambda=1.01'),
      3,
      'T probability unknown overlap',
    ],
    ['a refusal', DOORS, DOORS.replace(' or ', ' pand-excl '), 3, 'in cost unknown refused'],
  ])('%s', async (_, before, after, code, shift) => {
    const answer = await checked(before, after);
    expect(answer.moved).toContain(shift);
    expect([answer.code, answer.outcome]).toEqual([code, code === 4 ? 'worse' : 'unknown']);
  });

  test('tighter bounds on the attacker that a flag names', async () => {
    const { code, moved } = await checked(
      `${DOORS} attacker t cost<=5;`,
      `${DOORS.replace('=4', '=2')} attacker t cost<=1;`,
      '--attacker',
      't',
    );
    expect([code, moved[0]]).toEqual([4, 'in scenarios worse attacker']);
  });

  test('other points for a level', async () => {
    const rated = (points) =>
      `rating skill high=${points}; band any from=0; impact bad any=1; T or x impact=bad; x skill=high;`;
    expect(await checked(rated(3), rated(9))).toMatchObject({
      code: 3,
      moved: ['T risk unknown scales', 'T potential unknown scales'],
    });
  });

  test('a time limit', async () => {
    const answer = await checked(manyScenarios(40), manyScenarios(41), '--limit', '0', '--timeout', '0.5');
    expect(answer).toMatchObject({ code: 3, complete: false, outcome: 'unknown', moreGained: true });
  });

  test('a stricter requirement does pass', async () => {
    expect((await checked(REQUIRED, REQUIRED.replace('>= 3 attacker=thief', '>= 4'))).code).toBe(0);
  });
});

describe('attacks gained and lost', () => {
  test('they are found among 2^60, cheapest first, and cut at the limit', async () => {
    const before = manyScenarios(60);
    const answer = await checked(
      before,
      `${before.replace('or a7 b7', 'or a7 c7')} c7 time=1 cost=500;`,
      '--limit',
      '2',
    );
    expect(answer).toMatchObject({ code: 4, moreGained: true, moreLost: true });
    expect(answer.gained.map(({ best }) => best.cost)).toEqual(['559', '560']);
    expect(answer.lost.map(({ best, steps }) => [best.cost, steps.includes('b7')])).toEqual([
      ['61', true],
      ['62', true],
    ]);
  });

  test('a part that is only rewritten gains and loses none', async () => {
    const model = (gates) =>
      `${manyScenarios(60).replace('top and', 'top and X')} ${gates} p cost=1; q cost=2; r cost=3;`;
    const answer = await checked(model('X or A B; A and p q; B and p r;'), model('X and p C; C or q r;'));
    expect(answer).toMatchObject({ code: 0, gained: [], lost: [], moreGained: false, moreLost: false });
  });

  test("they follow the flags, and each side's own attacker", async () => {
    const model = (budget) => `${DOORS} attacker thief cost<=${budget};`;
    expect(stepsOf((await checked(model(5), model(10), '--attacker', 'thief')).gained)).toEqual(['door']);
    const locked = `${DOORS} defense lock price=1 blocks door;`;
    expect(stepsOf((await checked(DOORS, locked, '--deploy-all')).lost)).toEqual(['door']);
  });
});

describe('edits', () => {
  test('order, layout, comments and units are no change', async () => {
    const before = `unit time h; param t = 48 in [24, 96]; mission 8760; toplevel T; T or a b f;
      a time=t cost=1 prob=0.5; b time=36 cost=2; f lambda=0.001; defense D price=1 blocks a b; require R T time >= 24;`;
    const after = `// Reordered.\nunit time d; require R T time >= 1d; f mttf=1000h; b cost=2 mintime=1.5 maxtime=36h;
      defense D price=1 blocks b a; T or f b a; a prob=50% cost=1 time=t; toplevel T; mission 1y; param t = 2d in [1d, 4d];`;
    for (const flags of [[], ['--open', 't']])
      expect(await checked(before, after, ...flags)).toMatchObject({
        code: 0,
        moved: [],
        gained: [],
        lost: [],
        edits: [],
      });
    expect((await diff(before, after, '--set', 't=2')).code).toBe(2);
  });

  test('another order of the goals is no change', async () => {
    const [a, b] = ['a or x impact=severe;', 'b or y impact=major;'];
    const rest = 'include "iso21434"; x expertise=expert; y expertise=layman;';
    expect(await checked(`${a} ${b} ${rest}`, `${b} ${a} ${rest}`)).toMatchObject({
      code: 0,
      edits: [],
      gained: [],
    });
  });

  test.each(['hospital', 'trip', 'car/car', 'iot'])('%s is the same as itself', async (name) => {
    const { code, out } = await aftermath(`diff examples/${name}.dft examples/${name}.dft --fail-if-worse`);
    expect([code, out.split('\n')[0]]).toEqual([0, 'No verdict or figure is worse.']);
  });

  test('each kind of declaration is named, with what differs', async () => {
    const before = `param p = 1; toplevel T; T sand a b c; a cost=p note="x"; b; c; defense D price=1 hardens a cost+=1;`;
    const after = `param p = 2; toplevel T; T sand b a; a cost=p note="y"; b; defense D price=1 deployed hardens a cost+=2; attacker A cost<=9;`;
    const { edits } = await checked(before, after);
    expect(
      edits.map(({ change, kind, name, attributes }) => [
        `${change} ${kind} ${name}`,
        ...attributes.map(Object.values),
      ]),
    ).toEqual([
      ['changed node T', ['inputs', ['a', 'b', 'c'], ['b', 'a']]],
      ['changed node a', ['note (text)', 'x', 'y']],
      ['changed defense D', ['deployed', null, 'yes'], ['hardens a cost+=', '1', '2']],
      ['changed parameter p', ['default', '1', '2']],
      ['added attacker A', ['bounds', null, 'total_cost <= 9']],
      ['removed node c'],
    ]);
  });

  test('a common cause shows on its members alone', async () => {
    const trip = readFileSync('examples/trip.dft', 'utf8');
    const { edits, code } = await checked(trip, trip.replace(/beta=\S+/, 'beta=0.2'));
    expect([code, edits.map(({ name }) => name)]).toEqual([4, ['PT1', 'PT2', 'PT3']]);
  });

  test('each side reads its own included files', async () => {
    const model = 'include "steps.dft"; toplevel T; T or a;';
    const folder = folderWith({
      'a/m.dft': model,
      'a/steps.dft': 'a cost=5;',
      'b/m.dft': model,
      'b/steps.dft': 'a cost=4;',
    });
    const { code, out } = await aftermath([
      'diff',
      join(folder, 'a/m.dft'),
      join(folder, 'b/m.dft'),
      '--fail-if-worse',
    ]);
    expect([code, out]).toEqual([4, expect.stringContaining('cost 5 → 4')]);
  });
});

test("Markdown keeps users' text as text", async () => {
  const name = 'a|`b` <img src=x> @you';
  const after = `toplevel in; in or door "${name}"; door cost=10 note="[x](http://e.example) #1"; "${name}" cost=1;
    defense "*@all* #2" price=1 deployed blocks door;`;
  const { out } = await diff(DOORS, after, '--markdown');
  expect(out).toContain('| 1 | `` a\\|`b` <img src=x> @you `` |');
  expect(out).toContain('`[x](http://e.example) #1`');
  expect(out).toContain('Deployed: \\*@\u2060all\\* \\#\u20602.');
});

test('bad input names its cause and its side', async () => {
  expect(await diff('toplevel T; T or a;', DOORS)).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringMatching(/old\.dft:1:/),
  });
  const set = await diff(`param p; ${DOORS}`, DOORS, '--set', 'p=1');
  expect(set).toMatchObject({
    code: 2,
    err: expect.stringMatching(/new\.dft: error: There is no parameter "p"/),
  });
  expect((await aftermath('diff - -')).code).toBe(2);
  expect((await diff(DOORS, DOORS, '--json', '--markdown')).code).toBe(2);
});
