import type { Constraint } from './constraint';
import { Linear, type Point } from './linear';
import type { Rational } from './rational';
import { type Infimum, Simplex } from './simplex';

/** Constraints that are linked by their variables. */
export class Component {
  readonly constraints: Constraint[] = [];
  readonly variables: string[] = [];
  private cachedSolver?: Simplex;

  get solver(): Simplex {
    if (!this.cachedSolver || this.cachedSolver.isTorn) this.cachedSolver = new Simplex(this.constraints);
    return this.cachedSolver;
  }
}

/** A system solved part by part, so that a thousand unrelated parameters make a thousand tiny problems. */
export class Components {
  readonly all: readonly Component[];
  private readonly byVariable = new Map<string, Component>();
  private cachedFeasible?: boolean;

  /** Each constraint has a variable. */
  constructor(constraints: readonly Constraint[]) {
    for (const constraint of constraints) {
      let home = this.byVariable.get(constraint.variables[0]) ?? new Component();
      for (const name of constraint.variables) {
        const other = this.byVariable.get(name);
        if (!other) this.adopt(home, [name], []);
        else if (other !== home) {
          const [large, small] =
            other.variables.length > home.variables.length ? [other, home] : [home, other];
          this.adopt(large, small.variables, small.constraints);
          home = large;
        }
      }
      home.constraints.push(constraint);
    }
    this.all = [...new Set(this.byVariable.values())];
  }

  get feasible(): boolean {
    return (this.cachedFeasible ??= this.all.every(({ solver }) => solver.feasible));
  }

  touching(variables: Iterable<string>): Component[] {
    const found = new Set<Component>();
    for (const name of variables) {
      const component = this.byVariable.get(name);
      if (component) found.add(component);
    }
    return [...found];
  }

  /** For a feasible system only. */
  minimize(objective: Linear): Infimum {
    const shares = new Map<Component, [string, Rational][]>();
    for (const term of objective.terms) {
      const component = this.byVariable.get(term[0]);
      if (!component) return { value: '-inf', attained: false };
      if (!shares.get(component)?.push(term)) shares.set(component, [term]);
    }
    let [value, attained] = [objective.constant, true];
    for (const [{ solver }, terms] of shares) {
      const least = solver.minimize(Linear.of(value, terms));
      if (least.value === '-inf') return least;
      value = least.value;
      attained &&= least.attained;
    }
    return { value, attained };
  }

  /** For a feasible system only. */
  point(): Point {
    return new Map(this.all.flatMap(({ solver }) => [...solver.point()]));
  }

  private adopt(home: Component, variables: readonly string[], constraints: readonly Constraint[]): void {
    for (const name of variables) {
      home.variables.push(name);
      this.byVariable.set(name, home);
    }
    for (const constraint of constraints) home.constraints.push(constraint);
  }
}
