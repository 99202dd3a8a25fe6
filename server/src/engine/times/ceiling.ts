import { compare, Constraint, Linear, min, type Polyhedron, type Rational, termsOf } from '../../geometry';
import { TOTAL_TIME } from '../../model';
import { ANYTIME, NEVER, numericEarliest, type TimeSet } from './span';
import type { Timing } from './timing';

/** An upper bound that prunes a search, and remembers the least value that it refused. */
export class Ceiling {
  leastRefused?: Rational;

  constructor(
    readonly limit: Rational,
    readonly inclusive: boolean,
  ) {}

  admits(value: Rational): boolean {
    const order = compare(value, this.limit);
    if (order < 0 || (order === 0 && this.inclusive)) return true;
    this.leastRefused = min(value, this.leastRefused ?? value);
    return false;
  }

  /** The parameter values for which some of the times are within the limit, as a time set that allows any time. */
  applied(times: TimeSet, timing: Timing): TimeSet {
    const low = numericEarliest(times);
    if (low) return this.admits(low) ? ANYTIME : NEVER;
    const spans = times.flatMap((span) => {
      const bounds = termsOf(span.from).map((each) =>
        Constraint.of(each, this.inclusive ? '<=' : '<', Linear.of(this.limit)),
      );
      const guard = timing.order.guard(span.guard, bounds);
      return guard ? [{ from: Linear.zero, to: null, guard }] : [];
    });
    return timing.relaxed(spans, 'none');
  }
}

/** The most that an expression over totals can be under the filters. Undefined when they set it no bound. */
export function ceilingOf(
  value: Linear,
  filters: readonly Constraint[],
  domain: Polyhedron,
): Ceiling | undefined {
  if (filters.length === 0) return undefined;
  const about = domain.about(filters.flatMap(({ variables }) => variables));
  const least = about.and(filters).infimum(value.negated());
  return !least || least.value === '-inf' ? undefined : new Ceiling(least.value.neg(), least.attained);
}

export function deadlineOf(filters: readonly Constraint[], domain: Polyhedron): Ceiling | undefined {
  return ceilingOf(Linear.variable(TOTAL_TIME), filters, domain);
}
