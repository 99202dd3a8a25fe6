import { Constraint, Linear, type Polyhedron } from '../../geometry';
import { postOrder } from '../../model';
import type { Timing } from '../timing/timing';
import { AT_START, type Circuit } from './circuit';
import type { Derivation } from './derivation';

/** The times of a derivation's cells, each the greatest of some sums of durations. */
export type CellTimes = ReadonlyMap<number, readonly Linear[]>;

/** Not all of these cells may happen before `time`. */
interface Race {
  readonly rivals: readonly number[];
  readonly time: Linear;
}

/** One case of a case split. Its `constraints` hold; what is `denied` is left to other cases. */
interface Case {
  readonly races: readonly Race[];
  readonly constraints: readonly Constraint[];
  readonly denied: ReadonlySet<string>;
  /** Whether each dependent, by its cell, fails by itself before it can be forced. */
  readonly lapses: ReadonlyMap<number, boolean>;
}

/** A dependent or a PAND that does not count might lose a race by the help of steps that do not count either. */
export class NeedsAutomata extends Error {}

/**
 * The conditions, any one of them, under which a derivation is what happens: no cell that counts has an earlier
 * cause than the chosen one, each PAND sees its inputs in turn, and no forced leaf has run out of time.
 * `timing` knows the durations' ranges.
 */
export class Races {
  private readonly circuit: Circuit;

  constructor(
    private readonly derivation: Derivation,
    private readonly holding: ReadonlySet<number>,
    private readonly times: CellTimes,
    private readonly timing: Timing,
  ) {
    this.circuit = derivation.circuit;
  }

  *conditions(): Generator<readonly Constraint[], void> {
    const pending: Case[] = [{ races: this.races(), constraints: [], denied: new Set(), lapses: new Map() }];
    for (let current; (current = pending.pop());) {
      const known = this.timing.domain.and(current.constraints);
      if (known.isEmpty()) continue;
      let cases: Case[] | undefined;
      for (let index = 0; index < current.races.length && !cases; index++) {
        cases = this.split(current, index, known);
      }
      if (cases) for (const each of cases) pending.push(each);
      else yield current.constraints;
    }
  }

  private races(): Race[] {
    return this.derivation.counted.flatMap((cell) => {
      const { inputs, start, role } = this.circuit.cells[cell];
      const chosen = this.derivation.places.get(cell);
      const rivals = inputs.filter(
        (input, place) => chosen?.includes(place) === false && this.holding.has(input),
      );
      const lifetime = role === 'forced' && this.circuit.leafOf(this.circuit.cells[cell]).maxTime;
      const earlier = this.circuit.isOrdered(this.circuit.cells[cell]) ? inputs.slice(0, -1) : [];
      const turns = earlier.flatMap((input, place) =>
        this.times.get(input)!.map((time) => ({ rivals: [start, inputs[place + 1]], time })),
      );
      return this.times
        .get(cell)!
        .flatMap((time): Race[] => [
          ...rivals.map((rival) => ({ rivals: [start, rival], time })),
          ...(lifetime ? [{ rivals: [start], time: time.minus(lifetime) }] : []),
        ])
        .concat(turns);
    });
  }

  /** Undefined when the race is won, no case when it is lost, and otherwise cases that each know more. */
  private split(whole: Case, index: number, known: Polyhedron): Case[] | undefined {
    const { rivals, time } = whole.races[index];
    const cone = postOrder(rivals, (cell) =>
      this.isOpen(cell) ? [this.circuit.cells[cell].start, ...this.circuit.cells[cell].inputs] : [],
    );
    this.timing.budget.tick(10 * cone.length);
    // For each cell, the bounds that would each keep it from being early.
    const excuses = new Map(
      cone.map((cell) => [
        cell,
        this.excuses(cell, time).filter(({ key, truth }) => truth !== false && !whole.denied.has(key)),
      ]),
    );
    const sure = new Set(
      cone.filter(
        (cell) => whole.lapses.get(cell) || excuses.get(cell)!.some((bound) => known.implies(bound)),
      ),
    );
    const early = this.early(cone, (cell) => sure.has(cell));
    if (!rivals.every((rival) => early.has(rival))) return undefined;

    const mayLapse = (cell: number): boolean =>
      this.isOpen(cell) && this.circuit.cells[cell].role === 'dependent' && !whole.lapses.has(cell);
    const mayDisorder = (cell: number): boolean =>
      this.isOpen(cell) && this.circuit.isOrdered(this.circuit.cells[cell]);
    const doubtful = [...early].filter(
      (cell) => excuses.get(cell)!.length > 0 || mayLapse(cell) || mayDisorder(cell),
    );
    const atBest = this.early(cone, (cell) => sure.has(cell) || doubtful.includes(cell));
    if (rivals.every((rival) => atBest.has(rival))) return [];

    const rest = { ...whole, races: whole.races.slice(index) };
    const [bound] = doubtful.flatMap((cell) => excuses.get(cell)!);
    if (bound) {
      return [
        { ...rest, denied: new Set(rest.denied).add(bound.key) },
        { ...rest, constraints: [...rest.constraints, bound] },
      ];
    }
    const dependent = doubtful.find(mayLapse);
    if (dependent === undefined) throw new NeedsAutomata();
    const fated = (lapses: boolean): Case['lapses'] => new Map(rest.lapses).set(dependent, lapses);
    return [
      { ...rest, lapses: fated(false) },
      { ...rest, lapses: fated(true), races: [...rest.races, ...this.outlasted(dependent)] },
    ];
  }

  /** A cell that could happen, but whose time the derivation does not give. */
  private isOpen(cell: number): boolean {
    return !this.times.has(cell) && this.holding.has(cell);
  }

  private excuses(cell: number, time: Linear): Constraint[] {
    const own = this.times.get(cell);
    if (own) return own.map((term) => Constraint.of(term, '>=', time));
    // A dependent that needs no time can always fail first.
    const isDependent = this.circuit.cells[cell].role === 'dependent';
    return isDependent
      ? [Constraint.of(this.circuit.leafOf(this.circuit.cells[cell]).minTime, '<=', Linear.zero)]
      : [];
  }

  /** The least set of cells that happen too early. */
  private early(cone: readonly number[], excused: (cell: number) => boolean): Set<number> {
    const early = new Set<number>();
    for (let size = -1; size < early.size;) {
      size = early.size;
      for (const cell of cone) {
        if (excused(cell)) continue;
        if (this.times.has(cell)) early.add(cell);
        if (!this.isOpen(cell)) continue;
        const { start, inputs, needs } = this.circuit.cells[cell];
        if (early.has(start) && inputs.filter((input) => early.has(input)).length >= needs) early.add(cell);
      }
    }
    return early;
  }

  /** A dependent can fail by itself when no trigger succeeds before its `mintime` is over. */
  private outlasted(dependent: number): Race[] {
    const cell = this.circuit.cells[dependent];
    const starts = this.times.get(cell.start);
    if (!starts) throw new NeedsAutomata();
    const { minTime } = this.circuit.leafOf(cell);
    const triggers = this.circuit.cells[cell.inputs[1]].inputs;
    return triggers.flatMap((trigger) =>
      starts.map((start) => ({ rivals: [trigger], time: start.plus(minTime) })),
    );
  }
}

/**
 * The cells that count, each after its causes. Undefined when no run has such an order: when causes go round
 * in a circle, or a move is to start a node although it must wait for another move that starts it.
 */
export function causalOrder(derivation: Derivation): number[] | undefined {
  const { cells } = derivation.circuit;
  const before = new Map(
    derivation.counted.map((cell) => [
      cell,
      [cells[cell].start, ...derivation.chosenInputs(cell)].filter((cause) => cause !== AT_START),
    ]),
  );
  for (const cell of derivation.counted) {
    if (cells[cell].role !== 'start') continue;
    const [winner] = derivation.chosenInputs(cell);
    for (const move of cells[cell].inputs) if (move !== winner) before.get(move)?.push(winner);
  }
  const order = postOrder(derivation.counted, (cell) => before.get(cell)!);
  const ranks = new Map(order.map((cell, rank) => [cell, rank]));
  return order.every((cell, rank) => before.get(cell)!.every((cause) => ranks.get(cause)! < rank))
    ? order
    : undefined;
}
