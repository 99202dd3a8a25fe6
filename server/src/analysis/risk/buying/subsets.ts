import Queue from 'tinyqueue';
import { type Combiner, type Shortlist, together } from './options';

/** A set of offers, as rising places in the order of prices. */
interface Subset {
  readonly price: bigint;
  readonly places: readonly number[];
  /** The probability with all dearer offers added, where that is known already. */
  readonly bound?: number;
}

/**
 * Lists the options among some offers, by trying their subsets in the order of price. A subset leads on to those that
 * add to it or swap its last offer for a dearer one.
 * @param isMonotone Whether buying more never hurts. Then a branch is left once all of it together gains nothing.
 */
export function searchSubsets(
  combiner: Combiner,
  prices: ReadonlyMap<number, bigint>,
  probability: (bought: readonly number[]) => number,
  isMonotone: boolean,
  list: Shortlist,
): void {
  const offers = [...prices.keys()].sort((a, b) => Number(prices.get(a)! - prices.get(b)!));
  const queue = new Queue<Subset>([{ price: 0n, places: [] }], (a, b) => Number(a.price - b.price));
  const priceAt = (place: number): bigint => prices.get(offers[place])!;
  const extend = (price: bigint, places: readonly number[], place: number, bound?: number): void => {
    if (place < offers.length && combiner.affords(price + priceAt(place)))
      queue.push({ price: price + priceAt(place), places: [...places, place], bound });
  };
  for (let next; (next = queue.pop());) {
    const { price, places } = next;
    const last = places.at(-1) ?? -1;
    const bought = places.map((place) => offers[place]);
    const isBounded = isMonotone && last >= 0 && last + 1 < offers.length;
    const bound = next.bound ?? (isBounded ? probability([...bought, ...offers.slice(last + 1)]) : undefined);
    if (bound !== undefined && !list.wants([bound])) continue;
    list.add({ price, chances: [probability(bought)], bought: together(bought) });
    extend(price, places, last + 1, bound);
    if (last >= 0) extend(price - priceAt(last), places.slice(0, -1), last + 1);
  }
}
