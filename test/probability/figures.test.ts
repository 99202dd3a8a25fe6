// Figures that are known in closed form.
import { describe, expect, it } from 'vitest';
import { rational } from '../../server/src/geometry';
import { Budget } from '../../server/src/model';
import { chanceBy, type Law, type Progress } from '../../server/src/probability';
import { modelOf } from '../support/model';
import { chancesOf, expectClose, idOf } from './support';

const by = (rate: number, time: number) => -Math.expm1(-rate * time);
const list = (count: number, make: (index: number) => string) =>
  Array.from({ length: count }, (_, index) => make(index)).join(' ');

function expectExact(text: string, time: number, expected: number) {
  const [{ probability, method, complete }] = chancesOf(`toplevel T; ${text}`).at([time]);
  expect({ method, complete }).toEqual({ method: 'exact', complete: true });
  expectClose(probability, expected);
}

/** Gates that compete for a spare leave any time but an exponential one to the simulation. `a` is their one leaf that can end. */
const contested = (law: string) => `A or L R; L csp a s; R csp r s; a ${law}; r lambda=0; s time=0;`;

describe('one leaf', () => {
  it.each<[Law, number, number]>([
    [{ kind: 'exponential', rate: 1e-20, phases: 1 }, 1, 1e-20],
    [{ kind: 'exponential', rate: 0, phases: 1 }, Infinity, 0],
    [{ kind: 'exponential', rate: 1e-10, phases: 3 }, 1, 1e-30 / 6],
    [{ kind: 'exponential', rate: 2, phases: 2 }, 1, 1 - 3 * Math.exp(-2)],
    [{ kind: 'exponential', rate: 1e20, phases: 1e20 }, 1, 0.5],
    [{ kind: 'weibull', shape: 2, scale: 4 }, 2, by(0.25, 1)],
    [{ kind: 'lognormal', mean: 10, stddev: 1 }, 1, 7.619853024160527e-24],
    [{ kind: 'lognormal', mean: 0, stddev: 1 }, 0, 0],
    [{ kind: 'fixed', time: rational(3, 10) }, 0.3, 1],
    [{ kind: 'fixed', time: rational(3, 10) }, 0.29, 0],
  ])('of law %# has its chance', (law, time, expected) => {
    expectClose(chanceBy({ law, prob: 0.5 }, time), expected / 2);
    expect(chanceBy({ law, onlyForced: true }, time)).toBe(0);
  });
});

describe('exact figures', () => {
  it('keep their digits at 10^-32', () => {
    expectExact(
      `T pand ${list(4, (i) => `e${i}`)}; ${list(4, (i) => `e${i} lambda=1e-8;`)}`,
      1,
      by(1e-8, 1) ** 4 / 24,
    );
  });

  it('bear rates that are 10^12 apart', () => {
    expectExact('T csp a b; a lambda=1000; b lambda=1e-9;', 1e9, by(1, 1));
  });

  it('merge symmetric states', () => {
    expectExact(
      `T pand A z; z lambda=1; A and ${list(60, (i) => `e${i}`)}; ${list(60, (i) => `e${i} lambda=1;`)}`,
      Infinity,
      1 / 61,
    );
  });

  it('solve spare gates that share spares apart from the static gates above them', () => {
    const pair = (i: number) =>
      `L${i} or p l${i}; R${i} or p r${i}; l${i} csp a${i} s${i}; r${i} csp b${i} s${i}; ${list(3, (j) => `${'abs'[j]}${i} lambda=${i + 1};`)}`;
    const both = (i: number) =>
      chancesOf(`toplevel T; T and l${i} r${i}; p lambda=0; ${pair(i)}`).at([1])[0].probability;
    const all = [0, 1, 2, 3, 4, 5].reduce((product, i) => product * both(i), 1);
    expectExact(
      `T and ${list(6, (i) => `L${i} R${i}`)}; p lambda=0.1; ${list(6, pair)}`,
      1,
      by(0.1, 1) + (1 - by(0.1, 1)) * all,
    );
  });

  it('add fixed times without rounding', () => {
    const text = 'T sand a b; a time=0.1 prob=0.5; b time=0.2 prob=0.5;';
    expectExact(text, 0.3, 0.25);
    expectExact(text, 0.29, 0);
  });

  it('take a long sequence of choices between fixed times', () => {
    const stage = (i: number) => `g${i} or a${i} b${i}; a${i} time=1 prob=0.5; b${i} time=2;`;
    expectExact(`T sand ${list(50, (i) => `g${i}`)}; ${list(50, stage)}`, 51, 51 / 2 ** 50);
  });

  it('let a dependent be forced after its maxtime', () => {
    const text = (last: number) => `T or d; F fdep t d; t time=3; d mintime=1 maxtime=${last} prob=0.25;`;
    expectExact(text(3), 9, 1);
    expectExact(text(2), 9, 1);
  });

  it('need no simulation to tell whether a sequence of any laws ever succeeds', () => {
    expectExact('T sand a b; a shape=2 rate=1 prob=0.5; b time=3 prob=0.5;', Infinity, 0.25);
  });

  it('slow every phase of a dormant leaf', () => {
    expectExact('T csp a b; a lambda=1; b lambda=1 phases=2;', 1, 1 - 2.5 / Math.E);
  });

  it('hold for 10,000 levels', () => {
    const level = (i: number) => `${i === 0 ? 'T' : `g${i}`} or e${i} g${i + 1}; e${i} lambda=0.0001;`;
    expectExact(`${list(10_000, level)} g10000 lambda=0;`, 1, by(1, 1));
  });
});

describe('the mean time', () => {
  it.each([
    ['T and a b; a lambda=1; b lambda=2;', 1 + 1 / 2 - 1 / 3],
    ['T or a; a shape=0.5 rate=3;', 6],
    ['T or a; a mean=1 stddev=2;', Math.exp(3)],
    ['T or a b; a time=2; b lambda=1;', by(1, 2)],
    ['T or a b c d; a time=1 prob=0.25; b time=2 prob=1/3; c time=3 prob=0.5; d time=4;', 2.5],
    ['T and S c; S csp a b; a lambda=1000; b lambda=1e-9; c lambda=1e-9;', 1.5e9],
    ['T or a b; a prob=0.999999999; b lambda=1e-9;', 1],
    ['T or a b; a prob=1; b lambda=1;', 0],
    ['T sand a b; a shape=0.5 rate=1; b time=1;', 3],
    ['T csp a b; a mean=1 stddev=2; b shape=0.25 rate=1;', Math.exp(3) + 24],
    [
      'T or z V; z time=9; V and P Q; P sand m a; Q sand m b; m shape=1 rate=1; a time=1; b time=2;',
      2 + by(1, 7),
    ],
    ['T pand a b; a lambda=1; b lambda=1;', Infinity],
    ['T pand a b; a shape=2 rate=1; b lambda=1;', Infinity],
  ])('of %s is exact', (text, expected) => {
    const { time, method } = chancesOf(`toplevel T; ${text}`).meanTime();
    expect(method).toBe('exact');
    expectClose(time, expected);
  });

  it('is estimated where the probability is', () => {
    const { range, method } = chancesOf(
      `toplevel T; T sand A b; ${contested('shape=0.5 rate=1')} b time=1;`,
    ).meanTime();
    expect(method).toBe('estimate');
    expect([range[0] < 3, range[1] > 3, range[1] - range[0] < 0.1]).toEqual([true, true, true]);
  });
});

describe('figures that are not exact', () => {
  it('are bounds where an integral is too small for a double', () => {
    const text = 'toplevel T; T sand a b c; a shape=2 rate=1e60; b shape=2 rate=1e60; c shape=2 rate=1e60;';
    expect(chancesOf(text).at([1])[0]).toMatchObject({
      method: 'bounds',
      range: [0, 1e-290],
      complete: true,
    });
  });

  it('are bounds for an inner gate of a shared module that is too small for a double', () => {
    const model = modelOf(`toplevel T; T or A B Z; A and a b c; B and a d; Z and a z; z prob=0; d prob=0.5;
      a prob=1e-120; b prob=1e-120; c prob=1e-120;`);
    const figures = chancesOf(model).ofGates(1);
    expect(figures.get(idOf(model, 'A'))).toMatchObject({ method: 'bounds', range: [0, 1e-290] });
    expect(figures.get(idOf(model, 'Z'))).toMatchObject({ method: 'exact', probability: 0 });
  });

  it('range over the orders of a dependency', () => {
    const [figure] = chancesOf(
      'toplevel T; T pand a b; F fdep t a b; t lambda=1; a lambda=0; b lambda=0;',
    ).at([1]);
    expect(figure).toMatchObject({ method: 'order', complete: true, probability: figure.range[1] });
    expect(figure.range[0]).toBe(0);
    expectClose(figure.range[1], by(1, 1));
  });

  it('range over the orders of leaves that end together', () => {
    const [figure] = chancesOf('toplevel T; T pand a b; a time=1 prob=0.5; b time=1 prob=0.5;').at([1]);
    expect(figure).toMatchObject({ method: 'order', range: [0, 0.25] });
  });

  it('are estimates that depend only on the seed', () => {
    const text = `toplevel T; T pand A b; ${contested('shape=2 rate=1')} b shape=2 rate=3;`;
    const [first, again, other] = [1, 1, 2].map(
      (seed) => chancesOf(text, new Budget(), { seed }).at([Infinity])[0],
    );
    expect(first.method).toBe('estimate');
    expectClose(first.probability, 0.9, 0.01);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });

  it('give an upper bound where no run is a hit', () => {
    const [{ probability, range, method }] = chancesOf(
      `toplevel T; T pand A b; ${contested('shape=2 rate=1e6')} b time=1;`,
    ).at([1]);
    expect({ method, range }).toEqual({ method: 'estimate', range: [0, probability] });
    expect(probability).toBeGreaterThan(1e-12);
    expect(probability).toBeLessThan(1e-4);
  });

  it('are true bounds when a limit stops the search', () => {
    const vote = `A 12of24 ${list(24, (i) => `e${i}`)}; ${list(24, (i) => `e${i} lambda=${(i + 1) / 100};`)}`;
    const [{ probability: truth }] = chancesOf(`toplevel A; ${vote}`).at([2]);
    const reports: Progress[] = [];
    const budget = new Budget({ interrupt: () => (reports.length > 0 ? 'cancelled' : undefined) });
    const [figure] = chancesOf(`toplevel T; T or A; M mutex A z; z lambda=0; ${vote}`, budget, {
      onProgress: (report) => reports.push(report),
    }).at([2]);
    expect(figure).toMatchObject({ method: 'bounds', complete: false, stopped: 'cancelled' });
    expect(reports[0]).toEqual({ work: 'states', count: 4096 });
    expect([figure.range[0] <= truth, truth < figure.range[1], figure.range[1] < 1]).toEqual([
      true,
      true,
      true,
    ]);
  });

  it('are exact once the states that are left out are too unlikely to matter', () => {
    const vote = `A 2of30 ${list(30, (i) => `e${i}`)}; ${list(30, (i) => `e${i} lambda=${i + 1}e-6 phases=${1 + (i % 2)};`)}`;
    expectExact(`T pand A; ${vote}`, 1, chancesOf(`toplevel A; ${vote}`).at([1])[0].probability);
  });

  it('keep what the static gates tell when no time is left', () => {
    const [figure] = chancesOf(
      'toplevel T; T or c P; P pand a b; a lambda=1; b lambda=1; c prob=0.5;',
      new Budget({ seconds: 0 }),
    ).at([1]);
    expect(figure).toEqual({
      probability: 1,
      range: [0.5, 1],
      method: 'bounds',
      complete: false,
      stopped: 'time',
    });
  });
});
