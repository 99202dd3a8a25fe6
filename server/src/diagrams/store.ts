import type { Budget } from '../model';

export const FALSE = 0;
export const TRUE = 1;

/** The variable of the two terminals, which comes after all others. */
export const NO_VARIABLE = 0x7fffffff;

/** A store of this size takes 180 MB, which no limit on the heap sees. */
const MOST_NODES = 2 ** 23;
/** A larger cache saves few steps, and makes each slower. */
const MOST_CACHED = 2 ** 18;
const STEPS_PER_TICK = 256;
const STEPS_PER_WORK = 8;
const UNKNOWN = -1;
/** A pending step: its two operands, its variable, the operands of its high half, and the result of its low half. */
const FRAME = 6;

/** The constants by which one loop does all three operations. A loop for each would need its own JIT warm-up. */
interface Operation {
  readonly id: number;
  /**
   * The terminal that leaves the other operand as it is. In any other case with a terminal, the result is the first.
   */
  readonly neutral: number;
  /** Where a node skips a variable, its high half is `node & mask`: itself in a function, and empty in a family. */
  readonly mask: number;
}

const AND: Operation = { id: 1, neutral: TRUE, mask: ~0 };
const OR: Operation = { id: 2, neutral: FALSE, mask: ~0 };
const DIFFERENCE: Operation = { id: 3, neutral: UNKNOWN, mask: 0 };

export class StoreFull extends Error {}

/**
 * The nodes of decision diagrams: binary ones for Boolean functions, or zero-suppressed ones for families of sets.
 * A node comes after its children. An operation that the budget stops leaves the store fit for use.
 */
export class Store {
  size = 2;
  /** Variable, low child, high child. */
  private nodes = new Int32Array([NO_VARIABLE, 0, 0, NO_VARIABLE, 0, 0]);
  private unique = new Int32Array(0);
  /** Operation, two operands, result. An entry may be overwritten. */
  private cache = new Int32Array(0);
  /** An operation goes as deep as there are variables, so recursion would overflow the call stack. */
  private readonly stack: number[] = [];
  private steps = 0;
  /** By node, as far as they are known. */
  private complements = Int32Array.of(TRUE, FALSE);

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

  /** The function that is `high` where the variable holds, and `low` elsewhere. Their variables come after it. */
  branch(variable: number, low: number, high: number): number {
    return low === high ? low : this.node(variable, low, high);
  }

  /** The sets of `low`, and those of `high` with the variable added. Their variables come after it. */
  sets(variable: number, low: number, high: number): number {
    return high === FALSE ? low : this.node(variable, low, high);
  }

  and(a: number, b: number): number {
    return this.apply(AND, a, b);
  }

  or(a: number, b: number): number {
    return this.apply(OR, a, b);
  }

  not(root: number): number {
    if (this.complements.length < this.size) {
      const known = this.complements;
      (this.complements = new Int32Array(4 * this.size).fill(UNKNOWN)).set(known);
    }
    const { complements } = this;
    for (const pending = [root]; complements[root] === UNKNOWN;) {
      const node = pending[pending.length - 1];
      const low = complements[this.low(node)];
      const high = complements[this.high(node)];
      if (low === UNKNOWN) pending.push(this.low(node));
      else if (high === UNKNOWN) pending.push(this.high(node));
      else {
        this.budget.tick(1 / STEPS_PER_WORK);
        const complement = this.branch(this.variable(node), low, high);
        complements[pending.pop()!] = complement;
        if (complement < complements.length) complements[complement] = node;
      }
    }
    return complements[root];
  }

  /** The sets of one family that are not in the other. In neither may a set be within another. */
  difference(a: number, b: number): number {
    return this.apply(DIFFERENCE, a, b);
  }

  /** The function that holds when so many of the given ones do. */
  atLeast(needs: number, inputs: readonly number[]): number {
    if (needs > inputs.length) return FALSE;
    // From the last variables to the first, each input is put on top of what is built.
    const sorted = inputs.toSorted((a, b) => this.variable(b) - this.variable(a));
    const having = new Array<number>(needs + 1).fill(FALSE).fill(TRUE, 0, 1);
    sorted.forEach((input, place) => {
      const fewest = Math.max(1, needs - (sorted.length - 1 - place));
      for (let count = Math.min(needs, place + 1); count >= fewest; count--) {
        having[count] = this.or(having[count], this.and(input, having[count - 1]));
      }
    });
    return having[needs];
  }

  private apply({ id, neutral, mask }: Operation, a: number, b: number): number {
    const { stack } = this;
    for (let end = 0; ;) {
      // AND and OR commute, so the cache holds their operands in one order.
      const swap = Math.max(0, a - b) & mask;
      a -= swap;
      b += swap;
      let result: number;
      if (a === b) result = a & mask;
      else if (Math.min(a, b) <= TRUE) result = a === neutral ? b : a;
      else result = this.recall(id, a, b);
      if (result === UNKNOWN) {
        const { nodes } = this;
        const top = Math.min(nodes[3 * a], nodes[3 * b]);
        stack[end] = a;
        stack[end + 1] = b;
        stack[end + 2] = top;
        stack[end + 3] = nodes[3 * a] === top ? nodes[3 * a + 2] : a & mask;
        stack[end + 4] = nodes[3 * b] === top ? nodes[3 * b + 2] : b & mask;
        stack[end + 5] = UNKNOWN;
        end += FRAME;
        if (nodes[3 * a] === top) a = nodes[3 * a + 1];
        if (nodes[3 * b] === top) b = nodes[3 * b + 1];
        continue;
      }
      while (end > 0 && stack[end - 1] !== UNKNOWN) {
        end -= FRAME;
        const low = stack[end + 5];
        result = result === (low & mask) ? low : this.node(stack[end + 2], low, result);
        this.remember(id, stack[end], stack[end + 1], result);
      }
      if (end === 0) return result;
      stack[end - 1] = result;
      a = stack[end - 3];
      b = stack[end - 2];
    }
  }

  private node(variable: number, low: number, high: number): number {
    if (3 * this.size === this.nodes.length) this.grow((this.size < MOST_CACHED ? 4 : 2) * this.size);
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
    const { nodes, unique } = this;
    const mask = unique.length - 1;
    for (let slot = hash(variable, low, high) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * unique[slot];
      if (at === 0 || (nodes[at + 1] === low && nodes[at + 2] === high && nodes[at] === variable))
        return slot;
    }
  }

  private recall(operation: number, a: number, b: number): number {
    if (++this.steps % STEPS_PER_TICK === 0) this.budget.tick(STEPS_PER_TICK / STEPS_PER_WORK);
    const { cache } = this;
    const at = (hash(operation, a, b) << 2) & (cache.length - 1);
    return cache[at] === operation && cache[at + 1] === a && cache[at + 2] === b ? cache[at + 3] : UNKNOWN;
  }

  private remember(operation: number, a: number, b: number, result: number): void {
    const { cache } = this;
    const at = (hash(operation, a, b) << 2) & (cache.length - 1);
    cache[at] = operation;
    cache[at + 1] = a;
    cache[at + 2] = b;
    cache[at + 3] = result;
  }

  private grow(capacity: number): void {
    if (capacity > MOST_NODES) throw new StoreFull();
    const old = this.nodes;
    this.nodes = new Int32Array(3 * capacity);
    this.nodes.set(old);
    this.unique = new Int32Array(2 * capacity);
    if (capacity <= MOST_CACHED) this.cache = new Int32Array(4 * capacity);
    // No two nodes are equal, so each takes the first free slot without reading the others.
    const [unique, mask] = [this.unique, 2 * capacity - 1];
    for (let node = 2; node < this.size; node++) {
      let slot = hash(old[3 * node], old[3 * node + 1], old[3 * node + 2]) & mask;
      while (unique[slot] !== 0) slot = (slot + 1) & mask;
      unique[slot] = node;
    }
  }
}

function hash(a: number, b: number, c: number): number {
  const mixed = (Math.imul(a, 0x9e3779b1) + Math.imul(b, 0x85ebca6b) + Math.imul(c, 0xc2b2ae35)) | 0;
  return mixed ^ (mixed >>> 15);
}
