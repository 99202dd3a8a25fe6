import { describe, expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { modelOf } from '../support/model';
import { applyFix, problemsOf } from './check';

const SCALES = `rating skill low=0 high=6; band easy from=0; band hard from=5; impact grave easy=5 hard=2;\n`;
const fixed = (text, index = 0) => applyFix(text, readModel(text).problems[0].fixes[index]);

describe('lowering', () => {
  test('a step gives a level or a number, in any case and with or without quotes', () => {
    const { nodes } = modelOf(
      `${SCALES}T or a b c d impact=Grave; a skill=high; b SKILL=2.5; c skill="High"; d;`,
    );
    expect(nodes.map(({ ratings }) => ratings?.get('skill').toString())).toEqual([
      undefined,
      '6',
      '2.5',
      '6',
      undefined,
    ]);
    expect(nodes[0].impact).toBe('grave');
  });

  test('with goals, the top is the first, and what a goal reaches is in reach', () => {
    const text = `${SCALES}x skill=1; A or x impact=grave; B or y impact=grave; y; z;`;
    expect(modelOf(text).nodes[modelOf(text).top].name).toBe('A');
    expect(problemsOf(text)).toEqual([
      'warning at z: Neither the top nor a goal can reach "z", so it plays no part.',
    ]);
  });

  test('a level goes before a parameter of its name', () => {
    const { nodes } = modelOf(`${SCALES}param high; toplevel a; a skill=high cost=high;`);
    expect([nodes[0].ratings.get('skill').toString(), nodes[0].weights.get('cost').isConstant]).toEqual([
      '6',
      false,
    ]);
  });

  test('without ratings, their words are plain names and weights', () => {
    const text = `weight impact; weight potential; weight risk; toplevel rating; rating or band attacker;
      band impact=3 potential=2; attacker risk=1;`;
    expect(problemsOf(text)).toEqual([]);
    expect(modelOf(text).weights.map(({ name }) => name)).toEqual(['cost', 'impact', 'potential', 'risk']);
  });

  test('a goal that a sequence starts late gets a warning', () => {
    expect(problemsOf(`${SCALES}T sand a G impact=grave; G or b impact=grave; a; b;`)).toEqual([
      'warning at G: A sequence starts "G" only after "a". As a goal it is assessed alone, so that is left out.',
    ]);
  });
});

test.each([
  ['a skill=hihg;', 'at hihg: `skill` has no level `hihg`. Did you mean `high`?'],
  ['a skill=expert;', 'at expert: `skill` has no level `expert`. Choose from `low`, `high`.'],
  ['a skill=-1;', 'at -1: A rating that is no level cannot be below 0.'],
  ['a skill=inf;', 'at inf:'],
  ['a skill=2-6;', 'at 2-6: This looks like a range.'],
  ['a skill=high+1;', 'at high: A rating that is no level is a number, so it cannot hold `high`.'],
  ['a skill=low skill=high;', 'at skill=high: `skill` is given twice'],
  ['a or b skill=high; b;', 'at skill=high: Only a step is rated, and "a" is a gate.'],
  ['a impact=mild;', 'at mild: There is no impact `mild`. Choose from `grave`.'],
  ['a impact=3;', 'at 3: There is no impact `3`.'],
  ['a or b c; b; c; M mutex b c impact=grave;', 'at impact=grave: "M" only acts on other nodes'],
  ['a; impact mild easy=2;', 'at mild: `mild` needs a risk for every band, and has none for `hard`.'],
  ['a; impact mild easy=2 hrad=1;', 'at hrad: There is no band `hrad`. Did you mean `hard`?'],
  ['a; impact mild easy=2 hard=3;', 'at hard=3: The risk at `hard` is above that at `easy`'],
  ['a; impact mild easy=2.5 hard=1;', 'at easy=2.5: A risk is a small whole number'],
  ['a; impact GRAVE easy=2 hard=1;', 'at GRAVE: `GRAVE` differs from `grave` only in case.'],
  ['a; rating cost low=0;', 'at cost: `cost` has a meaning already'],
  ['a; rating potential low=0;', 'at potential: `potential` has a meaning already'],
  ['a; weight tools; rating tools low=0;', 'at tools: `tools` is a weight'],
  ['a; weight potential;', 'at skill: With ratings, `potential` is their sum'],
  ['a; weight risk;', 'at grave: With impacts, `risk` is that of a goal'],
  ['a; rating tools low=0 low=1;', 'at low=1: `low` is given twice.'],
  ['a; rating tools low=-1;', 'at low=-1: A level cannot be below 0.'],
  ['a; param total_skill;', 'at total_skill: `total_skill` is a total'],
  ['a; attacker x skill>=high;', 'at >=: An attacker can take any step up to a level'],
  ['a; attacker x skill<low;', 'at <: No attack has `skill` below 0.'],
  [
    'a; attacker x skil<=high;',
    'at skil: An attacker has bounds on `cost`, `damage`, `time`, `skill`, `potential`, but not on `skil`.',
  ],
  ['a; attacker x skill<=hihg;', 'at hihg: `skill` has no level'],
  ['a; attacker x cost<=-5;', 'at -5: A bound cannot be below 0.'],
  ['a; attacker x cost<=much;', 'at much: A bound is a number'],
  ['a; attacker x; attacker x;', 'at x: The attacker `x` is already defined'],
  [
    'a; defense d hardens a skill+=1;',
    'at skill+=: A defense sets the lowest level of `skill`. Write `skill>=`.',
  ],
  ['a cost=1; defense d hardens a cost>=1;', 'at cost>=: A defense adds to `cost`.'],
  ['a; defense d hardens a skill>=hihg;', 'at hihg: `skill` has no level'],
  ['a or b; b; defense d hardens a skill>=high;', 'at a: Only a leaf can have its `skill` changed'],
  ['a prob=0.1; defense d hardens a skill>=high;', 'at a: "a" is a fault'],
])('%s is one error', (statements, problem) => {
  expect(problemsOf(`${SCALES}toplevel a; ${statements}`, 'error')).toEqual([
    expect.stringContaining(`error ${problem}`),
  ]);
});

test.each([
  ['band b from=3;', 'at from=3: The lowest band must start at 0'],
  ['band b from=0; band c from=0;', 'at c: `c` starts where `b` does'],
  ['band b form=0;', 'at form: A band has a `from`'],
  ['band b from=0; impact i b=1;', 'at i: A risk follows from the ratings of steps, and the model has none.'],
])('with no other scale, %s is one error', (statements, problem) => {
  expect(problemsOf(`toplevel a; a; ${statements}`, 'error')).toEqual([
    expect.stringContaining(`error ${problem}`),
  ]);
});

describe('quick fixes', () => {
  test.each([
    ['a skill=hihg;', 'a skill=high;'],
    ['a impact=mild;', 'a impact=grave;'],
    ['a; impact mild easy=3;', 'a; impact mild easy=3 hard=3;'],
    ['a; attacker x skill>=high;', 'a; attacker x skill<=high;'],
    ['a; defense d hardens a skill=high;', 'a; defense d hardens a skill>=high;'],
  ])('%s', (before, after) => {
    expect(fixed(`${SCALES}toplevel a; ${before}`)).toBe(`${SCALES}toplevel a; ${after}`);
  });

  test('a level of the standard asks for its library, and not for a weight', () => {
    expect(fixed('toplevel a;\na expertise=expert;')).toBe(
      'include "iso21434";\ntoplevel a;\na expertise=expert;',
    );
  });
});
