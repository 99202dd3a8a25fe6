import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { forSeeds } from '../analysis/samples';
import { cliff, CLIFF_SIZES } from '../support/cliffs';
import { modelOf } from '../support/model';
import { boundsOf, CHECKS, expectSimulated, number } from './cliff-checks';

const SMALL = 3;

describe.each(Object.keys(CLIFF_SIZES))('%s', (name) => {
  const size = /budget|stage|durations/.test(name) ? SMALL - 1 : SMALL;

  it('has the scenarios of the simulator at a small size', () =>
    forSeeds(2, (seed) => expectSimulated(modelOf(cliff(name, size, seed, 2).text))));

  it('has its question answered by the definitions at a small size', () =>
    forSeeds(2, (seed) => {
      const question = cliff(name, size, seed, 2);
      CHECKS[question.command](modelOf(question.text), question);
    }));
});

it.each([
  // Of the 3^12 ways through the stages, by adding each up.
  [
    'count-in-budget',
    (model) => {
      const stages = model.nodes[model.top].inputs.map((stage) =>
        model.nodes[stage].inputs.map((leaf) => number(model.nodes[leaf].weights.get('cost').constant)),
      );
      return stages
        .reduce((sums, costs) => sums.flatMap((sum) => costs.map((cost) => sum + cost)), [0])
        .filter((sum) => sum <= 6000).length;
    },
  ],
  // The power with the one step that cannot wait for it, or every step.
  ['fdep-over-and', () => 2],
  // The power alone, or any 6 of 12.
  ['fdep-over-vote', () => 1 + 924],
  ['pand-chain', () => 1],
  ['pand-over-sharing', () => 2],
  ['sor-over-sharing', () => 3],
])('the fixture %s is counted', (name, expected) => {
  const text = readFileSync(`test/fixtures/cliffs/${name}.dft`, 'utf8');
  const model = modelOf(text);
  expect(synthesize(model, { where: boundsOf(/--where '(.*)'/.exec(text)?.[1]) }).count).toBe(
    BigInt(expected(model)),
  );
});
