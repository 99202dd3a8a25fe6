import { expect, it } from 'vitest';
import {
  Constraint,
  Linear,
  printConstraint,
  printLinear,
  printNumber,
  rational,
} from '../../server/src/geometry';

const t = Linear.variable('t');
const number = (n, d = 1) => Linear.of(rational(n, d));

it.each([
  [rational(23, 2), '23/2', '11.5'],
  [rational(-1, 40), '-1/40', '-0.025'],
  [rational(1, 3), '1/3', '1/3'],
  [rational(0), '0', '0'],
  ['inf', 'inf', 'inf'],
])('prints a number as a decimal only where that is exact: %s', (value, exact, readable) => {
  expect([printNumber(value, 'exact'), printNumber(value, 'readable')]).toEqual([exact, readable]);
});

it.each([
  [t.plus(number(180)), 't + 180', '180 + t'],
  [t.times(rational(1, 2)).minus(number(1)), '1/2*t - 1', '0.5*t - 1'],
  [number(3).minus(t), '3 - t', '3 - t'],
  [t.negated(), '-t', '-t'],
])('prints a linear expression %#', (value, exact, readable) => {
  expect([printLinear(value, 'exact'), printLinear(value, 'readable')]).toEqual([exact, readable]);
});

it('solves a constraint for its subject', () => {
  const constraint = Constraint.of(t.plus(number(3, 2)), '>', Linear.variable('total_time'));
  expect(printConstraint(constraint, 'exact', 'total_time')).toBe('total_time < t + 3/2');
  expect(printConstraint(constraint, 'readable')).toBe('t > total_time - 1.5');
});
