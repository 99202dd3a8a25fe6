import { remembered } from '../../../../common';
import {
  type BooleanCircuit,
  compile,
  type Diagram,
  type DiagramPlan,
  FIRST_VARIABLE,
  minimalSets,
  TRUE,
} from '../../../../diagrams';
import type { Budget } from '../../../../model';
import { deferred, type Family, product, union } from '../../../ranking/family';
import { compareItems, type Item, item, joined } from '../../../ranking/item';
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

  /** The cut sets with each unit replaced by each of its own candidates, by class. No family of a unit is empty. */
  families({ units, sum }: Classes): Map<number, Family> {
    const { firstNode, tests, lows, highs, root } = this.diagram;
    const layers: Layer[] = [];
    const layerOf = (index: number): Layer => {
      while (layers.length <= index) layers.push(emptyLayer(tests.length));
      return layers[index];
    };
    layerOf(0).counts[TRUE] = 1n;
    layers[0].firsts[TRUE] = item(0n, []);
    for (const { unit, index, family } of units) {
      const { families, counts, firsts } = layerOf(index);
      families.set(FIRST_VARIABLE + unit, family);
      counts[FIRST_VARIABLE + unit] = family.count;
      firsts[FIRST_VARIABLE + unit] = family.items[0];
    }

    /** For each class of what a node tests, and each class of the rest of the cut sets that have it. */
    const forEachPair = (
      node: number,
      visit: (node: number, own: Layer, rest: Layer, both: Layer) => void,
    ): void => {
      for (let a = 0; a < layers.length; a++) {
        for (let b = 0; layers[a].firsts[tests[node]] && b < layers.length; b++) {
          this.budget.tick();
          const both = layers[b].firsts[highs[node]] && sum(a, b);
          if (both !== undefined) visit(node, layers[a], layers[b], layerOf(both));
        }
      }
    };
    const gather = (node: number, own: Layer, rest: Layer, { firsts, counts }: Layer): void => {
      const [test, high, other] = [tests[node], highs[node], firsts[node]];
      const having = high === TRUE ? own.firsts[test]! : joined(own.firsts[test]!, rest.firsts[high]!);
      if (!other || compareItems(having, other) < 0) firsts[node] = having;
      counts[node] = total(own.counts[test], rest.counts[high], counts[node]);
    };
    for (let node = firstNode; node < tests.length; node++) {
      for (const { firsts, counts } of layers) {
        firsts[node] = firsts[lows[node]];
        counts[node] = counts[lows[node]];
      }
      forEachPair(node, gather);
    }

    const familyAt = (layer: Layer, entry: number): Family =>
      remembered(layer.families, entry, () =>
        deferred(layer.counts[entry], layer.firsts[entry]!, () => split(layer, entry)),
      );
    const split = (layer: Layer, node: number): Family => {
      const parts = layer.firsts[lows[node]] ? [familyAt(layer, lows[node])] : [];
      forEachPair(node, (_, own, rest, both) => {
        if (both !== layer) return;
        const tested = familyAt(own, tests[node]);
        parts.push(highs[node] === TRUE ? tested : product(tested, familyAt(rest, highs[node])));
      });
      return union(parts);
    };
    return new Map(
      layers.flatMap((layer, index) => (layer.firsts[root] ? [[index, familyAt(layer, root)]] : [])),
    );
  }
}

/** The candidates of the units, in numbered classes. Class 0 is that of no step at all. */
export interface Classes {
  readonly units: readonly { readonly unit: number; readonly index: number; readonly family: Family }[];
  /** The class of two candidates together. Undefined for one that is not wanted. */
  readonly sum: (a: number, b: number) => number | undefined;
}

/** The step sets of one class, for each entry of a diagram. */
interface Layer {
  readonly counts: (bigint | null)[];
  readonly firsts: (Item | undefined)[];
  readonly families: Map<number, Family>;
}

function emptyLayer(size: number): Layer {
  return {
    counts: new Array<bigint | null>(size).fill(0n),
    firsts: new Array<Item | undefined>(size).fill(undefined),
    families: new Map(),
  };
}

function total(own: bigint | null, rest: bigint | null, others: bigint | null): bigint | null {
  return own === null || rest === null || others === null ? null : own * rest + others;
}
