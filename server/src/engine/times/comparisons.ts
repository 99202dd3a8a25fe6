import { remembered } from '../../common';
import {
  compare,
  Compound,
  Constraint,
  type Extended,
  type Formula,
  Linear,
  partsOf,
  Polyhedron,
  sign,
  sizeOf,
  termsOf,
  variablesOf,
  ZERO,
} from '../../geometry';
import type { Budget } from '../../model';

/** In a maximum with more terms than this, a term is also dropped if at every point some other is as great. */
const LONG_MAXIMUM = 6;
/** A formula that would have more terms than this is never multiplied out just to shorten it. */
const MOST_TERMS_TRIED = 1024;

/** The infimum over a set that is not empty. */
export function lowest(value: Linear, domain: Polyhedron): Extended {
  return value.isConstant ? value.constant : domain.infimum(value)!.value;
}

/** Compares, adds and shortens formulas of sums and maxima, within a set of parameter values. */
export class Comparisons {
  /** By the terms of two expressions, the least that those of the second exceed those of the first. */
  private readonly leastDifferences = new Map<string, Map<string, Extended>>();
  private readonly guards = new Map<string, Polyhedron>();

  constructor(
    readonly domain: Polyhedron,
    private readonly budget: Budget,
  ) {}

  /** True only if `a` never passes `b`; null is infinite. Between linear expressions, exactly then. */
  atMost(a: Formula | null, b: Formula | null): boolean {
    if (!a || !b) return !b;
    if (a instanceof Linear && b instanceof Linear) return this.linearAtMost(a, b);
    if (a.key === b.key) return true;
    if (sizeOf(a) * sizeOf(b) > MOST_TERMS_TRIED) return false;
    const highs = termsOf(b);
    return termsOf(a).every((low) => highs.some((high) => this.linearAtMost(low, high)));
  }

  /** Multiplied out where the two have a parameter in common, since only then can terms drop out. */
  plus(a: Formula, b: Formula): Formula {
    if (a instanceof Linear) return shifted(b, a);
    if (b instanceof Linear) return shifted(a, b);
    const sum = Compound.of('sum', [a, b]);
    return mayShorten([a, b], sizeOf(sum)) ? this.maximum(termsOf(sum)) : sum;
  }

  greatest(a: Formula, b: Formula): Formula {
    if (a instanceof Linear && b instanceof Linear)
      return this.linearAtMost(b, a) ? a : this.linearAtMost(a, b) ? b : Compound.of('max', [a, b]);
    const parts = [...partsOf(a, 'max'), ...partsOf(b, 'max')];
    return this.maximum(mayShorten([a, b], sizeOf(a) + sizeOf(b)) ? parts.flatMap(termsOf) : parts);
  }

  /** The maximum of the parts, without those that are never the greatest. */
  maximum(parts: readonly Formula[]): Formula {
    let kept: Formula[] = [];
    for (const part of parts) {
      if (kept.some((other) => this.atMost(part, other))) continue;
      kept = kept.filter((other) => !this.atMost(other, part));
      kept.push(part);
    }
    const isLong = kept.length > LONG_MAXIMUM;
    return Compound.of('max', isLong && areLinear(kept) ? this.withoutCovered(kept) : kept);
  }

  /** The guard with more constraints, in its simplest form. Undefined when no value is left. */
  guard(base: Polyhedron, more: readonly Constraint[]): Polyhedron | undefined {
    if (more.length === 0) return base;
    const joint = base.and(more);
    if (joint === Polyhedron.universe) return joint;
    const simple = remembered(this.guards, joint.key, () => {
      this.budget.tick(20 * joint.constraints.length);
      return joint.simplified(this.domain);
    });
    return simple === Polyhedron.empty ? undefined : simple;
  }

  private linearAtMost(a: Linear, b: Linear): boolean {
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

function areLinear(formulas: Formula[]): formulas is Linear[] {
  return formulas.every((formula) => formula instanceof Linear);
}

function mayShorten([a, b]: readonly [Formula, Formula], terms: number): boolean {
  if (terms > MOST_TERMS_TRIED) return false;
  const names = new Set(variablesOf(a));
  return [...variablesOf(b)].some((name) => names.has(name));
}

function shifted(formula: Formula, by: Linear): Formula {
  if (formula instanceof Linear) return formula.plus(by);
  if (by.isZero) return formula;
  const { operator, parts } = formula;
  if (operator === 'max')
    return Compound.of(
      'max',
      parts.map((part) => shifted(part, by)),
    );
  const linear = Linear.sum([by, ...parts.filter((part) => part instanceof Linear)]);
  return Compound.of('sum', [linear, ...parts.filter((part) => part instanceof Compound)]);
}
