import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { aftermath, json } from '../../cli/support';
import { modelOf } from '../../support/model';
import { expectClose, exported, foreignLines, HAS_SCRAM, reimported, reread, risk, scram } from './support';

const TRIP = readFileSync('examples/trip.dft', 'utf8');
const TARGETS = ['openpsa', 'galileo'];
const comeBack = (to, out) => (to === 'openpsa' ? reimported(out) : reread(out));
const failed = (hazard) => -Math.expm1(-hazard);

const PLANT = `
  unit time d; param wear = 1e-3/d in [1e-4/d, 1e-2/d]; mission 100d;
  toplevel stop; stop or pumps raid; pumps and p1 p2; raid sand enter cut;
  p1 lambda=wear; p2 lambda=2*wear;
  enter time=1d cost=10 prob=0.5; cut time=2d cost=30 prob=0.4;
  defense fence price=5 blocks enter; defense guard price=5 prob=0.9 blocks raid;
  defense training price=5 hardens cut prob*=0.5;
  require R1 stop cost >= 5;`;
const plant = (raid, wear = 1e-3, days = 100) =>
  1 - (1 - raid) * (1 - failed(wear * days) * failed(2 * wear * days));

const CHOICES = [
  ['', plant(0.2)],
  ['--deploy fence', plant(0)],
  ['--deploy guard --deploy training', plant(0.01)],
  ['--block cut', plant(0)],
  ['--set wear=5e-3/d', plant(0.2, 5e-3)],
  ['--time 1y', plant(0.2, 1e-3, 365)],
  ['--top pumps', plant(0)],
  ['--top p1', failed(0.1)],
  ['--where total_cost<=39', plant(0)],
] as const;

describe.each(CHOICES)('the choices [%s] are written in', (words, figure) => {
  const flags = words.split(' ').filter(Boolean);
  test.each(TARGETS)('%s', async (to) => {
    expectClose((await comeBack(to, (await exported(to, PLANT, flags)).out)).probability, figure);
  });
  test.runIf(HAS_SCRAM)('for SCRAM, in hours', async () => {
    expectClose(scram((await exported('openpsa', PLANT, flags)).out).probability, figure, '', 1e-5);
  });
});

test.each(TARGETS)('%s says what it assumes and leaves out, in the file and beside it', async (to) => {
  const { code, out, err } = await exported(to, `${PLANT} other and p1 idle; idle prob=0.1;`, [
    ...['--deploy', 'training', '--limit', '3'],
  ]);
  expect(code).toBe(0);
  expect(err).toContain(`--limit plays no part in --to ${to}.`);
  for (const text of [out.replace(/\n\/\/ /g, ' '), err])
    for (const note of [
      'The file is right only at 100 d, as these leaves are written as their probability by then: enter, cut.',
      'Deployed: training.',
      'By default: wear = 0.001/d.',
      'Every attack step is attempted.',
      'Left out: costs and other weights; requirements; the defenses that are not deployed.',
      'Left out, as they cannot affect the top: other, idle.',
    ])
      expect(text).toContain(note);
});

describe.runIf(HAS_SCRAM)('SCRAM on the examples', () => {
  test.each([
    [[]],
    [['--top', 'random failure']],
    [['--deploy-all', '--set', 'TI=7month']],
    [['--without-repair']],
    [['--time', '8770h']],
  ])('has the unavailability of the trip system with %j', async (flags) => {
    const { out, err } = await exported('openpsa', TRIP, flags);
    expect(err).toContain("That is not the model's `pfd`.");
    const { probability } = await risk(TRIP, [...flags, '--measure', 'unavailability']);
    expectClose(scram(out).probability, probability, '', 1e-5);
    expectClose((await reimported(out)).probability, probability);
  });

  test.each(['hospital.dft', 'iot.dft', 'car/car.dft'])(
    'has a cut set for each scenario of %s',
    async (name) => {
      const { out, err } = await aftermath(`export examples/${name} --to openpsa`);
      expect(err).toContain('The model has no probabilities');
      expect(String(scram(out).count)).toBe((await json(`synth examples/${name}`)).count);
    },
  );
});

test('a model in several files becomes one', async () => {
  const { out } = await aftermath('export examples/car/car.dft --to galileo');
  expect(foreignLines(out)).toEqual([]);
  expect((await json('synth -', out)).count).toBe((await json('synth examples/car/car.dft')).count);
});

test('a test at the end of the mission stays too late, though its interval is rounded', async () => {
  const { out } = await exported('openpsa', 'toplevel a; a lambda=0.3 test=1/3; mission 1;');
  expectClose((await reimported(out)).probability, failed(0.1));
  if (HAS_SCRAM) expectClose(scram(out).probability, failed(0.1), '', 1e-5);
});

test('Galileo has cold spares for a sequence, explicit dormancy, and an FDEP for a common cause', async () => {
  const text = `toplevel T; T or S C P; S sand a b; C csp c d; P and e f beta=0.1; mission 2;
    a lambda=0.1; b lambda=1/4; c lambda=0.3; d lambda=0.3; e lambda=0.5; f lambda=0.5;`;
  const { out } = await exported('galileo', text);
  for (const line of [
    '"S" csp "a" "b";',
    '"b" lambda=0.25 dorm=0;',
    '"d" lambda=0.3 dorm=0;',
    '"P_beta" fdep "P_common_cause" "e" "f";',
    '"e" lambda=0.45 dorm=1;',
  ])
    expect(out).toContain(`\n${line}`);
  expectClose((await reread(out)).probability, (await risk(text)).probability);
});

test.each([
  ['T and a b; a shape=2 rate=3; b lambda=1;', 'only Storm reads the Weibull time of "a"'],
  ['T and a b; a lambda=1 repair=2; b lambda=1;', 'only DFTCalc reads the repair of "a"'],
])('Galileo names the one tool that reads %s', async (text, note) => {
  expect((await exported('galileo', `toplevel T; mission 1; ${text}`)).err).toContain(note);
});

const RATES = 'a lambda=0.1; b lambda=0.2;';
test.each([
  ['openpsa', `T pand a b; ${RATES}`, 'the `pand` "T"'],
  ['openpsa', `T por a b; ${RATES}`, 'the `por` "T"'],
  ['openpsa', `T xor a b; ${RATES}`, 'the `xor` "T"'],
  ['openpsa', `T csp a b; ${RATES}`, 'the `csp` "T"'],
  ['openpsa', `T sand a b; ${RATES}`, 'the `sand` "T"'],
  ['openpsa', `T and a b; M mutex a b; ${RATES}`, 'the `mutex` "M"'],
  ['openpsa', `T and a b; S seq a b; ${RATES}`, 'the `seq` "S"'],
  ['openpsa', `T and a b; R rdep=2 a b; ${RATES}`, 'the `rdep` "R"'],
  ['openpsa', 'T or a; I insp2 a; a lambda=1 interval=1;', 'the inspection "I"'],
  ['openpsa', 'T or a; a lambda=1 phases=2 repair=1;', 'the leaf "a"'],
  ['openpsa', 'T sand a b; a time=3 prob=0.5; b time=3 prob=0.5;', 'the `sand` "T"'],
  ['openpsa', 'T sand a b; a lambda=1; b time=1 prob=0.5;', 'the `sand` "T"'],
  ['galileo', `T xor a b; ${RATES}`, 'the `xor` "T"'],
  ['galileo', `T and a b; R rdep=2 a b; ${RATES}`, 'the `rdep` "R"'],
  ['galileo', 'T not a; a prob=0.5;', 'the `not` "T"'],
  ['galileo', 'T sor a b; a lambda=1 prob=0.5; b lambda=1;', 'the `sor` "T"'],
  ['galileo', 'T or a; a lambda=1 test=2;', 'the leaf "a"'],
  ['galileo', 'T pand a b; a lambda=1; b time=1 prob=0.5;', 'the `pand` "T"'],
  ['galileo', 'T or a b; a lambda=1; b time=1 prob=0.5; measure pfd;', 'the leaf "b"'],
  ['galileo', 'T and a b; a lambda=1 repair=1; b time=1 prob=0.5;', 'the leaf "b"'],
  ['galileo', 'T or a b; a lambda=1 repair=1; b shape=2 rate=1;', 'both the Weibull time of "b"'],
])('%s refuses %s', async (to, text, what) => {
  const { code, out, err } = await exported(to, `toplevel T; mission 5;\n${text}`);
  expect([code, out]).toEqual([1, '']);
  expect(err).toContain(`:2: error: ${to === 'openpsa' ? 'Open-PSA' : 'Plain Galileo'} cannot hold ${what}`);
});

test.each(TARGETS)('%s does not refuse what cannot affect the top', async (to) => {
  const text = `toplevel T; mission 5; T or X a; X xor b c; a lambda=0.1; b lambda=1; c lambda=1;`;
  expectClose((await comeBack(to, (await exported(to, text, ['--top', 'a'])).out)).probability, failed(0.5));
});

test.each([
  ['openpsa', 'toplevel a; a lambda=1; mission inf;', [], 'Open-PSA has no long run'],
  ['galileo', 'param r; toplevel a; a lambda=r;', [], 'depends on the parameter r'],
  ['openpsa', 'toplevel a; a cost=5;', ['--where', 'total_cost <= 3'], 'cannot hold a bound on totals'],
  ['galileo', 'toplevel a; a cost=5;', ['--time', '3'], '--time goes with a model that has probabilities'],
  ['galileo', 'toplevel a; a prob=0.5;', ['--budget', '3'], '--budget is for the defenses'],
])('%s of `%s` with %j is a wrong question', async (to, text, flags, message) => {
  const { code, out, err } = await exported(to, text, flags);
  expect([code, out]).toEqual([2, '']);
  expect(err).toContain(message);
});

describe("users' text", () => {
  const NAMES = [
    'a b',
    'a_b',
    'A_B',
    'a.b',
    'a--b',
    '1st',
    'Öl',
    '泵',
    '阀',
    '<x>&\\"]]>',
    '/* ; // $(',
    'lambda',
  ];
  const NOTE = '</label> & \\"q\\" -- */ \u202e\uffff';
  const text = `toplevel "the top"; mission 1; "the top" 2of${NAMES.length} ${NAMES.map((name) => `"${name}"`).join(' ')};
    ${NAMES.map((name, at) => `"${name}" prob=${(at + 1) / 100} note="${NOTE}" größe="x" label="L" blank="";`).join('\n')}`;
  const titles = modelOf(text).nodes.map(({ name }) => name);

  test.each(TARGETS)('stays text in %s, and no two names meet', async (to) => {
    const { out } = await exported(to, text);
    const { probability } = await risk(text);
    expectClose((await comeBack(to, out)).probability, probability);
    expect(out).not.toContain('\u202e');
    if (to === 'galileo') expect(foreignLines(out)).toEqual([]);
    else if (HAS_SCRAM) expectClose(scram(out).probability, probability, '', 1e-5);
  });

  test('a legal name is kept, and any other is a label', async () => {
    const { nodes } = modelOf((await aftermath('import -', (await exported('openpsa', text)).out)).out);
    const original = ({ name, properties }) => properties.get('label').replace(/(^|; )L$/, '') || name;
    expect(nodes.map(original).sort()).toEqual(titles.toSorted());
    expect(nodes.find(({ name }) => name === 'a_b').properties.get('label')).toBe('L');
    expect(nodes.at(-1).properties.get('note')).toContain('</label> & "q" -- */');
    const { out } = await exported('galileo', text);
    for (const title of titles)
      expect(out.includes(`\n"${title}" `) || out.includes(`; // ${title}`), title).toBe(true);
  });
});

test('the import refuses a mission time that is no number', async () => {
  const { out } = await exported('openpsa', 'toplevel a; a lambda=1; mission 7;');
  const { code, err } = await aftermath('import -', out.replace('hours" value="7"', 'hours" value="soon"'));
  expect(code).toBe(1);
  expect(err).toContain('"soon", which is no number');
});

test.each(TARGETS)('%s takes a tree of 10,000 levels', async (to) => {
  const gates = Array.from({ length: 10_000 }, (_, at) => `g${at} or g${at + 1} a;`);
  const { code, out } = await exported(to, `toplevel g0; ${gates.join('\n')} g10000 prob=0.5; a prob=0.5;`);
  expect([code, out.includes('"g9999"')]).toEqual([0, true]);
});
