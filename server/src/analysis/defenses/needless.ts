import type { Rational } from '../../geometry';

/**
 * Drops the free defenses that a plan can do without, and gives the plan after each drop. The last in the file goes first.
 * @param bought Places in `onOffer`.
 */
export function* withoutNeedless(
  onOffer: readonly { readonly price: Rational }[],
  bought: readonly number[],
  suffices: (rest: readonly number[]) => boolean,
): Generator<readonly number[], void> {
  // One defense may be needed only to make up for another that backfires, so a drop calls for another round.
  for (let count = Infinity; bought.length < count;) {
    count = bought.length;
    for (const free of bought.filter((at) => onOffer[at].price.equals(0)).reverse()) {
      const rest = bought.filter((at) => at !== free);
      if (suffices(rest)) yield (bought = rest);
    }
  }
}
