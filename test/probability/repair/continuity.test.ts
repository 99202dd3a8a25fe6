// An RDEP with the factor 1 changes nothing, but sends a model to the chain with cycles.
import { expect, it } from 'vitest';
import { readModel } from '../../../server/src/language';
import { RefusalError } from '../../../server/src/analysis';
import { FIRST_SEED, ROUNDS } from '../../support/rounds';
import { randomTree, textOf } from '../tree';
import { figureOf } from './support';

const WORDS = ['and', 'or', 'vot', 'pand', 'por', 'wsp', 'wsp', 'csp', 'hsp'];

it('the chain with cycles gives models without repair the figures that they have', () => {
  let compared = 0;
  for (let seed = FIRST_SEED + 1; seed <= FIRST_SEED + 60 * ROUNDS; seed++) {
    const text = textOf(
      randomTree(seed, { times: 'exponential', words: WORDS, ties: ['fdep', 'pdep=0.3'], sharing: 0.1 }),
    );
    const { model } = readModel(text);
    if (!model || model.refusals.length > 0) continue;
    const leaves = model.nodes.filter(({ kind }) => kind === 'leaf').map(({ name }) => name);
    let plain;
    try {
      plain = figureOf(text, 1);
    } catch (error) {
      if (error instanceof RefusalError) continue;
      throw error;
    }
    const { range } = figureOf(`${text} idle rdep=1 never ${leaves.join(' ')}; never lambda=0;`, 1);
    const about = `${range.join(' to ')} for ${plain.range.join(' to ')} in seed ${seed}:\n${text}`;
    for (const end of [0, 1])
      expect(Math.abs(range[end] - plain.range[end]), about).toBeLessThanOrEqual(1e-6 * plain.range[1]);
    compared++;
  }
  expect(compared).toBeGreaterThan(20);
});
