import type { Budget } from '../model';

export const FALSE = 0;
export const TRUE = 1;

/** Operations recurse once for each variable, and must stay well within the stack. */
export const MOST_VARIABLES = 2000;

const NO_VARIABLE = 0x7fffffff;
const [AND, OR, MINIMAL, WITHOUT, EXISTS] = [1, 2, 3, 4, 5];
const STEPS_PER_TICK = 16;

/**
 * Decision diagrams in one store: binary ones for Boolean functions, and zero-suppressed ones for families of sets.
 * A node comes after its children.
 */
export class Diagrams {
  private size = 2;
  private capacity = 0;
  /** Variable, low child, high child. */
  private nodes = new Int32Array([NO_VARIABLE, 0, 0, NO_VARIABLE, 0, 0]);
  private unique = new Int32Array(0);
  /** Operation, two operands, result. An entry may be overwritten. */
  private cache = new Int32Array(0);
  private steps = 0;

  constructor(private readonly budget: Budget) {
    this.grow(256);
  }

  variable(node: number): number {
    return this.nodes[3 * node];
  }

  low(node: number): number {
    return this.nodes[3 * node + 1];
  }

  high(node: number): number {
    return this.nodes[3 * node + 2];
  }

  /** The function that holds when a variable has this value. */
  literal(variable: number, value = true): number {
    return value ? this.node(variable, FALSE, TRUE) : this.node(variable, TRUE, FALSE);
  }

  and(a: number, b: number): number {
    return this.apply(AND, a, b);
  }

  or(a: number, b: number): number {
    return this.apply(OR, a, b);
  }

  /** The function that holds when so many of the given ones do. */
  atLeast(needs: number, inputs: readonly number[]): number {
    if (needs > inputs.length) return FALSE;
    // From the last variables to the first, each input is put on top of what is built.
    const sorted = inputs.toSorted((a, b) => this.variable(b) - this.variable(a));
    const having = Array.from({ length: needs + 1 }, (_, count): number => (count === 0 ? TRUE : FALSE));
    sorted.forEach((input, place) => {
      const fewest = Math.max(1, needs - (sorted.length - 1 - place));
      for (let count = Math.min(needs, place + 1); count >= fewest; count--) {
        having[count] = this.or(having[count], this.and(input, having[count - 1]));
      }
    });
    return having[needs];
  }

  /** The function that holds when `f` does for some values of the variables in `cube`, a conjunction of them. */
  exists(f: number, cube: number): number {
    const top = this.variable(f);
    while (this.variable(cube) < top) cube = this.high(cube);
    if (f <= TRUE || cube === TRUE) return f;
    const known = this.recall(EXISTS, f, cube);
    if (known >= 0) return known;
    const [low, high] = [this.exists(this.low(f), cube), this.exists(this.high(f), cube)];
    const isFree = low === high || this.variable(cube) === top;
    return this.remember(EXISTS, f, cube, isFree ? this.or(low, high) : this.node(top, low, high));
  }

  /** The family of the minimal sets that make a monotone function true (Rauzy). */
  minimalSets(f: number): number {
    if (f <= TRUE) return f;
    const known = this.recall(MINIMAL, f, 0);
    if (known >= 0) return known;
    const high = this.without(this.minimalSets(this.high(f)), this.low(f));
    return this.remember(MINIMAL, f, 0, this.sets(this.variable(f), this.minimalSets(this.low(f)), high));
  }

  private apply(operation: number, a: number, b: number): number {
    if (a > b) return this.apply(operation, b, a);
    if (a === b) return a;
    if (a <= TRUE) return (a === TRUE) === (operation === AND) ? b : a;
    const known = this.recall(operation, a, b);
    if (known >= 0) return known;
    const top = Math.min(this.variable(a), this.variable(b));
    const splitA = this.variable(a) === top;
    const splitB = this.variable(b) === top;
    const low = this.apply(operation, splitA ? this.low(a) : a, splitB ? this.low(b) : b);
    const high = this.apply(operation, splitA ? this.high(a) : a, splitB ? this.high(b) : b);
    return this.remember(operation, a, b, low === high ? low : this.node(top, low, high));
  }

  /** The sets of a family that do not make `f` true. */
  private without(family: number, f: number): number {
    const top = this.variable(family);
    while (this.variable(f) < top) f = this.low(f);
    if (family === FALSE || f === TRUE) return FALSE;
    if (f === FALSE) return family;
    const known = this.recall(WITHOUT, family, f);
    if (known >= 0) return known;
    const split = this.variable(f) === top;
    const low = this.without(this.low(family), split ? this.low(f) : f);
    const high = this.without(this.high(family), split ? this.high(f) : f);
    return this.remember(WITHOUT, family, f, this.sets(top, low, high));
  }

  private sets(variable: number, low: number, high: number): number {
    return high === FALSE ? low : this.node(variable, low, high);
  }

  private node(variable: number, low: number, high: number): number {
    if (this.size === this.capacity) this.grow(4 * this.capacity);
    const slot = this.slot(variable, low, high);
    if (this.unique[slot] === 0) {
      this.nodes[3 * this.size] = variable;
      this.nodes[3 * this.size + 1] = low;
      this.nodes[3 * this.size + 2] = high;
      this.unique[slot] = this.size++;
    }
    return this.unique[slot];
  }

  private slot(variable: number, low: number, high: number): number {
    const mask = this.unique.length - 1;
    for (let slot = hash(variable, low, high) & mask; ; slot = (slot + 1) & mask) {
      const node = this.unique[slot];
      if (
        node === 0 ||
        (this.low(node) === low && this.high(node) === high && this.variable(node) === variable)
      )
        return slot;
    }
  }

  private recall(operation: number, a: number, b: number): number {
    if (++this.steps % STEPS_PER_TICK === 0) this.budget.tick(2);
    const { cache } = this;
    const at = 4 * (hash(operation, a, b) & (this.capacity - 1));
    return cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b ? cache[at + 3] : -1;
  }

  private remember(operation: number, a: number, b: number, result: number): number {
    const at = 4 * (hash(operation, a, b) & (this.capacity - 1));
    this.cache[at] = operation;
    this.cache[at + 1] = a;
    this.cache[at + 2] = b;
    return (this.cache[at + 3] = result);
  }

  private grow(capacity: number): void {
    const old = this.nodes;
    this.capacity = capacity;
    this.nodes = new Int32Array(3 * capacity);
    this.nodes.set(old);
    this.unique = new Int32Array(2 * capacity);
    this.cache = new Int32Array(4 * capacity);
    for (let node = 2; node < this.size; node++) {
      this.unique[this.slot(this.variable(node), this.low(node), this.high(node))] = node;
    }
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35);
  return mixed ^ (mixed >>> 15);
}
