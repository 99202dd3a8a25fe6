import { expect, test } from 'vitest';
import { json } from '../../cli/support';
import { check, faultsOf, importText } from './check';
import { adtree, and, counter, or, value } from './xml';

const DIFFICULTY = 'rating difficulty trivial=0 low=1 medium=2 high=3 extreme=4;';
const rated =
  (domain) =>
  (label, level, ...parts) =>
    or(label, value(domain, level), ...parts);

test.each([
  ['DiffLMH1', 'difficulty', ['L', 'M', 'M', 'H'], '2'],
  ['DiffLMHE1', 'difficulty', ['H', 'H', 'L', 'E'], '3'],
  ['MinSkill1', 'skill', [3, 3, 3, 7], '3'],
])(
  '%s is a rating: the highest of what is needed together, and the lowest of alternatives',
  async (domain, rating, levels, best) => {
    const [a, b, c, d] = levels.map((level, at) => rated(domain)('abcd'[at], level));
    const { text } = importText(adtree(or('t', and('g', a, b, c), d)));
    expect(faultsOf(text)).toEqual([]);
    const { scenarios } = await json(`synth - --sort ${rating}`, text);
    expect([scenarios[0].steps, scenarios[0].best[rating]]).toEqual([['a', 'b', 'c'], best]);
  },
);

test('a blank is 0, Infinity rules a step out, and what is no level stays text', () => {
  const step = rated('DiffLMH1');
  check(
    adtree(or('t', step('a', 'H'), or('b'), step('c', 'Infinity'), step('d', 'hard'), step('a', 'L'))),
    [
      'toplevel "t";',
      '"t" or "a" "b" "c" "d";',
      DIFFICULTY,
      '"a" difficulty=low;',
      '"b";',
      '"c" cost=inf;',
      '"d" DiffLMH1="hard";',
    ],
    [
      /no level.*"hard"/,
      /several values in DiffLMH1.*lowest.*"a"/,
      /blank in DiffLMH1 is 0.*"b", "d"/,
      /given twice/,
    ],
  );
});

test("the values of a defender's tree are no attacker's ratings", () => {
  const { text } = importText(adtree(counter(rated('DiffLMH1')('guard', 'H', counter(or('bribe'))))));
  expect(faultsOf(text)).toEqual([]);
  expect(text).toContain('defense "guard" DiffLMH1="H" blocks');
  expect(text).not.toContain('rating');
});
