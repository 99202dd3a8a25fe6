import { expect, it } from 'vitest';
import { defend } from '../../server/src/analysis';
import { ZERO } from '../../server/src/geometry';
import { modelOf } from '../support/model';

it('a defense that helps in a part with sharing never helps if the top cannot feel that part', () => {
  const neverHelp = (bribe: number) =>
    defend(
      modelOf(`
        toplevel top; top or enter bribe; bribe cost=${bribe};
        enter or front back; front and scout door; back and scout window;
        scout cost=1; door cost=2; window cost=5;
        defense lock price=1 blocks door; defense bars price=100 blocks window;`),
      { maxPrice: ZERO },
    ).neverHelp;
  expect([3, 6, 7].map(neverHelp)).toEqual([['lock', 'bars'], ['bars'], []]);
});
