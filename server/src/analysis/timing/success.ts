import { compare, Linear } from '../../geometry';
import { type Gate, startsInTurn } from '../../model';
import { balanced } from '../lists';
import { isMonotone } from '../structure/wiring';
import { AT_ONCE, between, type Need, needOf, NEVER, numericLow, type TimeSet } from './span';
import type { Timing } from './timing';

/** Ways for independent inputs to succeed, with their times: a time set, or scenarios grouped by one. */
export interface Algebra<Ways> {
  readonly timing: Timing;
  readonly need: Need;
  readonly none: Ways;
  isNone(ways: Ways): boolean;
  /** A way with no step, at these times. */
  waiting(times: TimeSet): Ways;
  any(alternatives: readonly Ways[]): Ways;
  /** Each way of `a` with each way of `b`. */
  product(a: Ways, b: Ways, times: (a: TimeSet, b: TimeSet) => TimeSet, need: Need): Ways;
  /** A short cut for a wide VOT, where there is one. */
  choose(threshold: number, inputs: readonly Ways[]): Ways | undefined;
}

/** What a gate's reader, with its need, makes the gate read of one input. */
export function inputNeed(gate: Gate, place: number, need: Need): Need {
  if (gate.type !== 'pand' || gate.inputs.length === 1) return need;
  if (place < gate.inputs.length - 1) return place === 0 ? 'low' : 'full';
  return needOf(need === 'low' || need === 'full', true);
}

/** Every node can fail, so when it does matters only to a reader of times. */
function needsFailures(gate: Gate, need: Need): boolean {
  return need !== 'none' && (gate.type === 'xor' || gate.type === 'sor') && gate.inputs.length > 1;
}

/** How a gate over independent inputs succeeds. `failure` gives the times at which an input can fail. */
export function gateSuccess<Ways>(
  gate: Gate,
  inputs: readonly Ways[],
  failure: (place: number) => TimeSet,
  algebra: Algebra<Ways>,
): Ways {
  const { timing, need } = algebra;
  const later = (a: TimeSet, b: TimeSet): TimeSet => timing.later(a, b);
  const sum = (a: TimeSet, b: TimeSet): TimeSet => timing.sum(a, b);
  const possible = inputs.filter((ways) => !algebra.isNone(ways));
  if (possible.length === 0) return algebra.none;
  const afterFailures = (waits: (place: number) => TimeSet, join: typeof sum): Ways =>
    algebra.any(
      inputs.map((ways, place) =>
        algebra.isNone(ways) ? ways : algebra.product(algebra.waiting(waits(place)), ways, join, need),
      ),
    );
  const failures = (places: number[]): TimeSet[] =>
    places.map((place) => timing.relaxed(failure(place), need));
  const places = (): number[] => [...inputs.keys()];

  switch (gate.type) {
    case 'and':
    case 'fdep':
      return balanced(inputs, (a, b) => algebra.product(a, b, later, need));
    case 'sand':
    case 'spare':
      return balanced(inputs, (a, b) => algebra.product(a, b, sum, need));
    case 'or':
      return algebra.any(possible);
    case 'vot':
      return atLeast(gate.threshold!, possible, algebra);
    case 'pand':
      return inputs.reduce((before, next, place) =>
        algebra.product(
          before,
          next,
          (a, b) => inTurn(a, b, timing),
          place < inputs.length - 1 ? 'low' : need,
        ),
      );
    case 'sor': {
      if (!needsFailures(gate, need)) return algebra.any(possible);
      const last = inputs.findLastIndex((ways) => !algebra.isNone(ways));
      const before = running(failures(places().slice(0, last)), sum);
      return afterFailures((place) => before[place], sum);
    }
    case 'xor': {
      if (!needsFailures(gate, need)) return algebra.any(possible);
      const first = inputs.findIndex((ways) => !algebra.isNone(ways));
      const last = inputs.findLastIndex((ways) => !algebra.isNone(ways));
      const before = running(failures(places().slice(0, last)), later);
      const after = running(
        failures(
          places()
            .slice(first + 1)
            .reverse(),
        ),
        later,
      );
      return afterFailures((place) => later(before[place], after[inputs.length - 1 - place]), later);
    }
  }
}

/** The times of `next` that are no earlier than some time of `before`. */
export function inTurn(before: TimeSet, next: TimeSet, timing: Timing): TimeSet {
  return timing.intersection(timing.relaxed(before, 'low'), next);
}

/** The result for none of the sets, for the first, for the first two, and so on. */
export function running(sets: readonly TimeSet[], join: (a: TimeSet, b: TimeSet) => TimeSet): TimeSet[] {
  const results = [AT_ONCE];
  for (const times of sets) results.push(join(results[results.length - 1], times));
  return results;
}

export function atLeast<Ways>(threshold: number, inputs: readonly Ways[], algebra: Algebra<Ways>): Ways {
  const spare = inputs.length - threshold;
  if (spare < 0) return algebra.none;
  if (threshold === 1) return algebra.any(inputs);
  const both = (a: Ways, b: Ways): Ways =>
    algebra.product(a, b, (x, y) => algebra.timing.later(x, y), algebra.need);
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

/** A short cut to a gate's least time, for the common gates, where that of each input is a number. */
export function numericEarliest(gate: Gate, inputs: readonly TimeSet[]): TimeSet | undefined {
  const { type, threshold = type === 'or' ? 1 : inputs.length } = gate;
  if (!isMonotone(gate) || !inputs.every(numericLow)) return undefined;
  if (startsInTurn(gate)) return between(Linear.sum(inputs.map(([{ lows }]) => lows[0])), null);
  return nthEarliest(threshold, inputs);
}

function nthEarliest(rank: number, inputs: readonly TimeSet[]): TimeSet {
  return inputs.toSorted((a, b) => compare(a[0].lows[0].constant, b[0].lows[0].constant))[rank - 1];
}

export function timeAlgebra(timing: Timing, need: Need): Algebra<TimeSet> {
  return {
    timing,
    need,
    none: NEVER,
    isNone: (times) => times.length === 0,
    waiting: (times) => times,
    any: (alternatives) => timing.union(alternatives),
    product: (a, b, times, read) => timing.relaxed(times(a, b), read),
    choose(threshold, inputs) {
      if (need === 'high' || need === 'full' || !inputs.every(numericLow)) return undefined;
      return nthEarliest(threshold, inputs);
    },
  };
}
