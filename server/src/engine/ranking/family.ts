import Queue from 'tinyqueue';
import type { Budget } from '../../model';
import { compareItems, type Item, joined } from './item';

/** What a family is made of. A product of no parts stands for the family's one item. */
interface Makeup {
  readonly operator: 'union' | 'product';
  readonly parts: readonly Family[];
}

/** Items in rising order, worked out only as far as they are read (Huang and Chiang's lazy k-best). */
export abstract class Family {
  readonly items: Item[] = [];
  done = false;

  /** `count` is null when only listing can tell. */
  constructor(readonly count: bigint | null) {}

  at(index: number, budget: Budget): Item | undefined {
    // Families nest as deeply as gates do, so recursion would overflow the call stack.
    const stack: Family[] = [];
    while (this.items.length <= index && !this.done) {
      for (stack.push(this); stack.length > 0;) {
        budget.tick();
        const awaited = stack[stack.length - 1].advance();
        if (awaited) stack.push(awaited);
        else stack.pop();
      }
    }
    return this.items[index];
  }

  /** Undefined for a family whose parts come from a search, one at a time. */
  abstract get makeup(): Makeup | undefined;

  /** The parts of its makeup that are not empty. */
  filledParts(budget: Budget): Family[] {
    return this.makeup?.parts.filter((part) => part.at(0, budget)) ?? [];
  }

  /** Adds an item or ends, unless it returns a family that must advance first. */
  protected abstract advance(): Family | undefined;

  protected add(next: Item | undefined): undefined {
    if (next) this.items.push(next);
    else this.done = true;
    return undefined;
  }
}

function lacks(family: Family, index: number): boolean {
  return family.items.length <= index && !family.done;
}

class Single extends Family {
  constructor(only: Item) {
    super(1n);
    this.items.push(only);
    this.done = true;
  }

  get makeup(): Makeup {
    return { operator: 'product', parts: [] };
  }

  protected advance(): undefined {
    return undefined;
  }
}

interface Cursor {
  readonly family: Family;
  readonly index: number;
}

const byCursor = (a: Cursor, b: Cursor): number =>
  compareItems(a.family.items[a.index], b.family.items[b.index]);

class Merge extends Family {
  private queue?: Queue<Cursor>;
  private unread!: Cursor[];
  /** The family that was last taken from `later`. The next cannot be better until this one's first item is out. */
  private newest?: Family;
  private reading = false;

  constructor(
    count: bigint | null,
    private readonly parts: readonly Family[],
    private readonly later?: Iterator<Family, void>,
  ) {
    super(count);
  }

  get makeup(): Makeup | undefined {
    return this.later ? undefined : { operator: 'union', parts: this.parts };
  }

  protected advance(): Family | undefined {
    if (!this.queue) {
      this.queue = new Queue([], byCursor);
      this.unread = this.parts.map((family) => ({ family, index: 0 }));
    }
    if (this.later && !this.newest) {
      // An iterator that has thrown looks as if it had ended, which would lose scenarios in silence.
      if (this.reading) throw new Error('A search that was given up has been read again.');
      this.reading = true;
      this.newest = this.later.next().value ?? this;
      this.reading = false;
      if (this.newest !== this) this.unread.push({ family: this.newest, index: 0 });
    }
    for (let cursor; (cursor = this.unread.at(-1)); this.unread.pop()) {
      if (lacks(cursor.family, cursor.index)) return cursor.family;
      if (cursor.index < cursor.family.items.length) this.queue.push(cursor);
    }
    const best = this.queue.pop();
    if (best) this.unread.push({ family: best.family, index: best.index + 1 });
    if (best?.family === this.newest) this.newest = undefined;
    return this.add(best?.family.items[best.index]);
  }
}

type Pair = readonly [number, number];

interface Queued {
  readonly item: Item;
  readonly pair: Pair;
}

class Product extends Family {
  private queue?: Queue<Queued>;
  private unread?: Pair[];

  constructor(
    private readonly left: Family,
    private readonly right: Family,
  ) {
    super(left.count === null || right.count === null ? null : left.count * right.count);
  }

  get makeup(): Makeup {
    return { operator: 'product', parts: [this.left, this.right] };
  }

  protected advance(): Family | undefined {
    const { left, right } = this;
    if (this.items.length === 0) {
      if (lacks(left, 0)) return left;
      if (lacks(right, 0)) return right;
      return this.add(left.items[0] && right.items[0] && joined(left.items[0], right.items[0]));
    }
    this.queue ??= new Queue<Queued>([], (a, b) => compareItems(a.item, b.item));
    this.unread ??= successors([0, 0]);
    for (let pair; (pair = this.unread.at(-1)); this.unread.pop()) {
      if (lacks(left, pair[0])) return left;
      if (lacks(right, pair[1])) return right;
      const [a, b] = [left.items[pair[0]], right.items[pair[1]]];
      if (a && b) this.queue.push({ item: joined(a, b), pair });
    }
    const best = this.queue.pop();
    if (best) this.unread = successors(best.pair);
    return this.add(best?.item);
  }
}

/** The pairs of indices to try after this one. Each pair follows only one other, so none is queued twice. */
function successors([left, right]: Pair): Pair[] {
  return right === 0
    ? [
        [left, 1],
        [left + 1, 0],
      ]
    : [[left, right + 1]];
}

class Deferred extends Family {
  private whole?: Family;

  constructor(
    count: bigint | null,
    first: Item,
    private readonly build: () => Family,
  ) {
    super(count);
    this.items.push(first);
  }

  get makeup(): Makeup {
    return { operator: 'union', parts: [(this.whole ??= this.build())] };
  }

  protected advance(): Family | undefined {
    this.whole ??= this.build();
    return lacks(this.whole, this.items.length) ? this.whole : this.add(this.whole.items[this.items.length]);
  }
}

/** A family that is built only if more than its first item is read. */
export function deferred(count: bigint | null, first: Item, build: () => Family): Family {
  return new Deferred(count, first, build);
}

export function single(only: Item): Family {
  return new Single(only);
}

/** The items of all the families, merged in order. No step set may be in two of them. */
export function union(parts: readonly Family[]): Family {
  if (parts.length === 1) return parts[0];
  return new Merge(totalCount(parts), parts);
}

export function totalCount(families: readonly Family[]): bigint | null {
  let total: bigint | null = 0n;
  for (const { count } of families) total = total === null || count === null ? null : total + count;
  return total;
}

/** The union of families, none empty, that come in the order of their first items. */
export function lazyUnion(count: bigint | null, parts: Iterator<Family, void>): Family {
  return new Merge(count, [], parts);
}

/** Each item of one family joined with each of the other, in order. They must have no leaf in common. */
export function product(left: Family, right: Family): Family {
  return new Product(left, right);
}
