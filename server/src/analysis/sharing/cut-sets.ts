import { type Budget, postOrder } from '../../model';
import { type Family, product, union } from '../ranking/family';
import type { Circuit } from './circuit';
import { Diagrams, FALSE, TRUE } from './diagrams';

/** Diagrams recurse once per unit, and must stay well within the stack. */
export const MOST_DIAGRAM_UNITS = 2000;

/** The minimal cut sets of a circuit, as a decision diagram whose variables are its units. */
export class CutSets {
  private readonly diagrams: Diagrams;
  private readonly nodes: readonly number[];

  constructor(
    circuit: Circuit,
    /** In the order of the variables. */ private readonly units: readonly number[],
    private readonly budget: Budget,
  ) {
    const diagrams = (this.diagrams = new Diagrams(budget));
    const functions = new Array<number>(circuit.root + 1).fill(FALSE);
    units.forEach((unit, variable) => (functions[unit] = diagrams.literal(variable)));
    // Around a cycle of triggers, what holds is the least fixed point.
    for (let changed = true; changed; changed &&= circuit.cyclic) {
      changed = false;
      functions.forEach((old, cell) => {
        const { needs, inputs } = circuit.cells[cell];
        if (needs > 0)
          functions[cell] = this.atLeast(
            needs,
            inputs.map((input) => functions[input]),
          );
        changed ||= functions[cell] !== old;
      });
    }
    const sets = diagrams.minimalSets(functions[circuit.root]);
    this.nodes = postOrder([sets], (node) => (node <= TRUE ? [] : [diagrams.low(node), diagrams.high(node)]));
  }

  /** The cut sets with each unit replaced by each of its own scenarios. */
  family(unit: (cell: number) => Family | undefined): Family | undefined {
    const { diagrams } = this;
    const families = new Map<number, Family | undefined>();
    for (const node of this.nodes) {
      if (node <= TRUE) continue;
      this.budget.tick();
      // No cut set is empty, and none is within another, so only a high edge can lead to the empty set.
      const [own, rest] = [unit(this.units[diagrams.variable(node)]), families.get(diagrams.high(node))];
      const having = diagrams.high(node) === TRUE ? own : own && rest && product(own, rest);
      const lacking = families.get(diagrams.low(node));
      families.set(node, having && lacking ? union([having, lacking]) : (having ?? lacking));
    }
    return families.get(this.nodes[this.nodes.length - 1]);
  }

  private atLeast(needs: number, inputs: readonly number[]): number {
    if (needs > inputs.length) return FALSE;
    const { diagrams } = this;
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
}
