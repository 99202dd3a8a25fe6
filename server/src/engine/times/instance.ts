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
  /** Puts the fixed values into a time set that still has all the parameters. */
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

/** For each parameter, the direction that helps the attacker in all its uses: 1, -1, or 0 when they disagree. */
export class Wishes {
  readonly directions = new Map<string, number>();
  /** The timing parameters. Where one can grow without end, each `maxtime` that has it becomes infinite. */
  readonly timed = new Set<string>();

  /** Records that the attacker gains if the expression rises (1) or falls (-1), or that it must not be fixed (0). */
  add({ terms }: Linear, direction: number): void {
    if (terms.size === 0) return;
    for (const [name, coefficient] of terms) {
      const wish = direction * sign(coefficient);
      this.directions.set(name, (this.directions.get(name) ?? wish) === wish ? wish : 0);
    }
  }

  /**
   * A wider interval only adds runs, so the attacker wants each `mintime` low and each `maxtime` high. Where a high
   * `maxtime` cannot help, it decides only the parameters that have no other use.
   */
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

/** Fixes each parameter at the end of its range that the attacker wants, unless that end depends on another. */
export function bestCaseInstance(exact: Timing, { directions, timed }: Wishes): Instance {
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

/** The tightest of some bounds on one side of a parameter. Undefined if it is strict or any has another parameter. */
function nearestEnd(stops: readonly Constraint[]): Rational | undefined {
  if (stops.some(({ variables }) => variables.length > 1)) return undefined;
  const ends = stops.map(({ constant, coefficients }) => rational(-constant, coefficients[0]));
  return ends.find((end) => stops.every((stop) => stop.holdsAt(new Map([[stop.variables[0], end]]))));
}
