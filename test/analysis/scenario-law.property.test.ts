// A probability above 0 has a scenario. Probabilities read SEQs and spares as Storm does, so the two could part ways.
import { describe, expect, it } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { readModel } from '../../server/src/language';
import { chancesOf } from '../probability/support';
import { STYLES } from '../probability/samples';
import { randomTree, textOf } from '../probability/tree';
import { EVERY_GATE, HOT_SPARES, Random, randomModel, SEQ_OVER_SPARES } from '../support/random-model';
import { ROUNDS, seedsFor } from '../support/rounds';

/** Gives each leaf a chance, or a rate in place of its times. */
function withChances(seed, options) {
  const random = new Random(seed);
  return randomModel(seed, { ...options, impossible: 0.25 }).replace(
    /mintime=\d+( maxtime=\d+)?/g,
    (times) => (random.chance(0.2) ? 'prob=0.5' : seed % 2 ? 'lambda=1' : `${times} prob=0.5`),
  );
}

const MODELS = {
  ...Object.fromEntries(
    Object.entries(STYLES)
      .filter(([name]) => /every gate|constraints|modules/.test(name))
      .map(([name, style]) => [name, (seed) => textOf(randomTree(seed, style))]),
  ),
  'every gate, with steps that cannot be taken': (seed) => withChances(seed, EVERY_GATE),
  'hot and cold spares': (seed) => withChances(seed, HOT_SPARES),
  'leaves that cannot fail': (seed) =>
    withChances(seed, { ...EVERY_GATE, sure: 0.35 }).replace(/ prob=0.5(?=.* fails=)/g, ''),
  'a SEQ over spares': (seed) => withChances(seed, SEQ_OVER_SPARES),
};

describe.each(Object.entries(MODELS))('on random models of %s', (_, textFor) => {
  it('what has no scenario has probability 0', { timeout: 60_000 * ROUNDS }, () => {
    const broken = [];
    let checked = 0;
    for (const seed of seedsFor(100)) {
      const text = textFor(seed);
      const { model } = readModel(text);
      if (!model || model.refusals.length > 0 || synthesize(model, { limit: 1 }).scenarios.length > 0)
        continue;
      const chances = chancesOf(model);
      if (chances.refusals.length > 0) continue;
      checked++;
      // The figure of an estimate or of bounds can be above 0 where the probability is not.
      const [{ method, probability, range }] = chances.at([50]);
      if ((method === 'order' ? probability : range[0]) > 0)
        broken.push(`Seed ${seed}: ${text.replaceAll('\n', ' ')}`);
    }
    expect(broken).toEqual([]);
    expect(checked).toBeGreaterThan(0);
  });
});

it.each([114, 436])('refuses seed %i, where SEQs keep a node from failing that a SOR needs to', (seed) => {
  const { model } = readModel(withChances(seed, SEQ_OVER_SPARES));
  expect(model.refusals[0].kind).toBe('tangled');
});
