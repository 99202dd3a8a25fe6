import { expect, test } from 'vitest';
import { judged } from '../../server/src/probability/chance';
import { tryHarder } from '../../server/src/probability/effort';

/** How the last answer can be trusted, when the bounds on 0.5 are so far apart in each round. */
function lastMethod(widthIn) {
  let [round, last] = [0, undefined];
  tryHarder(() => (last = { ...judged(0.5, 0.5 + widthIn(round++), 'bounds'), improvable: true }));
  return last.method;
}

test('bounds that close in fast are followed until they are exact, though they start late', () => {
  expect(lastMethod((round) => Math.min(0.5, 0.05 / 20 ** (round - 5)))).toBe('exact');
});

test('bounds that close in slowly are given as they are', () => {
  expect(lastMethod((round) => 0.1 / 2 ** round)).toBe('bounds');
});
