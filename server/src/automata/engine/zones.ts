import { compare, Constraint, Linear, type Polyhedron } from '../../geometry';
import { type Budget, TOTAL_TIME } from '../../model';
import { join } from './convex-union';
import { JUST_NOW } from './machine';

/**
 * A bound on a clock, which is the time since an origin. Leaves that start together share their origin,
 * so a zone has a variable for each such instant and not for each leaf. Origin 0 is time zero.
 */
export interface Bound {
  readonly origin: number;
  readonly upper: boolean;
  readonly value: Linear;
}

/** What happens to the clocks on entering a state. */
export interface Passage {
  /** For each origin of the new state from 1 on, its number in the old state, or `JUST_NOW`. The rest are dropped. */
  readonly origins: readonly number[];
  /** Whether time cannot pass. */
  readonly frozen: boolean;
  readonly invariant: readonly Bound[];
}

/** A set of values of the timing parameters, the origins, and the present time, which is `TOTAL_TIME`. */
export interface Zone {
  readonly id: number;
  readonly set: Polyhedron;
}

export const NOW = Linear.variable(TOTAL_TIME);

/** No parameter can have such a name. */
export function originName(origin: number): string {
  return `@${origin}`;
}

const REMEMBERED = 30_000;
const WORK_OF_AN_OPERATION = 200;

/** Operations on zones. Very many states have the same few zones, so each result is worked out once. */
export class Zones {
  private readonly bySet = new Map<string, Zone>();
  private readonly results = new Map<string, Zone | undefined>();
  private readonly keys = new WeakMap<Linear, string>();
  private count = 0;

  constructor(
    private readonly budget: Budget,
    /** Holds in every zone. */
    private readonly limit: readonly Constraint[],
  ) {}

  of(set: Polyhedron): Zone {
    const { key } = set;
    if (!this.bySet.has(key)) this.bySet.set(key, { id: this.count++, set });
    return this.bySet.get(key)!;
  }

  /** The part of a zone that meets a guard. This and the methods below give undefined for an empty zone. */
  restrict(zone: Zone, guard: readonly Bound[]): Zone | undefined {
    if (guard.length === 0) return zone;
    const bounds = tightest(guard);
    return this.once(`${zone.id} & ${this.keyOf(bounds)}`, () => zone.set.and(bounds.map(constraintOf)));
  }

  enter(zone: Zone, { origins, frozen, invariant }: Passage): Zone | undefined {
    const bounds = tightest(invariant);
    return this.once(`${zone.id} > ${origins.join()} ${frozen} ${this.keyOf(bounds)}`, () => {
      const entry = withOrigins(zone.set, origins);
      return (frozen ? entry : later(entry)).and([...bounds.map(constraintOf), ...this.limit]).simplified();
    });
  }

  /** Adds a zone to a union in which no two zones have a convex union, and keeps it so. */
  merge(union: Zone[], added: Zone): void {
    if (union.includes(added)) return;
    let zone = added;
    for (let index = 0; index < union.length; index++) {
      const other = union[index];
      const both = this.once(`${other.id} | ${zone.id}`, () => join(other.set, zone.set));
      if (both === other && zone === added) return;
      if (!both) continue;
      zone = both;
      union.splice(index, 1);
      index = -1;
    }
    union.push(zone);
  }

  private once(key: string, compute: () => Polyhedron | undefined): Zone | undefined {
    this.budget.tick();
    if (this.results.has(key)) return this.results.get(key);
    if (this.results.size >= REMEMBERED) for (const memory of [this.results, this.bySet]) memory.clear();
    this.budget.tick(WORK_OF_AN_OPERATION);
    const set = compute();
    const zone = !set || set.isEmpty() ? undefined : this.of(set);
    this.results.set(key, zone);
    return zone;
  }

  private keyOf(bounds: readonly Bound[]): string {
    const parts = bounds.map(({ origin, upper, value }) => {
      if (!this.keys.has(value)) this.keys.set(value, value.key);
      return `${origin}${upper ? '<' : '>'}${this.keys.get(value)}`;
    });
    return parts.join(' ');
  }
}

/** Of the constant bounds on one side of one clock, only the tightest. */
function tightest(bounds: readonly Bound[]): readonly Bound[] {
  if (bounds.length < 2) return bounds;
  const kept = new Map<number | Bound, Bound>();
  for (const bound of bounds) {
    const key = bound.value.isConstant ? 2 * bound.origin + Number(bound.upper) : bound;
    const rival = kept.get(key);
    if (!rival || compare(bound.value.constant, rival.value.constant) === (bound.upper ? -1 : 1))
      kept.set(key, bound);
  }
  return [...kept.values()];
}

function constraintOf({ origin, upper, value }: Bound): Constraint {
  const instant = origin === 0 ? value : value.plus(Linear.variable(originName(origin)));
  return Constraint.of(NOW, upper ? '<=' : '>=', instant);
}

function withOrigins(set: Polyhedron, origins: readonly number[]): Polyhedron {
  const renamed = new Map(
    origins.map((old, index) => [originName(old), Linear.variable(originName(index + 1))]),
  );
  const dead = [...set.variables].filter((name) => name.startsWith('@') && !renamed.has(name));
  const fresh = renamed.get(originName(JUST_NOW));
  return set
    .eliminate(dead)
    .substitute(renamed)
    .and(fresh ? [Constraint.of(fresh, '=', NOW)] : []);
}

/** The points that waiting leads to: the present keeps its lower bounds and loses its upper ones. */
function later(set: Polyhedron): Polyhedron {
  const bounds = set.constraints.flatMap((constraint) => constraint.inequalities());
  return set.eliminate([TOTAL_TIME]).and(bounds.filter((bound) => bound.coefficient(TOTAL_TIME) > 0n));
}
