// Each family that was too hard for a plain chain, at a size where another method can check it.
import { expect, test } from 'vitest';
import { Budget } from '../../server/src/model';
import { Simulation } from '../../server/src/probability/solvers/simulation';
import { modelOf } from '../support/model';
import { riskCliff } from '../support/risk-cliffs';
import { chancesOf, expectClose, wholeSystemOf } from './support';
import type { Tree } from './tree';
import { WholeChain } from './whole-chain';

/** Of a text with only gates, dependencies and leaves with numbers. */
function treeOf(text: string): Tree {
  const tree = { top: 'T', leaves: [], gates: [], ties: [], blocked: [] };
  for (const statement of text.split(';').slice(2, -1)) {
    const [name, word, ...inputs] = statement.trim().split(/\s+/);
    const values = [word, ...inputs]
      .map((each) => each.split('='))
      .map(([key, value]) => [key, Number(value)]);
    if (word.includes('=')) tree.leaves.push({ name, ...Object.fromEntries(values) });
    else if (word === 'fdep') tree.ties.push({ name, word, inputs });
    else tree.gates.unshift({ name, word: word.replace(/vot(\d)/, `$1of${inputs.length}`), inputs });
  }
  return tree;
}

test.each([
  ['monitor', 5],
  ['monitored-spares', 3],
  ['pool-of-pumps', 4],
  ['rates-far-apart', 0.0001],
])('%s agrees with the unreduced chain', (name, size) => {
  const { text, time } = riskCliff(name, size);
  const [{ range }] = chancesOf(text).at([time]);
  const whole = new WholeChain(treeOf(text));
  // Where there is a choice, it is between two orders, of which one is always the worse.
  const ends = [0, -1].map((place) => whole.at(time, (values) => values.at(place)!)).sort((a, b) => a - b);
  ends.forEach((expected, end) => expectClose(range[end], expected));
});

test.each([
  ['attack-then-fault', 4, 1e9],
  ['many-phases', 20, 1e9],
  ['worn-spares', 4, 4e5],
  ['tied-triads', 3, 3e4],
  ['pool-of-pumps', 8, 3e4],
])('%s agrees with the simulation, at a time when it is likely', (name, size, time) => {
  const model = modelOf(riskCliff(name, size).text);
  const [{ probability, method }] = chancesOf(model).at([time]);
  const simulation = new Simulation(wholeSystemOf(model), { budget: new Budget() });
  const { low, high } = simulation.at(time, { work: 8e6, estimates: 100 });
  expect(method).toBe('exact');
  expect([low.yes < probability, probability < high.yes, high.yes - low.yes < 0.06]).toEqual([
    true,
    true,
    true,
  ]);
});

test('a long run of phases before a rare fault has its closed form', () => {
  const [{ probability, method }] = chancesOf(riskCliff('many-phases', 700).text).at([8760]);
  expect(method).toBe('exact');
  expectClose(probability, -Math.expm1(-8760e-9 - 700 * Math.log1p(-1e-9 / 700)));
});
