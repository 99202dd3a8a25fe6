import { type Budget, postOrder } from '../../model';
import { deferred, type Family, product, union } from '../ranking/family';
import { compareItems, type Item, joined } from '../ranking/item';
import type { Circuit } from './circuit';
import { Diagrams, FALSE, TRUE } from './diagrams';

/** Diagrams recurse once per unit, and must stay well within the stack. */
export const MOST_DIAGRAM_UNITS = 2000;

/** The minimal cut sets of a circuit, as a decision diagram whose variables are its units. */
export class CutSets {
  /** Each after its children, and the two terminals first. No cut set is within another, so no `low` is `TRUE`. */
  private readonly nodes: readonly { variable: number; low: number; high: number }[];
  private readonly root: number;

  constructor(
    circuit: Circuit,
    /** In the order of the variables. */ private readonly units: readonly number[],
    private readonly budget: Budget,
  ) {
    const diagrams = new Diagrams(budget);
    const functions = new Array<number>(circuit.root + 1).fill(FALSE);
    units.forEach((unit, variable) => (functions[unit] = diagrams.literal(variable)));
    // Around a cycle of triggers, what holds is the least fixed point.
    for (let changed = true; changed; changed &&= circuit.cyclic) {
      changed = false;
      functions.forEach((old, cell) => {
        const { needs, inputs } = circuit.cells[cell];
        if (needs > 0)
          functions[cell] = atLeast(
            diagrams,
            needs,
            inputs.map((input) => functions[input]),
          );
        changed ||= functions[cell] !== old;
      });
    }
    const sets = diagrams.minimalSets(functions[circuit.root]);
    const places = new Map([
      [FALSE, FALSE],
      [TRUE, TRUE],
    ]);
    const children = (node: number): number[] =>
      node <= TRUE ? [] : [diagrams.low(node), diagrams.high(node)];
    for (const node of postOrder([sets], children)) if (node > TRUE) places.set(node, places.size);
    this.nodes = Array.from(places.keys(), (node) => ({
      variable: diagrams.variable(node),
      low: places.get(diagrams.low(node))!,
      high: places.get(diagrams.high(node))!,
    }));
    this.root = places.get(sets)!;
  }

  /** The cut sets with each unit replaced by each of its own scenarios. */
  family(unit: (cell: number) => Family | undefined): Family | undefined {
    const { budget, nodes } = this;
    const owns = this.units.map(unit).map((family) => (family?.at(0, budget) ? family : undefined));
    const counts = new Array<bigint | null>(nodes.length).fill(0n);
    const firsts = new Array<Item | undefined>(nodes.length).fill(undefined);
    nodes.forEach(({ variable, low, high }, index) => {
      if (index <= TRUE) return;
      budget.tick();
      const own = owns[variable];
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
      const { variable, low, high } = nodes[index];
      const [own, rest] = [owns[variable], familyAt(high)];
      const having = high === TRUE ? own : own && rest && product(own, rest);
      return union([having, familyAt(low)].filter((family) => family !== undefined));
    };
    return familyAt(this.root);
  }
}

function atLeast(diagrams: Diagrams, needs: number, inputs: readonly number[]): number {
  if (needs > inputs.length) return FALSE;
  // From the last variables to the first, each input is put on top of what is built.
  const sorted = inputs.toSorted((a, b) => diagrams.variable(b) - diagrams.variable(a));
  const having = Array.from({ length: needs + 1 }, (_, count): number => (count === 0 ? TRUE : FALSE));
  sorted.forEach((input, place) => {
    const fewest = Math.max(1, needs - (sorted.length - 1 - place));
    for (let count = Math.min(needs, place + 1); count >= fewest; count--) {
      having[count] = diagrams.or(having[count], diagrams.and(input, having[count - 1]));
    }
  });
  return having[needs];
}
