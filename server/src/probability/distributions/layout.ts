import { postOrder } from '../../common';
import type { System, Unit } from '../dynamic/system';
import { isConstraint, takesTurns } from '../fault-graph';
import { isEndless, isInstant, numberOf } from '../laws';

/** A system in which the end of each node follows from the ends of its causes. */
export interface Layout {
  /** Each after its causes. The output is last. */
  readonly order: readonly number[];
  /** The nodes that act on several others, in that order. Each starts at time 0. */
  readonly shared: readonly number[];
  /** How many of those can end at a random time, once the others are known. */
  readonly integrals: number;
  /** The nodes whose failure a SOR or an XOR can tell from their running for ever. */
  readonly watched: ReadonlySet<number>;
  /** For each spare, how fast it ages until it is used. */
  readonly speeds: ReadonlyMap<number, number>;
}

export function causesOf({ inputs, forcers }: Unit): readonly number[] {
  return forcers.length === 0 ? inputs : [...inputs, ...forcers];
}

export function isRandom({ law }: Unit): boolean {
  return !!law && law.kind !== 'fixed' && !isEndless(law);
}

/** Undefined where nodes act on each other in some further way, as rivals for a spare do, or the inputs of a constraint. */
export function layoutOf({ units, outputs }: System): Layout | undefined {
  const order = postOrder(outputs, (id) => causesOf(units[id]));
  if (order.length < units.length || units.some((unit) => isConstraint(unit) || unit.canGiveUp))
    return undefined;
  const [uses, claims] = [units.map(() => 0), units.map(() => 0)];
  const watched = new Set<number>();
  for (const id of order.toReversed()) {
    const { kind, inputs } = units[id];
    for (const cause of causesOf(units[id])) uses[cause]++;
    inputs.forEach((input, place) => {
      if (kind === 'spare') claims[input]++;
      if (kind === 'xor' || (kind === 'sor' && place + 1 < inputs.length) || watched.has(id))
        watched.add(input);
    });
  }
  /** Only its one parent acts on it, or on anything below it. */
  const isPrivate: boolean[] = [];
  const startsEarly: boolean[] = [];
  const endsAtRandom: boolean[] = [];
  const speeds = new Map<number, number>();
  for (const id of order) {
    const unit = units[id];
    const { kind, inputs, forcers, early } = unit;
    const later = inputs.slice(1);
    // A cause that has not been seen is on a cycle of dependencies.
    if (claims[id] > 1 || causesOf(unit).some((cause) => isPrivate[cause] === undefined)) return undefined;
    if (takesTurns(unit) && later.some((input) => !isPrivate[input] || startsEarly[input])) return undefined;
    for (const spare of kind === 'spare' ? later : []) {
      const speed = isPrivate[spare] ? speedOf(units, spare) : undefined;
      if (
        speed === undefined ||
        (speed === 1 ? watched.has(id) : unit.isHot && speed === 0) ||
        unit.failsWithAny
      )
        return undefined;
      speeds.set(spare, speed);
    }
    isPrivate[id] = uses[id] === 1 && forcers.length === 0 && inputs.every((input) => isPrivate[input]);
    startsEarly[id] = early || inputs.some((input) => startsEarly[input]);
    endsAtRandom[id] =
      isRandom(unit) || causesOf(unit).some((cause) => uses[cause] === 1 && endsAtRandom[cause]);
  }
  const shared = order.filter((id) => uses[id] > 1);
  return { order, shared, integrals: shared.filter((id) => endsAtRandom[id]).length, watched, speeds };
}

/** Undefined unless being dormant slows all of a spare alike. */
function speedOf(units: System['units'], spare: number): number | undefined {
  const below = postOrder([spare], (id) => units[id].inputs).map((id) => units[id]);
  const ageing = ({ home, dormantSpeed }: Unit): number => (home < 0 ? 1 : numberOf(dormantSpeed));
  const timed = below.filter(({ law }) => law && !isEndless(law) && !isInstant(law));
  const speed = timed.length > 0 ? ageing(timed[0]) : 0;
  if (timed.some((unit) => ageing(unit) !== speed)) return undefined;
  const instants = below.filter(({ law }) => law && isInstant(law));
  // A leaf that takes no time ends at once or when it is woken, and a gate that minds order can tell which.
  const mindsOrder = below.some(({ kind }) => kind === 'pand' || kind === 'por');
  if (speed === 0) return mindsOrder && instants.length > 0 ? undefined : 0;
  if (instants.some((unit) => ageing(unit) === 0)) return undefined;
  return speed === 1 || (timed.every(isRandom) && below.every(({ kind }) => kind !== 'spare'))
    ? speed
    : undefined;
}
