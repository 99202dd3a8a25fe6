import { expect, test } from 'vitest';
import { restore } from '../../client/webview/state/choices';

/** Every field that the view of 1821923 kept for a file, none at its default. */
const KEPT = {
  question: {
    ...{ sort: 'time', limit: 40, all: true, uses: ['a'], avoids: ['b'] },
    values: [{ name: 'p', text: '5/2' }],
    budgets: [{ name: 'cost', text: '100' }],
    ...{ where: 'p <= 3', deploy: ['D'], skipZeroRates: true, top: 'G', maxPrice: '50', aim: 'probability' },
    ...{ axes: ['cost', 'damage'], selected: '[["a"]]', automaton: 'a', time: '10', withoutRepair: true },
    ...{ sweep: 'p', failAbove: '0.1' },
  },
  page: 'trade-offs',
  isWhatIfOpen: false,
  tree: { shaded: false, selected: '[["a"]]', shown: [['G', 24]], whole: true, found: 'a' },
};

test('the choices that a release kept are all restored', () => {
  expect(restore(KEPT)).toMatchObject(KEPT);
});
