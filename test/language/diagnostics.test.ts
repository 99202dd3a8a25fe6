import { describe, expect, it } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { readModel } from '../../server/src/language';
import { problemsOf } from './check';

describe('errors', () => {
  it.each([
    ['', ': The file is empty.'],
    ['// nothing yet', ': The file is empty.'],
    ['<?xml version="1.0"?><adtree/>', ': This is XML'],
    ['T or a; a;', 'T: The file has no `toplevel`.'],
    [
      'toplevel a;\ntoplevel a; a;',
      'toplevel a;: A file has one `toplevel`, and there is one on line 1 already.',
    ],
    ['toplevel T; T or Door; door;', 'Door: "Door" is not defined. Did you mean "door"?'],
    ['toplevel "a b"; "a b ";', '"a b": "a b" is not defined. Did you mean "a b "? They differ in a space'],
    ['toplevel a; a; defense d blocks x;', 'x: "x" is not defined.'],
    ['toplevel a; a;\n"a" cost=1;', '"a": "a" is already defined on line 1.'],
    ['toplevel T; T or a b;\na;\na cost=1; b;', 'a: "a" is already defined on line 2.'],
    ['param p; param p; toplevel a; a cost=p;', 'p: The parameter `p` is already defined'],
    ['weight w; weight W; toplevel a; a;', 'W: The weight `W` is already defined'],
    ['toplevel a; a; defense d blocks a; defense d blocks a;', 'd: The defense "d" is already defined'],
    ['toplevel T; T or A; A and B x; B or A; x;', 'A: The inputs form a cycle: "A" -> "B" -> "A".'],
    ['toplevel T; T or T;', 'T: The inputs form a cycle: "T" -> "T".'],
    ['toplevel a; a cost=p;', 'p: The parameter `p` is not declared.'],
    [
      'toplevel a; a maxtime=infinity;',
      'infinity: The parameter `infinity` is not declared. Did you mean `inf`?',
    ],
    ['param p; toplevel a; a cost=1+p*p;', 'p*p: A value must be linear'],
    ['param p; toplevel a; a cost=1/p;', '1/p: A value must be linear'],
    ['toplevel a; a cost=2^3;', '2^3: A value must be linear'],
    ['toplevel a; a cost=1/(2-2);', '1/(2-2): Division by zero.'],
    ['toplevel a; a cost="5";', '"5": A value has no quotes'],
    ['toplevel a; a damage=inf;', 'inf: `inf` can only be a whole cost'],
    ['toplevel a; a cost=2*inf;', 'inf: `inf` can only be a whole cost'],
    ['toplevel a; a mintime=inf maxtime=5;', 'mintime=inf: The `mintime` of "a" is above its `maxtime`'],
    ['toplevel a; a maxtime=-inf;', '-inf: `inf` can only be a whole cost'],
    ['toplevel a; a time=-1;', 'time=-1: The `time` of "a" is negative.'],
    ['toplevel a; a maxtime=-1;', 'maxtime=-1: The `maxtime` of "a" is negative.'],
    [
      'param t in [0, 2]; toplevel a; a mintime=t-3;',
      'mintime=t-3: The `mintime` of "a" is negative for every value',
    ],
    [
      'toplevel a; a mintime=3 maxtime=2;',
      'mintime=3 maxtime=2: The `mintime` of "a" is above its `maxtime`.',
    ],
    ['param t; toplevel a; a mintime=t+1 maxtime=t;', 'mintime=t+1 maxtime=t: The `mintime` of "a" is above'],
    [
      'param t in [0, 2]; toplevel a; a mintime=3 maxtime=t;',
      'mintime=3 maxtime=t: The `mintime` of "a" is above its `maxtime` for every',
    ],
    [
      'param t; toplevel T; T or a b c; a mintime=5 maxtime=t; b mintime=t maxtime=3; c time=t;',
      'mintime=t maxtime=3: No value of the parameters',
    ],
    [
      'toplevel T; T 2of3 a b; a; b; c;',
      '2of3: "T" has 2 inputs, but `2of3` says 3. Is an input missing? Nothing uses "c".',
    ],
    ['toplevel T; T 3of2 a b; a; b;', '3of2: "T" has 2 inputs, so in `3of2` K must be from 1 to 2.'],
    ['toplevel T; T vot0 a b; a; b;', 'vot0: "T" has 2 inputs, so in `vot0` K must be from 1 to 2.'],
    ['toplevel T; T 2of3 a F; F fdep t a; a; t;', '2of3: "T" has 1 input, not counting dummy FDEP links,'],
    ['toplevel T; T fdep;', 'fdep: The gate "T" has no input.'],
    ['toplevel T; T and;', 'and: The gate "T" has no input.'],
    ['toplevel T; T and G a; G or F; F fdep t a; a; t;', 'or: The gate "G" has no input: an FDEP'],
    ['toplevel T; T and a time=1; a;', 'time=1: A gate takes no time'],
    ['toplevel a; a cost=1 COST=2;', 'COST=2: `cost` is given twice for "a".'],
    ['toplevel a; a time=1 maxtime=2;', 'maxtime=2: A bound of "a" is given twice'],
    ['param total_cost; toplevel a; a cost=total_cost;', 'total_cost: `total_cost` is a total'],
    ['param total_time; toplevel a; a;', 'total_time: `total_time` is a total'],
    ['weight w; param total_w; toplevel a; a;', 'total_w: `total_w` is a total'],
    ['param p; toplevel a; a time=p cost=p;', 'p: `p` is used in a weight here and in a time on line 1.'],
    ['param p in [3, 2]; toplevel a; a cost=p;', '3, 2: The range of `p` is empty'],
    ['param p in [-1, 2]; toplevel a; a time=p+1;', '-1, 2: The range of `p` holds negative values'],
    ['param q; param p in [q, 2]; toplevel a; a;', 'q: An end of a range is a number'],
    ['weight time; toplevel a; a;', "time: `time` is a leaf's duration"],
    ['toplevel a; a; defense d price=-1 blocks a;', 'price=-1: The price of "d" is negative.'],
    ['param p; toplevel a; a; defense d price=p blocks a;', 'p: A price is a number'],
    [
      'toplevel a; a; defense d cost=1 blocks a;',
      'cost: A defense has a `price` and a `prob`, but no `cost`.',
    ],
    ['toplevel a; a; defense d blocks;', 'd: The defense "d" blocks nothing.'],
  ])('finds one in `%s`', (text, expected) => {
    expect(problemsOf(text)).toEqual([expect.stringContaining(`error at ${expected}`)]);
    expect(readModel(text).model).toBeUndefined();
  });
});

describe('warnings', () => {
  it.each([
    'toplevel T; T and a G; G and a b; S seq a G; a; b;',
    'toplevel T; T and a b; S seq a T; F fdep a c; U or c; a; b; c;',
    'toplevel T; T or b c; S seq a T; a; b; c;',
    'toplevel T; T and a b; S seq a T; a; b;',
    'toplevel T; T or G c; G and H b; H or a b; S seq c a G; a; b; c;',
  ])('drops no wait in `%s`', (text) => {
    expect(problemsOf(text).join()).not.toContain('cannot wait');
    expect(synthesize(readModel(text).model).scenarios).not.toEqual([]);
  });

  it.each([
    ['toplevel a; a; b;', 'b: The top cannot reach "b"'],
    ['param p; toplevel a; a;', 'p: The parameter `p` is never used.'],
    ['toplevel T; T and a b; S seq T a; a; b;', 'seq: "a" cannot wait for "T", which depends on it'],
    ['toplevel T; T and a "a"; a;', '"a": "a" is an input of "T" twice.'],
    ['toplevel a; a cots=1;', 'cots: The `cots` of "a" is an unknown attribute. Did you mean `cost`?'],
    [
      'weight injuries; toplevel a; a injures=1;',
      'injures: The `injures` of "a" is an unknown attribute. Did you mean `injuries`?',
    ],
    [
      'toplevel a; a fit=1;',
      'fit: The `fit` of "a" is an unknown attribute. To sum it, declare `weight fit;`.',
    ],
    [
      'toplevel T; T 2of3 a b; a; b;',
      '2of3: "T" has 2 inputs, but `2of3` says 3. It is read as `2of2`, as in DFTCalc. Is an input missing?',
    ],
    [
      'toplevel T; T 2of2 a b c; a; b; c;',
      '2of2: "T" has 3 inputs, but `2of2` says 2. It is read as `2of3`, as in DFTCalc. Is K still right',
    ],
    ['weight cost; toplevel a; a;', 'cost: `cost` is built in'],
    [
      'toplevel a; F fdep t a; a; t; defense d blocks F;',
      'F: "F" is no gate of the tree, so "d" cannot block it.',
    ],
  ])('finds one in `%s`', (text, expected) => {
    expect(problemsOf(text)).toEqual([expect.stringContaining(`warning at ${expected}`)]);
    expect(readModel(text).model).toBeDefined();
  });

  it('accepts bounds that hold for only some values of a parameter', () => {
    expect(
      problemsOf('param t; toplevel T; T or a b; a mintime=3 maxtime=t; b mintime=t maxtime=3;'),
    ).toEqual([]);
  });
});
