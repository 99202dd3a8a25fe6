import { describe, expect, it } from 'vitest';
import { gateReaches, gateRisks, RefusalError } from '../../server/src/analysis';
import { readModel } from '../../server/src/language';
import { applyFix } from '../language/check';
import { aftermath, json } from './support';

/** The statements start on line 2. */
const fileOf = (statements) => `toplevel T;\n${statements}`;
const run = (command, statements) => aftermath(command.replace(/^\w+/, '$& -'), fileOf(statements));
const codeOf = async (command, statements) => (await run(command, statements)).code;
const RISK = 'risk --time 1';

async function expectRefused(command, statements, cause, line = 2) {
  const { code, out, err } = await run(command, statements);
  expect([code, out]).toEqual([1, '']);
  const error = err.split('\n').findLast((each) => each.includes('error'));
  expect(error).toContain(cause);
  expect(error).toContain(`:${line}:`);
}

/** The file is drawn, and its first fixes lead to one that is answered. */
async function expectMendable(statements) {
  expect((await run('export --to svg', statements)).out).toContain('<svg');
  let text = fileOf(statements);
  for (let turns = 0; turns < 3; turns++) {
    const fix = readModel(text).problems.find(({ fixes }) => fixes.length > 0)?.fixes[0];
    if (fix) text = applyFix(text, fix);
  }
  const { refusals, badValues } = readModel(text).model;
  expect([refusals, badValues], text).toEqual([[], []]);
}

describe('input that could change any answer', () => {
  it.each([
    ['T or a b; a cost=50 dammage=900; b cost=20 damage=1;', 'Did you mean `damage`?'],
    ['T and a b beta=0.1; a lambda=2.5e-6; b lambda=5e-6;', 'common cause'],
    ['T and a; a repl=3 cost=10 damage=100;', 'Write each copy out'],
    ['T cost=100-200;', 'looks like a range'],
    ['T damage=150+-50;', 'looks like a range'],
    ['T time=10+-2;', 'looks like a range'],
    ['weight w; T w=1-2;', 'looks like a range'],
    ['T fit=50;', '`weight fit;`'],
    ['T fit="50";', 'a number in quotes'],
    ['T owner=alice;', 'text in quotes'],
    ['T prob=0.5; F fdep t T cost=100; t;', 'would never count'],
    ['T prob=0.5; F fdep t T after=5; t;', 'unknown attribute'],
    ['T and a b; S seq a b damage=5; a; b;', 'would never count'],
    ['T or a b; M mutex a b size=5; a; b;', 'unknown attribute'],
    ['T prob=0.5; F fdep t T; t; defense d blocks F;', 'cannot block it'],
    ['T prob=0.5; F fdep t T; t cots=5;', 'Did you mean `cost`?'],
  ])('stops them all in `%s`', async (statements, cause) => {
    for (const command of ['synth', RISK, 'defend', 'export --to imitator'])
      await expectRefused(command, statements, cause);
    await expectMendable(statements);
  });

  it('is named by its own line', async () => {
    await expectRefused('synth', 'T\n cost=1\n dammage=2;', '`dammage`', 4);
    await expectRefused(RISK, 'T\n lambda=1\n cov=0.5;', '`cov`', 4);
  });

  it("includes ATTop's costs after the top", async () => {
    const { code, err } = await aftermath('synth -', 'toplevel T 10 2; T cost=1;');
    expect([code, err]).toEqual([1, expect.stringContaining("ATTop's costs")]);
  });

  it('is an error to `check` where it is a range', async () => {
    expect(await codeOf('check', 'T cost=100-200;')).toBe(1);
    expect(await codeOf('check', 'T dammage=1;')).toBe(0);
  });

  it.each(['dammage=9', 'cost=100-200', 'repl=2', 'cov=0.5'])(
    'stops only a top that %s can affect',
    async (bad) => {
      const statements = `T or G b; G and a c; a prob=0.5; c prob=0.5; b lambda=1 ${bad};`;
      expect(await codeOf(RISK, statements)).toBe(1);
      expect((await json('risk - --top G', fileOf(statements))).probability).toBe(0.25);
      expect(await codeOf('synth --top G', statements)).toBe(0);
    },
  );

  it('stops only probabilities on a node that only they run', async () => {
    const statements = 'T lambda=1; M mutex T x; x lambda=1 lamda=2;';
    await expectRefused(RISK, statements, '`lamda`');
    expect(await codeOf('synth', statements)).toBe(0);
  });

  it('gives no gate above it a hint', () => {
    const { model } = readModel(fileOf('T or G; G and a; a cots=1 prob=0.5;'));
    for (const hints of [gateReaches, gateRisks]) expect(() => hints(model, {})).toThrow(RefusalError);
  });
});

describe('input that could change only a probability', () => {
  it.each([
    ['T lambda=1 cov=0.9;', '`cov`'],
    ['T lambda=1 interval=8760;', '`interval`'],
    ['T lambda=1 phases=2 interval=3;', '`interval`'],
    ['T lambda=1 maintain=2;', '--without-repair'],
    ['T lambda=1 EXT_repairPDF=exponential(2);', '`EXT_repairPDF`'],
    ['T prob=0.5 mttr=8;', '--without-repair'],
    ['T shape=2 rate=1 res=0.9;', '`res`'],
    ['T lambda=1 res=1.5;', '`res`'],
    ['T lambda=1 mttf=5;', 'two laws'],
    ['T mttf=0;', 'above 0'],
    ['T mean=5000 stddev=100;', 'logarithm'],
    ['T lambda=1e-3/hr;', 'as in `0.5/h`'],
    ['T prob=0.1-0.2;', 'looks like a range'],
    ['T mean=1-2 stddev=1;', 'looks like a range'],
    ['T or a repair=2; a lambda=1;', 'on a gate'],
    ['T or a mtbf=2; a lambda=1;', 'on a gate'],
    ['T or a b; M mutex a b prob=0.5; a lambda=1; b lambda=1;', 'on a gate'],
  ])('stops only those in `%s`', async (statements, cause) => {
    await expectRefused(RISK, statements, cause);
    expect(await codeOf('synth', statements)).toBe(0);
    await expectMendable(statements);
  });

  it('is passed over without repair where it is of repair, and the answer says so', async () => {
    const { code, out } = await run(`${RISK} --without-repair`, 'T lambda=1 maintain=2 mttr=1;');
    expect([code, out]).toEqual([0, expect.stringMatching(/0\.632121[^]*repair/i)]);
    expect(await codeOf(`${RISK} --without-repair`, 'T lambda=1 cov=0.9;')).toBe(1);
  });

  it('has a fix that converts the mean of a log-normal time', async () => {
    const text = fileOf('T mean=5000 stddev=100;');
    const [fix] = readModel(text).problems.find(({ severity }) => severity === 'warning').fixes;
    expect((await aftermath('risk - --time 8760 --mean-time', applyFix(text, fix))).out).toContain(
      'Mean time: 5,000',
    );
  });
});

describe('input that is understood', () => {
  const exponential = (rate) => -Math.expm1(-rate);

  it.each([
    ['T and a b; a mtbf=50000; b lambda=1e-4;', '--time 1000', 0.00188435],
    ['param m; T MTTF=2*m;', '--time 1 --set m=2', exponential(0.25)],
    ['T lambda=1 res=0.9;', '--time 1', 0.0951626],
    ['param m; T mttf=m res=0.5;', '--time 1 --set m=2', exponential(0.25)],
    ['T lambda=1 res=0 cov=1 repl=1 interval=1 maintain=0 prio=3;', '--time 1', exponential(1)],
    ['T lambda=1 phases=2 interval=2 res=0;', '--time 1', 1 - 2 / Math.E],
    ['T or a beta=0; a lambda=1 note="checked in 2026" date="2026-01-05";', '--time 1', exponential(1)],
    ['weight res; weight beta; T lambda=1 res=0.9 beta=2;', '--time 1', exponential(1)],
    ['T prob=1-0.2 cost=200-100;', '--time 1', 0.8],
    ['T 2of4 a b; a lambda=1; b lambda=1;', '--time 1', 0.399576],
  ])('gives its figure in `%s`', async (statements, flags, expected) => {
    const { code, probability } = await json(`risk - ${flags}`, fileOf(statements));
    expect(code).toBe(0);
    expect(probability / expected).toBeCloseTo(1, 5);
    expect(await codeOf('synth', statements)).toBe(0);
  });

  it('includes a vote with a wrong N, unless the file holds just the missing inputs', async () => {
    const statements = 'T 2of4 a b; a lambda=1; b lambda=1;';
    expect((await run(RISK, statements)).err).toMatch(/warning: .*read as `2of2`.*Is an input missing\?/);
    expect((await run(RISK, `${statements} c;`)).err).toMatch(/warning: .*Nothing uses "c"/);
    await expectRefused(RISK, `${statements} c; d;`, 'Nothing uses "c" or "d"');
  });
});
