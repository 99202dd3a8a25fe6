import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { applyFix, nodesOf, problemsOf } from './check';

const CLEAN = `toplevel "steal money";
"steal money" or "pick lock" wire;
wire and phish pay cost=3;
"pick lock" mintime=2 maxtime=5 cost=200;
phish time=2 cost=10000;
pay time=1;
defense "guard dog" price=3 blocks "pick lock";
`;

/** Takes the first fix of the first problem, until there is none. */
function mended(text) {
  for (let turns = 0; turns < 10; turns++) {
    const [problem] = readModel(text).problems;
    if (!problem) break;
    text = applyFix(text, problem.fixes[0]);
  }
  return text;
}

describe('what newcomers write gets advice, and a first fix that keeps the meaning', () => {
  it.each([
    ['and phish pay', 'AND(phish, pay)', 'with no brackets or commas'],
    ['and phish pay', 'and [phish,pay]', 'with no brackets or commas'],
    ['and phish pay', 'and { phish pay }', 'with no brackets or commas'],
    ['and phish pay', '= AND(phish, pay)', 'No `=` stands between "wire" and its gate'],
    ['and phish pay', 'phish and pay', 'The gate `and` stands before its inputs'],
    ['pay time', 'pay: time', 'No `:` stands between "pay" and its gate or attributes'],
    ['toplevel', 'toplevel =', 'No `=` stands between `toplevel` and the name'],
    ['or "pick lock"', 'or pick lock', 'needs quotes: "pick lock"'],
    ['"guard dog"', 'guard dog', 'needs quotes: "guard dog"'],
    ['cost=200', 'cost=$200', '`$` is a unit'],
    ['cost=200', 'cost=200€', '`200€` is not a number'],
    ['10000', '10 000', '`10 000` has a separator'],
    ['time=2 cost', 'time=2cost', 'Expected a space before `cost`'],
    ['pay time', "'pay' time", 'Single quotes are part of a name'],
    ['phish pay', "phish 'pay'", 'Single quotes are part of a name'],
    ['blocks', 'block', 'Did you mean `blocks`?'],
    ['10000', '10k', '`10k` is not a number'],
    ['mintime=2 maxtime=5', 'time=2..5', 'is written `mintime=2 maxtime=5`'],
    ['mintime=2 maxtime=5', 'time=2-5', 'is written `mintime=2 maxtime=5`'],
    ['mintime=2 maxtime=5', 'time=[2, 5]', 'is written `mintime=2 maxtime=5`'],
    ['mintime=2 maxtime=5', 'time=2 to 5', 'is written `mintime=2 maxtime=5`'],
    ['pay time', 'pay duration', 'Did you mean `time`?'],
    ['cost=200', 'price=200', 'Did you mean `cost`?'],
    ['cost=3', 'cost=3 time=1', 'A gate takes no time'],
  ])('%j written as %j', (right, wrong, advice) => {
    const text = CLEAN.replace(right, wrong);
    expect(problemsOf(text)).toEqual([expect.stringContaining(advice)]);
    expect(nodesOf(mended(text))).toEqual(nodesOf(CLEAN));
  });

  it.each(['', "'"])('names with spaces that all stand between %j', (quote) => {
    const text = CLEAN.replaceAll('"', quote);
    for (const problem of problemsOf(text)) expect(problem).toContain('A name with spaces needs quotes');
    expect(mended(text)).toBe(CLEAN);
  });

  it.each(['and(phish, or(pay, phish))', 'and phish or pay'])('a gate inside another: %s', (wrong) => {
    expect(problemsOf(CLEAN.replace('and phish pay', wrong))).toEqual([
      expect.stringContaining('Give an inner gate a name and a statement of its own.'),
    ]);
  });

  it('an attribute that is like no other is first taken for a weight', () => {
    expect(mended(CLEAN.replace('time=1', 'time=1 noise=2'))).toContain('weight noise;');
  });

  it('a difference is no range, and a weight or an input is no unit', () => {
    expect(nodesOf('weight d; toplevel a; a time=5-2 d=1;')).toEqual(['a: [3, 3] d=1']);
    expect(problemsOf('toplevel h; p pdep=0.5 d h; d; h;', 'error')).toEqual([]);
  });
});
