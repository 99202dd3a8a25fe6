import { Components } from './components';
import { Constraint } from './constraint';
import { Linear, type Point } from './linear';
import { poll } from './polling';
import { hardCore } from './presolve';
import { type Rational, sign, ZERO } from './rational';
import type { Infimum } from './simplex';

const FALSE = Constraint.of(Linear.zero, '>');

/** A convex set given by linear constraints, strict or not. A variable that none names is free. */
export class Polyhedron {
  static readonly universe = new Polyhedron([]);
  static readonly empty = new Polyhedron([FALSE]);

  private cachedKey?: string;
  private cachedSolver?: Components;

  private constructor(readonly constraints: readonly Constraint[]) {}

  static of(constraints: Iterable<Constraint>): Polyhedron {
    const distinct = new Map<string, Constraint>();
    for (const constraint of constraints) {
      if (constraint.truth === false) return Polyhedron.empty;
      if (constraint.truth === undefined) distinct.set(constraint.key, constraint);
    }
    return distinct.size === 0 ? Polyhedron.universe : new Polyhedron([...distinct.values()]);
  }

  /** Equal for the same constraints in any order; equal sets can still differ in it. */
  get key(): string {
    return (this.cachedKey ??= this.constraints
      .map(({ key }) => key)
      .sort()
      .join(' '));
  }

  get variables(): Set<string> {
    return new Set(this.constraints.flatMap(({ variables }) => variables));
  }

  private get solver(): Components {
    return (this.cachedSolver ??= new Components(this.constraints));
  }

  and(other: Polyhedron | readonly Constraint[]): Polyhedron {
    const added = other instanceof Polyhedron ? other.constraints : other;
    return added.length === 0 ? this : Polyhedron.of([...this.constraints, ...added]);
  }

  isEmpty(): boolean {
    return this === Polyhedron.empty || !this.solver.feasible;
  }

  /** The constraints that bear on these variables, directly or through others. Of a non-empty set only. */
  about(variables: Iterable<string>): Polyhedron {
    const components = this.solver.touching(variables);
    if (components.length === this.solver.all.length) return this;
    return Polyhedron.of(components.flatMap(({ constraints }) => constraints));
  }

  contains(point: Point): boolean {
    return this.constraints.every((constraint) => constraint.holdsAt(point));
  }

  /** Some point of the set, or undefined when it is empty. */
  point(): Point | undefined {
    return this.isEmpty() ? undefined : this.solver.point();
  }

  /** A point on no bound that the set does not lie in altogether. Of a non-empty set only. */
  innerPoint(): Point {
    const isLoose = (bound: Constraint): boolean =>
      bound.relation === '>=' && !this.implies(bound.opposite('>='));
    return new Polyhedron(
      this.constraints.map((bound) => (isLoose(bound) ? bound.withRelation('>') : bound)),
    ).point()!;
  }

  /** Undefined when the set is empty. */
  infimum(objective: Linear): Infimum | undefined {
    return this.isEmpty() ? undefined : this.solver.minimize(objective);
  }

  implies(constraint: Constraint): boolean {
    if (this.isEmpty()) return true;
    return constraint.inequalities().every(({ expression, relation }) => {
      const { value, attained } = this.solver.minimize(expression);
      if (value === '-inf') return false;
      return sign(value) > 0 || (sign(value) === 0 && (relation === '>=' || !attained));
    });
  }

  includes(other: Polyhedron): boolean {
    return this.constraints.every((constraint) => other.implies(constraint));
  }

  /** With the points that it only comes ever closer to. Of a non-empty set only. */
  closure(): Polyhedron {
    return Polyhedron.of(
      this.constraints.map((bound) => (bound.relation === '>' ? bound.withRelation('>=') : bound)),
    );
  }

  /** The directions in which the set goes on without end (its recession cone). Of a non-empty set only. */
  directions(): Polyhedron {
    return Polyhedron.of(
      this.closure().constraints.map(({ expression, relation }) =>
        Constraint.of(Linear.of(ZERO, expression.terms), relation),
      ),
    );
  }

  substitute(values: ReadonlyMap<string, Rational | Linear>): Polyhedron {
    return Polyhedron.of(this.constraints.map((constraint) => constraint.substitute(values)));
  }

  /** The values of the other variables for which some values of these lie in the set (Fourier–Motzkin). */
  eliminate(names: Iterable<string>): Polyhedron {
    let result = Polyhedron.of(this.constraints);
    for (const name of names) {
      const bounds = result.constraints.filter(({ variables }) => variables.includes(name));
      if (bounds.length === 0) continue;
      const rest = result.constraints.filter(({ variables }) => !variables.includes(name));
      const derived = cancelAll(name, bounds);
      result = Polyhedron.of([...rest, ...derived]);
      if (derived.length > bounds.length) result = result.simplified();
    }
    return result;
  }

  /**
   * Constraints that give the same set within `context`, with none redundant there,
   * and with `=` wherever a bound is always met.
   */
  simplified(context: Polyhedron = Polyhedron.universe): Polyhedron {
    if (this === Polyhedron.empty || context.isEmpty()) return Polyhedron.empty;
    if (this.includes(context)) return Polyhedron.universe;
    const whole = this.and(context.about(this.variables));
    const strict = (bound: Constraint): Constraint =>
      bound.relation === '>=' ? bound.withRelation('>') : bound;
    const isRoomy = isSolvable(whole.constraints.map(strict));
    if (!isRoomy && whole.isEmpty()) return Polyhedron.empty;
    const tightened = this.constraints
      .map((bound) =>
        !isRoomy && bound.relation === '>=' && whole.implies(bound.opposite('>='))
          ? bound.withRelation('=')
          : bound,
      )
      .filter((constraint) => !context.implies(constraint));
    const candidates = Polyhedron.of(tightened);
    const own = new Set(candidates.constraints);
    const redundant = new Set<Constraint>();
    const surrounding = context.about(candidates.variables).constraints;
    for (const { constraints } of new Components([...surrounding, ...own]).all) {
      const suspects = constraints.filter((constraint) => own.has(constraint));
      if (suspects.length < 2) continue;
      // Of two that can stand for each other, the one with more variables goes.
      for (const suspect of suspects.sort((a, b) => b.variables.length - a.variables.length)) {
        const others = constraints.filter((other) => other !== suspect && !redundant.has(other));
        if (!suspect.complement().some((outside) => isSolvable([...others, outside]))) redundant.add(suspect);
      }
    }
    return Polyhedron.of(candidates.constraints.filter((constraint) => !redundant.has(constraint)));
  }
}

function isSolvable(constraints: readonly Constraint[]): boolean {
  poll();
  return !Polyhedron.of(hardCore(constraints)).isEmpty();
}

function cancelAll(name: string, bounds: readonly Constraint[]): Constraint[] {
  const equality = bounds.find(({ relation }) => relation === '=');
  if (equality)
    return bounds.filter((bound) => bound !== equality).map((bound) => bound.cancel(name, equality));
  const uppers = bounds.filter((bound) => bound.coefficient(name) < 0n);
  const lowers = bounds.filter((bound) => bound.coefficient(name) > 0n);
  return lowers.flatMap((lower) => {
    poll();
    return uppers.map((upper) => lower.cancel(name, upper));
  });
}
