// Repaired systems whose figures are known in closed form, or from elsewhere.
import { describe, expect, it } from 'vitest';
import { cabinets, repairCliff } from '../../support/repair-cliffs';
import { expectClose } from '../support';
import { figureOf, meanTimeOf } from './support';

const names = (count: number, letter = 'e') =>
  Array.from({ length: count }, (_, index) => `${letter}${index}`);

function expectExact(
  { range, method }: { range: readonly number[]; method: string },
  value: number,
  share = 1e-6,
) {
  expect(method).toBe('exact');
  expectClose(range[1], value, share);
}

function expectAround(
  { range, method }: { range: readonly number[]; method: string },
  value: number,
  width: number,
) {
  expect(method).toBe('bounds');
  expect(range[0]).toBeLessThanOrEqual(value);
  expect(range[1]).toBeGreaterThanOrEqual(value);
  expect(range[1] - range[0]).toBeLessThanOrEqual(width * value);
}

/** Until all of so many equal leaves are down at once, by the recurrence of births and deaths. */
function meanTimeOfAll(count: number, failure: number, repair: number) {
  let [step, sum] = [0, 0];
  for (let down = 0; down < count; down++)
    sum += step = (1 + down * repair * step) / ((count - down) * failure);
  return sum;
}

/** Simpson's rule. */
function integral(valueAt: (time: number) => number, end: number, steps = 2000) {
  const weightOf = (step: number) => (step % steps === 0 ? 1 : step % 2 === 1 ? 4 : 2);
  return names(steps + 1).reduce(
    (sum, _, step) => sum + (weightOf(step) * valueAt((end * step) / steps) * end) / steps / 3,
    0,
  );
}

describe('rates that are far apart', () => {
  const parallel = (count: number) =>
    `toplevel T; T and ${names(count).join(' ')}; ${names(count)
      .map((name) => `${name} lambda=1e-6 repair=1;`)
      .join(' ')}`;

  it.each([2, 5, 30])('keep the digits of a tiny figure, with %i leaves', (count) => {
    const mean = meanTimeOfAll(count, 1e-6, 1);
    expectExact(meanTimeOf(parallel(count)), mean);
    expectExact(figureOf(parallel(count), 1e9), -Math.expm1(-1e9 / mean));
  });

  it('give a chain of thousands of states the figure of its lumped form', () => {
    // Rates that differ in their tenth digit hide the symmetry.
    const model = (step: number) =>
      `toplevel T; T 4of20 ${names(20).join(' ')}; ${names(20)
        .map((name, index) => `${name} lambda=${1e-5 * (1 + step * index)} repair=1;`)
        .join(' ')}`;
    expectExact(figureOf(model(1e-10), 1e6), figureOf(model(0), 1e6).probability);
    expectExact(meanTimeOf(model(1e-10)), meanTimeOf(model(0)).time);
  });

  it('give the long run of a spare', () => {
    const ratio = 1e-9;
    const text = 'toplevel T; T csp a b; a lambda=1e-6 repair=1000; b lambda=1e-6 repair=1000;';
    expectExact(figureOf(text, Infinity, 'unavailability'), ratio ** 2 / 2 / (1 + ratio + ratio ** 2 / 2));
  });

  it('give bounds, and not 0, below the range of a double', () => {
    expect(figureOf(parallel(60), 10)).toMatchObject({ method: 'bounds', range: [0, 1e-290] });
  });
});

describe('a chain that is too large', () => {
  const hidden = (gate: string, step: number) =>
    [
      `toplevel T; T ${gate} A B C; ${['A', 'B', 'C'].map((name) => `${name} or ${names(15, name).join(' ')};`).join(' ')}`,
      ...['A', 'B', 'C']
        .flatMap((name) => names(15, name))
        .map((leaf, index) => `${leaf} lambda=${1e-5 * (1 + step * index)} repair=0.5;`),
    ].join('\n');

  it.each(['and', 'pand'])('has bounds around the figure of its lumped form, under %s', (gate) => {
    const { range } = figureOf(hidden(gate, 1e-10), 1e5);
    const lumped = figureOf(hidden(gate, 0), 1e5);
    expect(lumped.method).toBe('exact');
    expect(range[0]).toBeLessThanOrEqual(lumped.probability * (1 + 1e-7));
    expect(range[1]).toBeGreaterThanOrEqual(lumped.probability);
    expect(range[1] / range[0]).toBeLessThan(1.01);
  });

  it.each([1e5, 1e15])('is bounded by the moments of its failures, up to the time %d', (time) => {
    const model = (step: number) =>
      `toplevel T; T 7of40 ${names(40).join(' ')}; ${names(40)
        .map((name, index) => `${name} lambda=${1e-4 * (1 + step * index)} repair=0.2;`)
        .join(' ')}`;
    expectAround(figureOf(model(1e-12), time), figureOf(model(0), time).probability, 0.01);
    if (time > 1e5) expectAround(meanTimeOf(model(1e-12)), meanTimeOf(model(0)).time, 0.01);
  });

  it('has the expected failures as its high end, where it is not even begun', () => {
    const text = `toplevel T; T 2of3001 ${names(3001).join(' ')}; ${names(3001)
      .map((name) => `${name} lambda=1e-6 test=1;`)
      .join(' ')}`;
    const { range, method } = figureOf(text, 2);
    // All is as new after the test, so each period has the unavailability at its end.
    const ofOne = figureOf(text, 1, 'unavailability').probability;
    expect(method).toBe('bounds');
    expectClose(range[0], ofOne);
    expectClose(range[1], 2 * ofOne);
  });

  it('has bounds within 1% where leaves are shared', () => {
    expect(figureOf(repairCliff('shared leaves', 50), 87600).complete).toBe(true);
  });
});

describe('tests', () => {
  // Each pair is as new after each test, so it survives every period with the same chance.
  const survival = (rate: number, period: number) => (time: number) =>
    (1 - Math.expm1(-rate * period) ** 2) ** Math.floor(time / period) *
    (1 - Math.expm1(-rate * (time % period)) ** 2);
  const pair = (name: string, rate: number, period: number) =>
    `${name} and ${name}1 ${name}2; ${name}1 lambda=${rate} test=${period}; ${name}2 lambda=${rate} test=${period};`;

  it('are followed through a million periods', () => {
    expectExact(figureOf(`toplevel A; ${pair('A', 1e-3, 1)}`, 1e6 + 0.5), 1 - survival(1e-3, 1)(1e6 + 0.5));
  });

  it('go on after a fixed time that falls between two of them', () => {
    const text = (prob: number) => `toplevel T; T pand x r; r lambda=1 test=1; x time=2.5 prob=${prob};`;
    expectExact(figureOf(text(0.5), Infinity), 0.5);
    expectExact(figureOf(text(0.5), Infinity, 'unavailability'), 0.5 * Math.exp(-1));
    // If r is down at 2.5, its time starts at 3.
    expectExact(meanTimeOf(text(1)), 3.5 - 0.5 * Math.expm1(-0.5));
  });

  it('with different periods give the mean time of an OR', () => {
    const [a, b] = [survival(1e-3, 2), survival(2e-3, 3)];
    const both = (time: number) => a(time) * b(time) * Math.exp(-1e-6 * time);
    const text = `toplevel T; T or A B c; ${pair('A', 1e-3, 2)} ${pair('B', 2e-3, 3)} c lambda=1e-6;`;
    expectExact(meanTimeOf(text), integral(both, 6, 1200) / (1 - both(6)));
  });
});

describe('what is not repaired, beside a leaf that is', () => {
  /** The top is the AND of `r` and `x`. It is up at the end if `r` was up when `x` fell, and stayed up. */
  const unreliability = (density: (time: number) => number) =>
    integral((time) => density(time) * (1 - (1 + 0.25 * Math.expm1(-4 * time)) * Math.exp(time - 2)), 2);
  const beside = (rest: string) => `toplevel T; T and r x; r lambda=1 repair=3; ${rest}`;

  it('is exact for a sequence of exponential steps', () => {
    const figure = figureOf(beside('x sand a b; a lambda=2; b lambda=2 prob=0.5;'), 2);
    expectExact(
      figure,
      unreliability((time) => 2 * time * Math.exp(-2 * time)),
    );
  });

  it('has narrow bounds for a Weibull time', () => {
    const figure = figureOf(beside('x shape=2 rate=1;'), 2);
    expectAround(
      figure,
      unreliability((time) => 2 * time * Math.exp(-(time ** 2))),
      0.01,
    );
  });

  it('is refused by name for a Weibull time under a PAND', () => {
    expect(() => figureOf(beside('x shape=2 rate=1;').replace('and', 'pand'), 2)).toThrow(
      /"x" has a time that is neither/,
    );
  });

  it('is refused by name for a dormant fixed time', () => {
    expect(() => figureOf(beside('x time=1 prob=0.5;').replace('and', 'csp'), 2)).toThrow(
      /"x" needs an exponential time/,
    );
  });

  const sharing = (step: string) => `toplevel T; T or A B; A and r x; B and s y; x sand way a; y sand way b;
    r lambda=1e-3 repair=10; s lambda=1e-3 repair=10; way ${step}; a ${step}; b ${step};`;

  it('has the unavailability as a low end, where two sequences share a random step', () => {
    const text = sharing('lambda=2');
    const { range, method } = figureOf(text, 2);
    expect(method).toBe('bounds');
    expectClose(range[0], figureOf(text, 2, 'unavailability').probability);
  });

  it('is refused by name where they share a fixed one', () => {
    expect(() => figureOf(sharing('time=0.5 prob=0.5'), 2)).toThrow(/"[xy]" shares a node/);
  });
});

describe('an order that matters', () => {
  const text = 'toplevel T; T pand a b; F fdep t a b; t lambda=1 repair=3; a lambda=0; b lambda=0;';

  it('gives a range', () => {
    const { range, method } = figureOf(text, 2);
    expect([method, range[0]]).toEqual(['order', 0]);
    expectClose(range[1], -Math.expm1(-2));
  });

  it('gives one for all time too', () => {
    expect(figureOf(text, Infinity, 'unavailability')).toMatchObject({ method: 'order', range: [0, 0.25] });
    expect(meanTimeOf(text)).toMatchObject({ method: 'order', range: [1, Infinity] });
  });
});

it('agrees with Storm on three cabinets, to the digits that the benchmark set gives', () => {
  expectExact(figureOf(cabinets(3, 2), 1), 6.67352732e-8, 1e-8);
});
