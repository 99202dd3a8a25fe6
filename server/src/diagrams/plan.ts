import { ascending } from '../common';
import type { Budget } from '../model';
import { Modules } from '../modules';
import { type BooleanCircuit, hasRivals, isCyclic, LEAF } from './circuit';
import { type VariableOrder, variableOrders } from './order';
import { simplified } from './simplify';

/** A module as a circuit of its own, in which each module below it is a leaf. */
export interface Part extends BooleanCircuit {
  /** For each of its cells, the number in the whole circuit. */
  readonly sources: readonly number[];
  readonly orders: readonly VariableOrder[];
}

/** A circuit made ready for `compile`. */
export interface DiagramPlan {
  /** Each after the modules below it, so the root's is last. */
  readonly parts: readonly Part[];
  /** How many cells the given circuit has. */
  readonly size: number;
  /** When the circuit was rewritten: for each new leaf, the given cell whose variable it is. */
  readonly origins?: readonly number[];
  readonly everyCell: boolean;
  /** A guess at the work, which can be far too high above `TRUSTED_WORK`. */
  readonly work: number;
}

/**
 * `rewritten` first simplifies the circuit, which takes milliseconds and can save seconds.
 * `every cell` leaves it as given too, and keeps the function of each cell in the diagram.
 */
export type PlanForm = 'rewritten' | 'as given' | 'every cell';

export function planOf(given: BooleanCircuit, form: PlanForm, budget: Budget): DiagramPlan {
  const isTied = hasRivals(given);
  const rewritten =
    form === 'rewritten' && !isTied && !isCyclic(given) ? simplified(given, budget) : undefined;
  const circuit = rewritten ?? given;
  const { cells, root } = circuit;
  const causes = (cell: number): readonly number[] => cells[cell].inputs;
  const mayStandAlone = (cell: number): boolean => !isTied && causes(cell).length > 0;
  const modules = new Modules({ size: cells.length, root, causes, mayStandAlone });
  const parts = modules.nodes
    .filter((cell) => modules.has(cell))
    .map((cell) => partOf(circuit, modules, cell, budget));
  const work = parts.reduce((sum, { orders }) => sum + orders[0].work, 0);
  return {
    parts,
    size: given.cells.length,
    origins: rewritten?.origins,
    everyCell: form === 'every cell',
    work,
  };
}

function partOf(whole: BooleanCircuit, modules: Modules, top: number, budget: Budget): Part {
  const { own, children } = modules.contentsOf(top);
  const sources = [...children, ...ascending(own)];
  budget.tick(sources.length);
  const places = new Map(sources.map((source, place) => [source, place]));
  const placed = (list: readonly number[]): number[] =>
    list.filter((cell) => places.has(cell)).map((cell) => places.get(cell)!);
  const cells = sources.map((source, place) => {
    const { inputs, needs, hasVariable, negates, rivals } = whole.cells[source];
    return place < children.length
      ? LEAF
      : { inputs: placed(inputs), needs, hasVariable, negates, rivals: rivals && placed(rivals) };
  });
  const root = places.get(top)!;
  return { cells, root, sources, orders: variableOrders({ cells, root }) };
}
