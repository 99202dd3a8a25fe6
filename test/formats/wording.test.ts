import { expect, test } from 'vitest';
import { grouped, ungrouped } from '../../server/src/common';
import { rangeOf } from '../../server/src/engine/times/closed-form';
import { wordAssumptions, wordRange, wordTimeRange } from '../../server/src/presentation/formulas';
import { Polyhedron, rational } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';

const polyhedron = (text) =>
  Polyhedron.of(
    text
      .replaceAll('T', 'total_time')
      .split(',')
      .map((each) => parseConstraint(each)),
  );

test.each([
  ['2*T = 23', 'time 11.5'],
  ['3*T = 1', 'time 1/3'],
  ['T >= 1, T <= t', 'time 1 to t'],
  ['T >= 11.5, T <= t + 1.5', 'time 11.5 to 1.5 + t when t >= 10'],
  ['T >= 2', 'time 2 or more'],
  ['T >= 3, T >= t, T <= u, T <= 9', 'time max(3, t) to min(9, u) when t <= 9 and t <= u and u >= 3'],
  ['T >= 1500, T <= 2000*t1000 + 12000, t1000 >= 0', 'time 1,500 to 12,000 + 2,000*t1000 when t1000 >= 0'],
  ['T >= 1500, T >= t', 'time max(1,500; t) or more'],
  ['T > 1, T <= 4', 'time more than 1 and at most 4'],
  ['T = t + 1, T < 6', 'time 1 + t when t < 5'],
])('the region %s reads "%s"', (region, line) => {
  expect(`time ${wordTimeRange({}, rangeOf(polyhedron(region), polyhedron('t >= 2')))}`).toBe(line);
});

test('the assumption that every parameter has by default goes without saying', () => {
  expect(wordAssumptions(polyhedron('a >= 0, b >= 2, c <= 0, d > 0'))).toEqual(['b >= 2', 'c <= 0', 'd > 0']);
});

test.each([
  [0, true, 52, true, '0 <= p <= 52'],
  [0, false, 52, false, '0 < p < 52'],
  [52, false, 'inf', false, 'p > 52'],
  ['-inf', false, 1, true, 'p <= 1'],
  [3, true, 3, true, 'p = 3'],
  ['-inf', false, 'inf', false, 'any p'],
])('the stretch from %s (%s) to %s (%s) reads "%s"', (low, includesFrom, high, includesTo, text) => {
  const [from, to] = [low, high].map((end) => (typeof end === 'string' ? end : rational(end)));
  expect(wordRange({}, 'p', { from, to, includesFrom, includesTo, best: null })).toBe(text);
});

test.each([
  ['999', '999'],
  ['1000', '1,000'],
  ['-1234567.123456', '-1,234,567.123456'],
  ['0.0001234', '0.0001234'],
  ['100000/30001', '100,000/30,001'],
  ['1.23456e-300', '1.23456e-300'],
])('%s is grouped as %s, and can be taken back', (plain, shown) => {
  expect([grouped(plain), ungrouped(shown)]).toEqual([shown, plain]);
});
