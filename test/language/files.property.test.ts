import { join } from 'node:path';
import { expect, it } from 'vitest';
import { json } from '../cli/support';
import { temporaryFolders } from '../support/folders';
import { FIRST_SEED, ROUNDS } from '../support/rounds';
import { randomFiles } from './random-files';

const folderWith = temporaryFolders();
const SEEDS = Array.from({ length: 25 * ROUNDS }, (_, index) => FIRST_SEED + index);

/** The order of the statements decides only the order of what ties. */
const scenariosOf = ({ code, count, cheapest, fastest, scenarios }) => ({
  ...{ code, count, cheapest, fastest },
  scenarios: scenarios.map(({ steps, best, time }) => JSON.stringify([steps.toSorted(), best, time])).sort(),
});

it.each(SEEDS)('a model in several files answers as its expansion in one does, seed %i', async (seed) => {
  const { files, root, parameters } = randomFiles(seed);
  const folder = folderWith(files);
  const set = parameters.flatMap((name) => ['--set', `${name}=${name.charCodeAt(name.length - 1) % 7}`]);
  const both = (...args) => Promise.all([root, 'one.dft'].map((name) => json([...args, join(folder, name)])));

  const [several, one] = (await both('synth', '--limit', '1000', ...set)).map(scenariosOf);
  expect(several).toEqual(one);
  expect(one.code).toBe(0);

  const open = await both('synth', '--limit', '1');
  expect(open[0].count).toBe(open[1].count);

  const plans = (await both('defend', ...set)).map((answer) =>
    answer.plans.map(({ price, cheapest }) => [price, cheapest]),
  );
  expect(plans[0]).toEqual(plans[1]);

  const [chance, flatChance] = await both('risk', '--time', '4', ...set);
  expect(chance.code).toBe(flatChance.code);
  expect(chance.probability).toBeCloseTo(flatChance.probability, 9);

  const bounded = await both('synth', '--where', 'total_skill <= low', ...set);
  expect(bounded[0].count).toBe(bounded[1].count);
});
