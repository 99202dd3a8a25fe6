// Where repair and the measures meet sweeps, limits, curves and defenses.
import { describe, expect, test } from 'vitest';
import { aftermath, json } from './support';

const file = (statements) => `toplevel T;\n${statements}`;
const TESTED = file('param TI in [1, 10]; mission 100; T lambda=0.001 test=TI;');

describe('the stretches above a limit', () => {
  test('are all that there are, where bounds show it', async () => {
    const text = file('param L in [0.001, 0.01]; mission 20; T lambda=L test=10;');
    const { above, sampled } = await json('risk - --measure pfd --sweep L --fail-above 0.02', text);
    expect([above.length, sampled]).toEqual([1, undefined]);
  });

  test('are said to be sampled, where a saw-tooth hides others', async () => {
    const text = TESTED.replace('100', '1000');
    const flags = 'risk - --measure unavailability --fail-above 0.0097';
    // The last test before 1000 is then at 990.2.
    expect((await json(`${flags} --set TI=9.902`, text)).exceeds).toBe(true);
    expect((await json(`${flags} --sweep TI`, text)).sampled).toBe(true);
    expect((await aftermath(`${flags} --sweep TI`, text)).out).toContain('only the values that were tried');
  });
});

test('a sweep gives its table where the worst time of a step is not searched for', async () => {
  const text = file('param P in [1, 5]; mission 9; T or a f; a time=P cost=1; f lambda=0.2 mttr=1;');
  const { code, sweep } = await json('risk - --measure frequency --sweep P', text);
  const { frequency } = await json('risk - --measure frequency --set P=5', text);
  expect([code, sweep.at(-1).frequency]).toEqual([3, frequency]);
});

test('a test with no repair time takes the curve to 0', async () => {
  const { curve } = await json('risk - --measure pfd --set TI=10 --curve', TESTED);
  expect(curve.filter(({ time }) => time === '90').at(-1).probability).toBe(0);
});

test('a figure that is within its precision of a limit does not pass it', async () => {
  const silOf = async (prob) => (await json('risk - --measure pfd --time 1', file(`T prob=${prob};`))).sil;
  expect([await silOf('0.0009999999'), await silOf('0.00099999')]).toEqual([2, 3]);
});

test('the refusal of a mean time does not advise another measure', async () => {
  const { code, err } = await aftermath(
    'risk - --measure pfd --time 1 --mean-time',
    file('T not a; a lambda=1;'),
  );
  expect([code, err]).toEqual([1, expect.stringContaining('Ask without the mean time')]);
});

describe('with --skip-zero-rates', () => {
  const steps = 'T or a b; b cost=5 prob=0.5;';

  test.each([
    ['prob=0.5', 'prob*=0'],
    ['lambda=0.5', 'lambda*=0'],
  ])('a step with %s is stopped by %s', async (chance, effect) => {
    const text = file(`${steps} a cost=1 ${chance}; defense D price=1 hardens a ${effect};`);
    const { out, err } = await aftermath('defend - --skip-zero-rates --json', text);
    expect(JSON.parse(out).plans.at(-1)).toMatchObject({ deploy: ['D'], cheapest: '5' });
    expect(out + err).not.toContain('plays no part');
    expect((await json('defend -', text)).neverHelp).toEqual(['D']);
  });

  test.each([
    'a cost=1 prob=0.5; F fdep c a; c cost=2; defense D hardens a prob*=0;',
    'a cost=1 lambda=0; defense D hardens a prob*=0.5;',
    'a cost=1 lambda=1 prob=0.5; defense D hardens a prob*=0; defense E hardens a lambda*=0;',
  ])('`%s` is refused', async (rest) => {
    const { code, err } = await aftermath('defend - --skip-zero-rates', file(`${steps} ${rest}`));
    expect([code, err]).toEqual([1, expect.stringContaining('"D" bears on whether "a" has the rate 0')]);
  });
});

test.each(['synth', 'defend', 'export --to html'])(
  '%s says that it misses a step behind an `rdep`',
  async (command) => {
    const text = file(
      'mission 10; T and a b; R rdep=100 c a; a lambda=0.001; b lambda=0.1; c cost=1 time=1;',
    );
    expect((await aftermath(`${command} -`, text)).out).toContain('step that only raises a failure rate');
  },
);

test('a simulated figure has no SIL', async () => {
  const worn = 'shape=2 rate=3';
  const text = file(`T and G H; G wsp a s; H wsp b s; a ${worn}; b ${worn}; s ${worn} dorm=0;`);
  const { method, sil, notes } = await json('risk - --measure pfd --time 1 --timeout 600', text);
  expect([method, sil, notes]).toEqual(['estimate', undefined, [expect.stringContaining('has no SIL')]]);
});

test('--importance under --top leaves out a leaf elsewhere whose rate an rdep changes', async () => {
  const text = `mission 10; toplevel top; top or pump fan lamp; heat rdep=3 lamp fan;
    pump lambda=0.1 repair=1; fan lambda=0.05 repair=1; lamp lambda=0.02;`;
  const { code, probability, importance } = await json('risk - --importance --top pump', text);
  expect([code, importance.map(({ leaf }) => leaf)]).toEqual([0, ['pump', 'lamp']]);
  expect(probability).toBeCloseTo(1 - Math.exp(-1), 9);
});
