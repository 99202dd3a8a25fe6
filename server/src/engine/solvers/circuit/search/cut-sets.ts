import { type BooleanCircuit, Diagrams, FALSE, functionOf, TRUE } from '../../../../diagrams';
import { type Budget, postOrder } from '../../../../model';
import { deferred, type Family, product, union } from '../../../ranking/family';
import { compareItems, type Item, joined } from '../../../ranking/item';
import { isUnit, type Network, ORIGIN_CELL } from '../network/network';

/** Its variables are the units, and for each cell with rivals whether it is the one that wins. */
export function booleanCircuitOf({ cells, root }: Network): BooleanCircuit {
  return {
    root,
    cells: cells.map((cell) => {
      const inputs = cell.inputs.filter((input) => input !== ORIGIN_CELL);
      const needs = Math.max(0, cell.needs - (cell.inputs.length - inputs.length));
      return { inputs, needs, hasVariable: isUnit(cell) || cell.rivals !== undefined };
    }),
  };
}

/** The minimal cut sets of a formula, as a decision diagram. */
export class CutSets {
  /** Each after its children, and the two terminals first. No cut set is within another, so no `low` is `TRUE`. */
  private readonly nodes: readonly { unit: number; low: number; high: number }[];
  private readonly root: number;

  /** `order` has the cells with variables. */
  constructor(
    formula: Network,
    order: readonly number[],
    private readonly budget: Budget,
  ) {
    const diagrams = new Diagrams(budget);
    const variables = new Map(order.map((cell, variable) => [cell, variable]));
    const literal = (cell: number, value: boolean): number => diagrams.literal(variables.get(cell)!, value);
    const all = (parts: readonly number[]): number => diagrams.atLeast(parts.length, parts);
    const condition = (cell: number): number => {
      const earlier =
        formula.cells[cell].rivals?.filter((rival) => rival < cell && variables.has(rival)) ?? [];
      return variables.has(cell)
        ? all([literal(cell, true), ...earlier.map((rival) => literal(rival, false))])
        : FALSE;
    };
    const winners = order.filter((cell) => formula.cells[cell].rivals).map((cell) => literal(cell, true));
    const succeeds = diagrams.exists(
      functionOf(booleanCircuitOf(formula), diagrams, condition),
      all(winners),
    );

    const sets = diagrams.minimalSets(succeeds);
    const places = new Map([
      [FALSE, FALSE],
      [TRUE, TRUE],
    ]);
    const children = (node: number): number[] =>
      node <= TRUE ? [] : [diagrams.low(node), diagrams.high(node)];
    for (const node of postOrder([sets], children)) if (node > TRUE) places.set(node, places.size);
    this.nodes = Array.from(places.keys(), (node) => ({
      unit: order[diagrams.variable(node)],
      low: places.get(diagrams.low(node))!,
      high: places.get(diagrams.high(node))!,
    }));
    this.root = places.get(sets)!;
  }

  /** The cut sets with each unit replaced by each of its own candidates. No family of `units` is empty. */
  family(units: ReadonlyMap<number, Family>): Family | undefined {
    const { budget, nodes } = this;
    const counts = new Array<bigint | null>(nodes.length).fill(0n);
    const firsts = new Array<Item | undefined>(nodes.length).fill(undefined);
    nodes.forEach(({ unit, low, high }, index) => {
      if (index <= TRUE) return;
      budget.tick();
      const own = units.get(unit);
      const rest = firsts[high];
      const having = high === TRUE ? own?.items[0] : own && rest && joined(own.items[0], rest);
      const lacking = firsts[low];
      firsts[index] = having && (!lacking || compareItems(having, lacking) < 0) ? having : lacking;
      const restCount = high === TRUE ? 1n : counts[high];
      const lackingCount = counts[low];
      if (!having) counts[index] = lackingCount;
      else if (own!.count === null || restCount === null || lackingCount === null) counts[index] = null;
      else counts[index] = own!.count * restCount + lackingCount;
    });

    const families = new Map<number, Family>();
    const familyAt = (index: number): Family | undefined => {
      const first = firsts[index];
      if (first && !families.has(index))
        families.set(
          index,
          deferred(counts[index], first, () => split(index)),
        );
      return families.get(index);
    };
    const split = (index: number): Family => {
      const { unit, low, high } = nodes[index];
      const [own, rest] = [units.get(unit), familyAt(high)];
      const having = high === TRUE ? own : own && rest && product(own, rest);
      return union([having, familyAt(low)].filter((family) => family !== undefined));
    };
    return familyAt(this.root);
  }
}
