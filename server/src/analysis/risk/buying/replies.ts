// The plans against an attacker who answers each one anew.
import Queue from 'tinyqueue';
import { type Combiner, type Shortlist, together } from './options';

/** The attacker's best answer to a plan. */
export interface Reply {
  readonly probability: number;
  /** The offers that could lower it. With none of these bought, the same answer does at least as well. */
  readonly threats: readonly number[];
}

/** Sets of offers have a bit for each. */
interface Branch {
  readonly price: bigint;
  readonly bought: bigint;
  /** Plans with one of these belong to another branch. */
  readonly barred: bigint;
}

/**
 * Takes plans in the order of price. A plan can be bettered only by a threat to the answer that beats it, so only
 * those are added. Answers are kept, as most plans fall to one that is known already. Buying more must never hurt.
 */
export function searchReplies(
  combiner: Combiner,
  prices: ReadonlyMap<number, bigint>,
  replyTo: (bought: readonly number[]) => Reply,
  list: Shortlist,
): void {
  const bitOf = (offer: number): bigint => 1n << BigInt(offer);
  const known: { chances: number[]; threats: bigint; offers: { bit: bigint; price: bigint }[] }[] = [];
  const queue = new Queue<Branch>([{ price: 0n, bought: 0n, barred: 0n }], (a, b) =>
    Number(a.price - b.price),
  );
  for (let branch; (branch = queue.pop());) {
    const { price, bought } = branch;
    let { barred } = branch;
    combiner.budget.tick(1 + known.length / 20);
    const beating = known.filter(({ threats, chances }) => (threats & bought) === 0n && !list.wants(chances));
    if (beating.length === 0) {
      const plan = [...prices.keys()].filter((offer) => bought & bitOf(offer));
      const reply = replyTo(plan);
      const offers = reply.threats
        .filter((offer) => prices.has(offer) && !plan.includes(offer))
        .map((offer) => ({ bit: bitOf(offer), price: prices.get(offer)! }))
        .sort((a, b) => Number(a.price - b.price));
      const chances = [reply.probability];
      known.push({ chances, offers, threats: offers.reduce((all, { bit }) => all | bit, 0n) });
      beating.push(known.at(-1)!);
      list.add({ price, chances, bought: together(plan) });
    }
    const fewest = beating
      .map(({ offers }) =>
        offers.filter((offer) => !(offer.bit & barred) && combiner.affords(price + offer.price)),
      )
      .reduce((a, b) => (b.length < a.length ? b : a));
    for (const offer of fewest) {
      queue.push({ price: price + offer.price, bought: bought | offer.bit, barred });
      barred |= offer.bit;
    }
  }
}
