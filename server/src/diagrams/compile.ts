import { type Budget, postOrder } from '../model';
import { isCyclic } from './circuit';
import { type Diagram, finished, type Meaning } from './diagram';
import type { Part, DiagramPlan } from './plan';
import { FALSE, Store, TRUE } from './store';

/** The work that a variable order gets in its first turn, plus a little for each cell. */
const FIRST_TURN = 4000;
/** The most promising order gets this many times the work of each other one. */
const LEAD = 16;

/** The binary decision diagram of a circuit. Undefined when it would not fit in a few hundred megabytes. */
export function compile(
  { parts, size, origins, everyCell }: DiagramPlan,
  budget: Budget,
): Diagram | undefined {
  return finished(() => {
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
 * several take turns until one is done.
 */
function raced(
  part: Part,
  store: Store,
  variableFor: (cell: number) => number,
  budget: Budget,
): readonly number[] {
  const { orders, cells } = part;
  const builds: Build[] = [];
  for (let work = FIRST_TURN + 4 * cells.length; ; work *= 2) {
    for (const [place, order] of orders.entries()) {
      const build = (builds[place] ??= new Build(
        part,
        store,
        new Map(order.cells.map((cell) => [cell, variableFor(cell)])),
      ));
      const functions = budget.attempt(place === 0 ? work : work / LEAD, () => build.functions());
      if (functions) return functions;
    }
  }
}

/** The functions of a part's cells in one order of the variables. It can be stopped, and then goes on from that cell. */
class Build {
  private readonly built: number[];
  private readonly isCyclic: boolean;
  private next = 0;
  private hasChanged = false;

  /** `variables` has, for each cell, the diagram of its variable alone. */
  constructor(
    private readonly part: Part,
    private readonly store: Store,
    private readonly variables: ReadonlyMap<number, number>,
  ) {
    this.built = new Array<number>(part.cells.length).fill(FALSE);
    this.isCyclic = isCyclic(part);
  }

  functions(): readonly number[] {
    const { part, store, built } = this;
    while (this.next < built.length) {
      const { inputs, needs, hasVariable } = part.cells[this.next];
      const enough = store.atLeast(
        needs,
        inputs.map((input) => built[input]),
      );
      const result = hasVariable ? store.and(this.condition(this.next), enough) : enough;
      this.hasChanged ||= result !== built[this.next];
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
