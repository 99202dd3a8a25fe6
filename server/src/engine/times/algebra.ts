import { balanced } from '../../common';
import { compare } from '../../geometry';
import { AT_ONCE, NEVER, numericEarliest, type Precision, readsLatest, type TimeSet } from './span';
import type { Timing } from './timing';

export type Outcome = 'success' | 'failure';

type Join = (a: TimeSet, b: TimeSet) => TimeSet;

/**
 * The operations by which a gate combines independent inputs. The gates' rules are written once against it, and serve
 * both for plain time sets and for groups of candidates. `Ways` is what is known of one input.
 */
export interface Algebra<Ways> {
  readonly timing: Timing;
  readonly precision: Precision;
  readonly none: Ways;
  isNone(ways: Ways): boolean;
  /** Succeeding at these times with no step, which stands for the wait until other inputs have failed. */
  waiting(times: TimeSet): Ways;
  any(alternatives: readonly Ways[]): Ways;
  /** Each way of `a` with each way of `b`. */
  product(a: Ways, b: Ways, join: Join, precision: Precision): Ways;
  /** A quick result for a k-of-n gate whose inputs are alike enough. Undefined leaves it to `atLeast`. */
  choose(threshold: number, inputs: readonly Ways[]): Ways | undefined;
}

export function timeAlgebra(timing: Timing, precision: Precision): Algebra<TimeSet> {
  return {
    timing,
    precision,
    none: NEVER,
    isNone: (times) => times.length === 0,
    waiting: (times) => times,
    any: (alternatives) => timing.union(alternatives),
    product: (a, b, join, read) => timing.relaxed(join(a, b), read),
    // Shortcut: sorting takes the place of a table of quadratic size, for a vote of 5,000 in 10,000.
    choose(threshold, inputs) {
      if (readsLatest(precision) || !inputs.every(numericEarliest)) return undefined;
      return inputs.toSorted((a, b) => compare(numericEarliest(a)!, numericEarliest(b)!))[threshold - 1];
    },
  };
}

/** The ways in which so many of the inputs succeed side by side. */
export function atLeast<Ways>(threshold: number, all: readonly Ways[], algebra: Algebra<Ways>): Ways {
  const inputs = all.filter((ways) => !algebra.isNone(ways));
  const spare = inputs.length - threshold;
  if (spare < 0) return algebra.none;
  if (threshold === 1) return algebra.any(inputs);
  const both = (a: Ways, b: Ways): Ways => algebra.product(a, b, algebra.timing.later, algebra.precision);
  if (spare === 0) return balanced(inputs, both);
  const quick = algebra.choose(threshold, inputs);
  if (quick) return quick;
  // After a round, row[skipped] holds the ways for `chosen` of the first `chosen + skipped` inputs.
  const row: Ways[] = [];
  for (let chosen = 1; chosen <= threshold; chosen++) {
    for (let skipped = 0; skipped <= spare; skipped++) {
      const input = inputs[chosen + skipped - 1];
      const taken = chosen === 1 ? input : both(row[skipped], input);
      row[skipped] = skipped === 0 ? taken : algebra.any([row[skipped - 1], taken]);
    }
  }
  return row[spare];
}

/** The result for none of the sets, for the first, for the first two, and so on. */
export function running(sets: readonly TimeSet[], join: Join): TimeSet[] {
  const results = [AT_ONCE];
  for (const times of sets) results.push(join(results[results.length - 1], times));
  return results;
}
