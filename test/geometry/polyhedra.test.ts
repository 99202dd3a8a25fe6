import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import {
  compare,
  Constraint,
  Linear,
  Polyhedron,
  rational,
  simplifyUnion,
  subtract,
  unionIncludes,
} from '../../server/src/geometry';

const check = (property) => fc.assert(property, { seed: 7, numRuns: 300 });

// Rows are [a, b, c, comparison] for a*x + b*y + c ? 0, and are evaluated here in plain whole numbers.
const small = fc.integer({ min: -2, max: 2 });
const row = fc.tuple(
  small,
  small,
  fc.integer({ min: -3, max: 3 }),
  fc.constantFrom('<=', '<', '>=', '>', '>=', '<=', '='),
);
const rows = fc.array(row, { maxLength: 4 });
const linear = ([a, b, c]) =>
  Linear.of(rational(c), [
    ['x', rational(a)],
    ['y', rational(b)],
  ]);
const build = (list) => Polyhedron.of(list.map((each) => Constraint.of(linear(each), each[3])));

const halves = Array.from({ length: 13 }, (_, index) => index - 6);
const grid = halves.flatMap((x) => halves.map((y) => [x, y]));
const at = ([x, y]) =>
  new Map([
    ['x', rational(x, 2)],
    ['y', rational(y, 2)],
  ]);
const holds = (list, [x, y]) =>
  list.every(([a, b, c, comparison]) => {
    const value = a * x + b * y + 2 * c;
    return { '<=': value <= 0, '<': value < 0, '=': value === 0, '>=': value >= 0, '>': value > 0 }[
      comparison
    ];
  });
const members = (union) => grid.filter((point) => union.some((piece) => piece.contains(at(point))));
const expected = (test) => grid.filter(test);

describe('a polyhedron', () => {
  it('holds the points that satisfy its constraints', () =>
    check(
      fc.property(rows, (list) => {
        expect(members([build(list)])).toEqual(expected((point) => holds(list, point)));
      }),
    ));

  it('is empty exactly when it has no point, as elimination confirms', () =>
    check(
      fc.property(rows, (list) => {
        const set = build(list);
        expect(set.eliminate(['x', 'y'])).toBe(set.isEmpty() ? Polyhedron.empty : Polyhedron.universe);
        if (set.isEmpty()) expect(members([set])).toEqual([]);
        else expect(set.contains(set.point())).toBe(true);
      }),
    ));

  it('keeps its points and no redundant constraint when simplified in a context', () =>
    check(
      fc.property(rows, rows, (list, around) => {
        const context = build(around);
        const simple = build(list).simplified(context);
        expect(members([simple.and(context)])).toEqual(
          expected((point) => holds([...list, ...around], point)),
        );
        if (simple === Polyhedron.empty) return;
        simple.constraints.forEach((constraint, index) =>
          expect(context.and(simple.constraints.toSpliced(index, 1)).implies(constraint)).toBe(false),
        );
      }),
    ));

  it('projects onto the values that have a point above them', () =>
    check(
      fc.property(rows, (list) => {
        const shadow = build(list).eliminate(['y']);
        for (const half of halves) {
          const point = new Map([['x', rational(half, 2)]]);
          expect(shadow.contains(point)).toBe(!build(list).substitute(point).isEmpty());
        }
      }),
    ));

  it('gives the greatest lower bound, and says whether it is attained', () =>
    check(
      fc.property(rows, row, (list, goal) => {
        const [set, objective] = [build(list), linear(goal)];
        const found = set.infimum(objective);
        if (!found) {
          expect(set.isEmpty()).toBe(true);
          return;
        }
        const reaches = (comparison, value) =>
          set.and([Constraint.of(objective, comparison, Linear.of(value))]).eliminate(['x', 'y']) ===
          Polyhedron.universe;
        if (found.value === '-inf') {
          expect(reaches('<', rational(-1000))).toBe(true);
          return;
        }
        for (const point of members([set]))
          expect(compare(objective.at(at(point)), found.value)).not.toBe(-1);
        expect(reaches('<', found.value)).toBe(false);
        expect(reaches('<=', found.value)).toBe(found.attained);
        expect(reaches('<', found.value.add(rational(1, 1000)))).toBe(true);
      }),
    ));
});

describe('a union', () => {
  it('is what is left after a subtraction', () =>
    check(
      fc.property(rows, rows, (a, b) => {
        const left = subtract(build(a), build(b));
        expect(members(left)).toEqual(expected((point) => holds(a, point) && !holds(b, point)));
        expect(build(b).includes(build(a))).toBe(left.length === 0);
      }),
    ));

  it('keeps its points when simplified', () =>
    check(
      fc.property(fc.array(rows, { maxLength: 4 }), (lists) => {
        const simple = simplifyUnion(lists.map(build));
        expect(members(simple)).toEqual(expected((point) => lists.some((list) => holds(list, point))));
        expect(unionIncludes(simple, lists.map(build)) && unionIncludes(lists.map(build), simple)).toBe(true);
      }),
    ));

  it('merges the halves of a polyhedron that was cut in two', () =>
    check(
      fc.property(rows, row, (list, [a, b, c]) => {
        const halvesOf = ['<', '>='].map((side) => build([...list, [a, b, c, side]]).simplified());
        expect(simplifyUnion(halvesOf)).toHaveLength(build(list).isEmpty() ? 0 : 1);
      }),
    ));

  it('does not close a gap of one point', () => {
    const sides = [build([[1, 0, 0, '<']]), build([[1, 0, 0, '>']])];
    expect(simplifyUnion(sides)).toHaveLength(2);
    expect(unionIncludes(sides, [Polyhedron.universe])).toBe(false);
  });
});
