import { describe, expect, it } from 'vitest';
import { printConstraint } from '../../server/src/geometry';
import { parseConstraint, parseNumber, TextError } from '../../server/src/language';
import { modelOf } from '../support/model';
import { nodesOf, problemsOf } from './check';

describe('values', () => {
  it.each([
    ['50', '50'],
    ['.5', '1/2'],
    ['5.', '5'],
    ['007', '7'],
    ['0.1+0.2', '3/10'],
    ['2.0E-5', '1/50000'],
    ['1.5e+3', '1500'],
    ['1/3', '1/3'],
    ['9007199254740993', '9007199254740993'],
    ['2*a+1', '2*a + 1'],
    ['(a+b)/2', '1/2*a + 1/2*b'],
    [' 2 * ( a - -1 ) ', '2*a + 2'],
    ['a-b-1', 'a - b - 1'],
    ['12/2/3*a', '2*a'],
    ['1+2*3', '7'],
    ['-4', '-4'],
    ['-(a-(2-b))*3', '6 - 3*a - 3*b'],
    ['2*-(1+(3))/(4*(1/2))-(-(a))', 'a - 4'],
    ['(a-a)*b', '0'],
    ['6/*c*//2', '3'],
  ])('reads %s exactly', (value, expected) => {
    expect(nodesOf(`param a; param b; toplevel x; x cost =${value};`)).toEqual([
      `x: [0, inf] cost=${expected}`,
    ]);
  });

  it('passes over the attributes that scenarios do not read, whatever they hold, with a note', () => {
    const text =
      'param x; toplevel T; T or a b; a lambda=x*x^2/(1-x) dorm=0 aph="f.bcg" prio=2; b lambda=0 prob= 1e-9999 repair=true;';
    expect(problemsOf(text, 'note')).toEqual([
      'note at lambda: `lambda`, `dorm`, `prob`, `repair` count for probabilities only. In a scenario, any leaf can succeed or fail.',
      "note at prio: `prio` is another tool's attribute, and plays no part here.",
    ]);
    expect(nodesOf(text).slice(1)).toEqual(['a: [0, inf]', 'b: [0, inf]']);
    expect(modelOf(text).parameters[0].role).toBe('unused');
  });

  it('does not say that `dorm` is for probabilities only where a leaf has it beside times', () => {
    expect(problemsOf('toplevel T; T wsp a b; a time=1; b time=2 dorm=1 prob=0.5;', 'note')).toContainEqual(
      expect.stringContaining('note at prob: `prob` counts for probabilities only.'),
    );
  });

  it("lets a declared weight take the name of another tool's attribute", () => {
    expect(nodesOf('weight repair; toplevel a; a repair=2;')).toEqual(['a: [0, inf] repair=2']);
  });
});

describe('values from outside a file', () => {
  it('reads a number in any form', () => {
    expect([' 1/3 ', '-2.5', '1e3'].map((text) => parseNumber(text).toFraction())).toEqual([
      '1/3',
      '-5/2',
      '1000',
    ]);
  });

  it.each(['', 'abc', '1,5', '1/0', '5h', '1 2', 'inf', '10//2', '1e5000', '(1', '"1"'])(
    'refuses the number "%s"',
    (text) => {
      expect(() => parseNumber(text)).toThrow(TextError);
    },
  );

  it.each([
    ['total_cost <= 200', 'total_cost <= 200'],
    ['2*t>=23', 't >= 23/2'],
    ['t == 3', 't = 3'],
    ['5 > t', 't < 5'],
    ['t ≥ 1', 't >= 1'],
  ])('reads the constraint %s', (text, expected) => {
    expect(printConstraint(parseConstraint(text), 'exact')).toBe(expected);
  });

  it.each([
    ['total_cost', 'exactly one of'],
    ['1 < t < 2', 'exactly one of'],
    ['t != 2', 'exactly one of'],
    ['t <=', 'Expected a number or a parameter'],
    ['a*b <= 1', 'must be linear'],
  ])('refuses the constraint %s', (text, reason) => {
    expect(() => parseConstraint(text)).toThrow(reason);
  });
});
