// The upper bound on a PFDavg over a stretch of test intervals, against the figures within that stretch.
import { expect, test } from 'vitest';
import { risk } from '../../server/src/analysis';
import { Study } from '../../server/src/analysis/risk/study';
import { ceilingsFor } from '../../server/src/analysis/risk/sweep/sweep';
import { rational } from '../../server/src/geometry';
import { modelOf } from '../support/model';
import { Random } from '../support/random-model';
import { seedsFor } from '../support/rounds';

const SCALED = [
  'test=x',
  'test=x mttr=0.3',
  'test=2*x dc=0.5 mttr=0.05',
  'test=x first_test=x/3 test_coverage=0.8',
];
const OTHERS = [
  'repair=2',
  '',
  'test=0.9',
  'test=x+0.1',
  'test=x first_test=0.4',
  'test=x mttr=x/4',
  'phases=2 repair=1',
];

/** The highest of some figures from `low` to `high` thousandths, and the bound over them all. */
function figureAndBound(text, low, high) {
  const model = modelOf(`param x in [0.1, 9]; measure pfd; toplevel T; ${text}`);
  const at = (part) => ({ set: new Map([['x', rational(12 * low + part * (high - low), 12_000)]]) });
  const figures = Array.from({ length: 13 }, (_, part) => risk(model, at(part)).figure.range[0]);
  const ceilings = ceilingsFor(new Study(model, at(0)), 'x');
  return [Math.max(...figures), ceilings.atCorner([rational(low, 1000), rational(high, 1000)]).range[1]];
}

test.each(seedsFor(24))('no figure is above the bound, seed %i', (seed) => {
  const random = new Random(seed + 1);
  const fault = (name, upkeeps) => `${name} lambda=${random.pick([0.01, 0.3, 2])} ${random.pick(upkeeps)};`;
  const text = [
    `mission ${random.pick([0.8, 3.1, 7.3])}; T ${random.pick(['and', 'or', '2of3'])} a b g;`,
    `g ${random.pick(['and', 'or', 'and', 'or', 'pand'])} s c; s time=${random.pick([0, 0.5, 2])} prob=0.3;`,
    ...[fault('a', SCALED), fault('b', SCALED), fault('c', [...SCALED, ...OTHERS])],
  ].join('\n');
  const low = random.between(300, 1500);
  const [figure, bound] = figureAndBound(text, low, low + random.pick([2, 30, 200]));
  expect(bound, text).toBeGreaterThanOrEqual(figure * (1 - 1e-6));
});

test('the bound stays close however many tests the mission has', () => {
  const [figure, bound] = figureAndBound('mission 50; T or a; a lambda=0.001 test=x mttr=0.001;', 1000, 1010);
  expect(bound / figure).toBeGreaterThanOrEqual(1);
  expect(bound / figure).toBeLessThan(1.02);
});
