// Lists of options in which none is both dearer and worse than another, and how to combine them.
import Queue from 'tinyqueue';
import type { Budget } from '../../../model';
import type { Buyer } from './market';

/** An offer, or those of two options together. */
type Bought = number | readonly [Bought, Bought] | undefined;

/** One way to spend on a part of the model. */
export interface Option {
  /** In the market's smallest unit. */
  readonly price: bigint;
  /** The part's probability in each of some cases, such as at each of some times. The top's rises with each. */
  readonly chances: readonly number[];
  readonly bought?: Bought;
}

/** By rising price, and never empty. */
export type Options = readonly Option[];

/** Writes the chances of two options together into `both`. */
export type Join = (left: readonly number[], right: readonly number[], both: number[]) => void;

/** A gain below this share of a probability may be rounding, and is none. */
export const NOISE = 1e-12;
/** Two integrals of one function over other stretches can differ by this share. */
export const INTEGRAL_NOISE = 1e-9;

export function free(...chances: number[]): Options {
  return [{ price: 0n, chances }];
}

export function together(offers: readonly number[]): Bought {
  return offers.reduce<Bought>((others, offer) => [others, offer], undefined);
}

export function offersIn({ bought }: Option): number[] {
  const offers: number[] = [];
  for (const pending = [bought]; pending.length > 0;) {
    const part = pending.pop();
    if (typeof part === 'number') offers.push(part);
    else if (part) pending.push(...part);
  }
  return offers.sort((a, b) => a - b);
}

/** The options for other cases: case `i` is the old case `sources[i]`, or has no chance where that is -1. */
export function recast(options: Options, sources: readonly number[]): Options {
  return options.map((option) => ({ ...option, chances: sources.map((at) => option.chances[at] ?? 0) }));
}

/** Takes options by rising price, and keeps each that beats all before it in some case. */
export class Shortlist<Each extends Option = Option> {
  readonly options: Each[] = [];
  /** The chances that no later option has matched. The one that last beat a newcomer is first. */
  private rivals: (readonly number[])[] = [];
  private readonly sign: number;
  private readonly slack: number;

  constructor(
    buyer: Buyer,
    private readonly budget: Budget,
    noise = NOISE,
  ) {
    this.sign = buyer === 'attacker' ? 1 : -1;
    this.slack = this.sign - noise;
  }

  wants(chances: readonly number[]): boolean {
    const { rivals } = this;
    let at = 0;
    while (at < rivals.length && !this.matches(rivals[at], chances)) at++;
    this.budget.tick((at + 4) / 100);
    if (at === rivals.length) return true;
    const rival = rivals[at];
    rivals[at] = rivals[0];
    rivals[0] = rival;
    return false;
  }

  add(option: Each): void {
    if (!this.wants(option.chances)) return;
    const isMatched = (chances: readonly number[]): boolean => this.matches(option.chances, chances);
    const { options } = this;
    while (options.at(-1)?.price === option.price && isMatched(options.at(-1)!.chances)) options.pop();
    options.push(option);
    this.rivals = [option.chances, ...this.rivals.filter((rival) => !isMatched(rival))];
  }

  private matches(rival: readonly number[], chances: readonly number[]): boolean {
    for (let at = 0; at < chances.length; at++)
      if (this.sign * rival[at] < this.slack * chances[at]) return false;
    return true;
  }
}

/** Combines the options of parts that share no offer. */
export class Combiner {
  constructor(
    readonly buyer: Buyer,
    readonly maxPrice: bigint | undefined,
    readonly budget: Budget,
    /** Set where there is no time for the best: a longer list is thinned to so many before it is used. */
    private readonly most = Infinity,
  ) {}

  get isHurried(): boolean {
    return this.most < Infinity;
  }

  affords(price: bigint): boolean {
    return this.maxPrice === undefined || price <= this.maxPrice;
  }

  /**
   * Evenly, with the first and the last.
   * @param share Of the usual number, for options whose pairs are dear.
   */
  thinned<Each extends Option>(options: readonly Each[], share = 1): readonly Each[] {
    const most = Math.ceil(share * this.most);
    if (options.length <= most) return options;
    return Array.from(
      { length: most },
      (_, at) => options[Math.round((at * (options.length - 1)) / (most - 1))],
    );
  }

  shortlist<Each extends Option>(options: readonly Each[], noise?: number): readonly Each[] {
    const list = new Shortlist<Each>(this.buyer, this.budget, noise);
    for (const option of options.toSorted(byPrice)) if (this.affords(option.price)) list.add(option);
    return list.options;
  }

  /** The best of all pairs. Each option on the left walks along the right, past the pairs that are already beaten. */
  pairs(first: Options, second: Options, cases: number, join: Join): Options {
    const [left, right] = [this.thinned(first), this.thinned(second)];
    const list = new Shortlist(this.buyer, this.budget);
    const queue = new Queue<Option & { row: number; column: number }>([], byPrice);
    const both = new Array<number>(cases).fill(0);
    const walk = (row: number, column: number): void => {
      for (const own = left[row]; column < right.length; column++) {
        join(own.chances, right[column].chances, both);
        if (!list.wants(both)) continue;
        const price = own.price + right[column].price;
        const bought = [own.bought, right[column].bought] as const;
        if (this.affords(price)) queue.push({ price, chances: both.slice(), bought, row, column });
        return;
      }
    };
    left.forEach((_, row) => walk(row, 0));
    for (let next; (next = queue.pop()); walk(next.row, next.column + 1)) list.add(next);
    return list.options;
  }

  /**
   * Of a gate that needs so many of its inputs, which are independent in each case. On the way, an option holds
   * the chance of at least j successes so far, for each j that can still decide the gate.
   */
  atLeast(needed: number, inputs: readonly Options[]): Options {
    const [first, ...rest] = inputs.toSorted((a, b) => a.length - b.length);
    const cases = first[0].chances.length;
    const lowest = (seen: number): number => Math.max(1, needed - (inputs.length - seen));
    return rest.reduce((before, input, index) => {
      const seen = index + 1;
      const [oldLow, low, high] = [lowest(seen), lowest(seen + 1), Math.min(seen + 1, needed)];
      return this.pairs(before, input, (high - low + 1) * cases, (old, own, both) => {
        for (let j = low, to = 0; j <= high; j++) {
          for (let at = 0, from = (j - oldLow) * cases; at < cases; at++, from++) {
            const already = j > seen ? 0 : old[from];
            both[to++] = already * (1 - own[at]) + (j === 1 ? 1 : old[from - cases]) * own[at];
          }
        }
      });
    }, first);
  }
}

function byPrice(a: Option, b: Option): number {
  return a.price < b.price ? -1 : Number(a.price > b.price);
}
