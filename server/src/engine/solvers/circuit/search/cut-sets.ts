import {
  type BooleanCircuit,
  compile,
  type Diagram,
  FALSE,
  FIRST_VARIABLE,
  minimalSets,
  type DiagramPlan,
  TRUE,
} from '../../../../diagrams';
import type { Budget } from '../../../../model';
import { deferred, type Family, product, union } from '../../../ranking/family';
import { compareItems, type Item, joined } from '../../../ranking/item';
import { isUnit, type Network, ORIGIN_CELL } from '../network/network';

/** The network as a Boolean circuit. It has a variable for each unit, and for the win of each cell with rivals. */
export function booleanCircuitOf({ cells, root }: Network): BooleanCircuit {
  return {
    root,
    cells: cells.map((cell) => {
      const inputs = cell.inputs.filter((input) => input !== ORIGIN_CELL);
      const needs = Math.max(0, cell.needs - (cell.inputs.length - inputs.length));
      return { inputs, needs, hasVariable: isUnit(cell) || cell.rivals !== undefined, rivals: cell.rivals };
    }),
  };
}

/** The minimal cut sets of a formula, as a decision diagram. */
export class CutSets {
  /** No cut set is within another, so no low child is `TRUE`. */
  private constructor(
    private readonly diagram: Diagram,
    private readonly budget: Budget,
  ) {}

  /** Undefined when they take too much memory. */
  static of(plan: DiagramPlan, budget: Budget): CutSets | undefined {
    const succeeds = compile(plan, budget);
    const sets = succeeds && minimalSets(succeeds, budget);
    return sets && new CutSets(sets, budget);
  }

  /** Of `family`, only the cut sets whose units' amounts have the highest sum, and that sum. */
  heaviest(
    units: ReadonlyMap<number, Family>,
    amounts: ReadonlyMap<number, number>,
  ): { family?: Family; amount: number } {
    const { firstNode, tests, root } = this.diagram;
    const [lows, highs] = [this.diagram.lows.slice(), this.diagram.highs.slice()];
    const sums = new Float64Array(tests.length).fill(-Infinity);
    sums[TRUE] = 0;
    for (const [unit, amount] of amounts) sums[FIRST_VARIABLE + unit] = amount;
    for (let node = firstNode; node < tests.length; node++) {
      const having = sums[tests[node]] + sums[highs[node]];
      sums[node] = Math.max(having, sums[lows[node]]);
      if (having < sums[node]) highs[node] = FALSE;
      if (sums[lows[node]] < sums[node]) lows[node] = FALSE;
    }
    return { family: this.family(units, { ...this.diagram, lows, highs }), amount: sums[root] };
  }

  /** The cut sets with each unit replaced by each of its own candidates. No family of `units` is empty. */
  family(units: ReadonlyMap<number, Family>, diagram = this.diagram): Family | undefined {
    const { firstNode, tests, lows, highs, root } = diagram;
    const counts = new Array<bigint | null>(tests.length).fill(0n);
    const firsts = new Array<Item | undefined>(tests.length).fill(undefined);
    const families = new Map<number, Family>();
    counts[TRUE] = 1n;
    for (const [unit, family] of units) {
      families.set(FIRST_VARIABLE + unit, family);
      counts[FIRST_VARIABLE + unit] = family.count;
      firsts[FIRST_VARIABLE + unit] = family.items[0];
    }
    const gather = (node: number, test: number, low: number, high: number): void => {
      const own = firsts[test];
      const rest = firsts[high];
      const lacking = firsts[low];
      const having = high === TRUE ? own : own && rest && joined(own, rest);
      firsts[node] = having && (!lacking || compareItems(having, lacking) < 0) ? having : lacking;
      counts[node] = having ? total(counts[test], counts[high], counts[low]) : counts[low];
    };
    for (let node = firstNode; node < tests.length; node++) {
      this.budget.tick();
      gather(node, tests[node], lows[node], highs[node]);
    }

    const familyAt = (entry: number): Family | undefined => {
      const first = firsts[entry];
      if (first && !families.has(entry))
        families.set(
          entry,
          deferred(counts[entry], first, () => split(entry)),
        );
      return families.get(entry);
    };
    const split = (node: number): Family => {
      const [own, rest] = [familyAt(tests[node]), familyAt(highs[node])];
      const having = highs[node] === TRUE ? own : own && rest && product(own, rest);
      return union([having, familyAt(lows[node])].filter((family) => family !== undefined));
    };
    return familyAt(root);
  }
}

function total(own: bigint | null, rest: bigint | null, lacking: bigint | null): bigint | null {
  return own === null || rest === null || lacking === null ? null : own * rest + lacking;
}
