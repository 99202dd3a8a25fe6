import { compare, Constraint, type Extended, Linear, Polyhedron, sign, ZERO } from '../../geometry';
import type { Budget } from '../../model';
import { lowest } from '../measures';

/** A longer list is also rid of what only several others together outgrow. */
const LONG_LIST = 6;

/** What holds of linear expressions throughout a set of parameter values. */
export class Comparisons {
  /** By the terms of two expressions, the least that those of the second exceed those of the first. */
  private readonly leastDifferences = new Map<string, Map<string, Extended>>();
  private readonly guards = new Map<string, Polyhedron>();

  constructor(
    readonly domain: Polyhedron,
    private readonly budget: Budget,
  ) {}

  atMost(a: Linear, b: Linear): boolean {
    if (a.terms === b.terms || (a.isConstant && b.isConstant)) return compare(a.constant, b.constant) <= 0;
    this.budget.tick();
    let row = this.leastDifferences.get(a.termsKey);
    if (!row) this.leastDifferences.set(a.termsKey, (row = new Map<string, Extended>()));
    let least = row.get(b.termsKey);
    if (!least) {
      this.budget.tick(10);
      row.set(b.termsKey, (least = lowest(Linear.of(ZERO, b.minus(a).terms), this.domain)));
    }
    return (
      typeof least !== 'string' &&
      compare(a.constant, sign(least) === 0 ? b.constant : b.constant.add(least)) <= 0
    );
  }

  /** Enough to show that the greatest of `a` never passes the greatest of `b`; null is infinite. */
  allAtMost(a: readonly Linear[] | null, b: readonly Linear[] | null): boolean {
    return !b || (a?.every((low) => b.some((high) => this.atMost(low, high))) ?? false);
  }

  /** Fewer expressions with the same maximum. */
  greatest(list: readonly Linear[]): readonly Linear[] {
    if (list.length === 1) return list;
    let kept: Linear[] = [];
    for (const value of list) {
      if (kept.some((other) => this.atMost(value, other))) continue;
      kept = kept.filter((other) => !this.atMost(other, value));
      kept.push(value);
    }
    return kept.length > LONG_LIST ? this.withoutCovered(kept) : kept;
  }

  /** The guard with more constraints, in its simplest form. Undefined when no value is left. */
  guard(base: Polyhedron, more: readonly Constraint[]): Polyhedron | undefined {
    if (more.length === 0) return base;
    const joint = base.and(more);
    if (joint === Polyhedron.universe) return joint;
    const { key } = joint;
    let simple = this.guards.get(key);
    if (!simple) {
      this.budget.tick(20 * joint.constraints.length);
      this.guards.set(key, (simple = joint.simplified(this.domain)));
    }
    return simple === Polyhedron.empty ? undefined : simple;
  }

  private withoutCovered(list: Linear[]): Linear[] {
    const domain = this.domain.about(list.flatMap(({ terms }) => [...terms.keys()]));
    // With as many variables as expressions, each is likely the greatest somewhere.
    if (2 * domain.variables.size >= list.length) return list;
    for (let index = list.length - 1; index >= 0; index--) {
      this.budget.tick(10 * list.length);
      const leads = list.toSpliced(index, 1).map((other) => Constraint.of(list[index], '>', other));
      if (domain.and(leads).isEmpty()) list.splice(index, 1);
    }
    return list;
  }
}
