import { postOrder } from '../common';
import type { Budget } from '../model';
import { isCyclic } from './circuit';
import { closingOrders } from './closing-order';
import { type Diagram, diagramOf, type Meaning } from './diagram';
import { TRUSTED_WORK } from './order';
import type { Part, DiagramPlan } from './plan';
import { FALSE, Store, TRUE } from './store';

/** The work that a variable order gets in its first turn, plus a little for each cell. */
const FIRST_TURN = 4000;
const GROWTH = 1.5;
/** The most promising order gets so many times the work of the best order of the other kind, and of each of the rest. */
const LEAD_OVER_SECOND = 4;
const LEAD = 16;

/** The binary decision diagram of a circuit. Undefined when it would not fit in a few hundred megabytes. */
export function compile(
  { parts, size, origins, everyCell }: DiagramPlan,
  budget: Budget,
): Diagram | undefined {
  return diagramOf(() => {
    const store = new Store(budget);
    const meanings: Meaning[] = [];
    const roots = new Map<number, number>();
    const functions = new Map<number, number>();
    let root = FALSE;
    for (const part of parts) {
      const variableFor = (cell: number): number => {
        const source = part.sources[cell];
        const node = roots.get(source);
        if (node !== undefined && node <= TRUE) return node;
        const meaning = node === undefined ? { cell: origins?.[source] ?? source } : { node };
        return store.branch(meanings.push(meaning) - 1, FALSE, TRUE);
      };
      const built = raced(part, store, variableFor, budget);
      roots.set(part.sources[part.root], (root = built[part.root]));
      if (everyCell) part.sources.forEach((source, cell) => functions.set(source, built[cell]));
    }
    return { store, meanings, cellCount: size, root, functions };
  }, budget);
}

/**
 * Builds a module's diagram. No variable order is good on all circuits, and a bad one costs exponentially more, so
 * several take turns until one is done. Of the best depth-first order and the best closing one, the one that has been
 * cheaper so far leads.
 */
function raced(
  part: Part,
  store: Store,
  variableFor: (cell: number) => number,
  budget: Budget,
): readonly number[] {
  const buildOf = (order: readonly number[]): Build => new Build(part, store, order, variableFor);
  const [first, ...others] = part.orders.map((order) => buildOf(order.cells));
  const firstTurn = FIRST_TURN + 4 * part.cells.length;
  const quick = first.advance(firstTurn, budget);
  if (quick) return quick;
  // These cost more to find, so they join only where the first turn was not enough.
  const isUnsure = part.orders[0].work >= TRUSTED_WORK;
  const [challenger, ...more] = isUnsure
    ? closingOrders(part, part.orders[0].cells, budget).map(buildOf)
    : [];
  let leaders = challenger ? [challenger, first] : [first];
  for (let work = firstTurn; ; work *= GROWTH) {
    for (const build of [...leaders, ...more, ...others]) {
      const share = build === leaders[0] ? 1 : build === leaders[1] ? LEAD_OVER_SECOND : LEAD;
      const functions = build.advance(work / share, budget);
      if (functions) return functions;
    }
    if (challenger) leaders = first.isCheaperThan(challenger) ? [first, challenger] : [challenger, first];
  }
}

/** The functions of a part's cells in one order of the variables. It can be stopped, and then goes on from that cell. */
class Build {
  private readonly built: number[];
  private readonly isCyclic: boolean;
  /** For each cell, the diagram of its variable alone. They are made in the first turn. */
  private readonly variables = new Map<number, number>();
  /** For each cell that it has begun, how many nodes it has made for that cell and those before it. */
  private readonly costs = [0];
  private next = 0;
  private hasChanged = false;

  constructor(
    private readonly part: Part,
    private readonly store: Store,
    private readonly order: readonly number[],
    private readonly variableFor: (cell: number) => number,
  ) {
    this.built = new Array<number>(part.cells.length).fill(FALSE);
    this.isCyclic = isCyclic(part);
  }

  /** Undefined when that much work is not enough. */
  advance(work: number, budget: Budget): readonly number[] | undefined {
    if (this.variables.size === 0)
      for (const cell of this.order) this.variables.set(cell, this.variableFor(cell));
    const start = this.store.size - this.costs[this.next];
    const functions = budget.attempt(work, () => this.functions(start));
    this.costs[this.next] = this.store.size - start;
    return functions;
  }

  /** All orders build the cells in the same sequence, so two can be compared where the one that is behind stands. */
  isCheaperThan(other: Build): boolean {
    const cell = Math.min(this.next, other.next);
    return this.costs[cell] < other.costs[cell];
  }

  private functions(start: number): readonly number[] {
    const { part, store, built } = this;
    while (this.next < built.length) {
      const { inputs, needs, hasVariable, negates } = part.cells[this.next];
      const enough = negates
        ? store.not(built[inputs[0]])
        : store.atLeast(
            needs,
            inputs.map((input) => built[input]),
          );
      const result = hasVariable ? store.and(this.condition(this.next), enough) : enough;
      this.hasChanged ||= result !== built[this.next];
      this.costs[this.next] = this.costs[this.next + 1] = store.size - start;
      built[this.next++] = result;
      if (this.next === built.length && this.isCyclic && this.hasChanged)
        [this.next, this.hasChanged] = [0, false];
    }
    return built.with(part.root, this.forSomeChoice(built[part.root]));
  }

  /** The function that holds when a cell's variable does, and that of no rival with a lower number. */
  private condition(cell: number): number {
    const { part, store, variables } = this;
    const isNotChosen = (rival: number): number =>
      store.branch(store.variable(variables.get(rival)!), TRUE, FALSE);
    const earlier = part.cells[cell].rivals?.filter((rival) => rival < cell) ?? [];
    return earlier.reduce((all, rival) => store.and(all, isNotChosen(rival)), variables.get(cell)!);
  }

  /** Quantifies the rivals' variables away: the result holds when `f` does for some choice of winners. */
  private forSomeChoice(f: number): number {
    const { part, store, variables } = this;
    const choices = new Set(
      [...variables].filter(([cell]) => part.cells[cell].rivals).map(([, node]) => store.variable(node)),
    );
    if (choices.size === 0) return f;
    const images = new Map([FALSE, TRUE].map((node) => [node, node]));
    for (const node of postOrder([f], (each) => (each > TRUE ? [store.low(each), store.high(each)] : []))) {
      if (node <= TRUE) continue;
      const [variable, low, high] = [
        store.variable(node),
        images.get(store.low(node))!,
        images.get(store.high(node))!,
      ];
      images.set(node, choices.has(variable) ? store.or(low, high) : store.branch(variable, low, high));
    }
    return images.get(f)!;
  }
}
