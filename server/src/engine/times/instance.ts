import { type Constraint, type Linear, type Polyhedron, rational, type Rational, sign } from '../../geometry';
import type { Leaf } from '../../model';
import { inDomain, regionsOf, timeSetOf } from './regions';
import { between, isInterval, type TimeSet } from './span';
import { Timing } from './timing';

/** The model with some parameters fixed where they suit the attacker best, so that numbers can stand for them. */
export interface Instance {
  readonly timing: Timing;
  durations(leaf: Leaf): TimeSet;
  amount(weight: Linear): Linear;
  /** From a set that still has all the parameters. */
  times(times: TimeSet): TimeSet;
}

export function exactInstance(timing: Timing): Instance {
  return {
    timing,
    durations: (leaf) => between(leaf.minTime, leaf.maxTime),
    amount: (same) => same,
    times: (same) => same,
  };
}

/** For each parameter, the way that every use would have it go: up, down, or 0 when they disagree. */
export class Wishes {
  readonly directions = new Map<string, number>();
  /** Timing parameters: one that can grow without end takes the upper bounds that it is in with it. */
  readonly timed = new Set<string>();

  /** Would have the expression rise (1), fall (-1) or stay as it is (0). */
  add({ terms }: Linear, direction: number): void {
    if (terms.size === 0) return;
    for (const [name, coefficient] of terms) {
      const wish = direction * sign(coefficient);
      this.directions.set(name, (this.directions.get(name) ?? wish) === wish ? wish : 0);
    }
  }

  /** Wider intervals only add runs. Where upper bounds play no part, they yield to the lower ones. */
  addDurations(leaves: readonly Leaf[], highMatters: (leaf: Leaf) => boolean): void {
    const indifferent = new Wishes();
    for (const leaf of leaves) {
      for (const bound of [leaf.minTime, leaf.maxTime])
        for (const name of bound?.terms.keys() ?? []) this.timed.add(name);
      this.add(leaf.minTime, -1);
      if (leaf.maxTime) (highMatters(leaf) ? this : indifferent).add(leaf.maxTime, 1);
    }
    for (const [name, wish] of indifferent.directions)
      if (!this.directions.has(name)) this.directions.set(name, wish);
  }
}

/** Moves each parameter as far as it is wished to go, where no other parameter stands in its way. */
export function favouredInstance(exact: Timing, { directions, timed }: Wishes): Instance {
  const values = new Map<string, Rational>();
  const endless = new Set<string>();
  for (const [name, direction] of directions) {
    if (direction === 0) continue;
    const bounds = exact.domain.about([name]).constraints.flatMap((constraint) => constraint.inequalities());
    const stops = bounds.filter((bound) => bound.coefficient(name) * BigInt(direction) < 0n);
    if (stops.length === 0 && timed.has(name)) endless.add(name);
    const end = nearestEnd(stops);
    if (end) values.set(name, end);
  }
  if (values.size + endless.size === 0) return exactInstance(exact);

  const fixed = (set: Polyhedron): Polyhedron => {
    const rest = set.substitute(values);
    return rest.eliminate([...rest.variables].filter((name) => endless.has(name)));
  };
  const timing = new Timing(fixed(exact.domain), exact.budget);
  return {
    timing,
    durations({ minTime, maxTime }) {
      const isEndless =
        !maxTime || (!maxTime.isConstant && [...maxTime.terms.keys()].some((name) => endless.has(name)));
      return between(minTime.substitute(values), isEndless ? null : maxTime.substitute(values));
    },
    amount: (weight) => weight.substitute(values),
    times: (times) =>
      times.every(isInterval)
        ? times
        : timeSetOf(inDomain(regionsOf(times), exact.domain).map(fixed), timing),
  };
}

/** Where bounds on one side of one parameter stop it, if that is a number that it can take. */
function nearestEnd(stops: readonly Constraint[]): Rational | undefined {
  if (stops.some(({ variables }) => variables.length > 1)) return undefined;
  const ends = stops.map(({ constant, coefficients }) => rational(-constant, coefficients[0]));
  return ends.find((end) => stops.every((stop) => stop.holdsAt(new Map([[stop.variables[0], end]]))));
}
