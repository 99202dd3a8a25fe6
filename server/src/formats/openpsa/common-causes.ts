// The events into which a common-cause group splits the probability of each member. The formulas are SCRAM's.
import { grouped } from '../../common';
import { ONE, rational, toNumber } from '../../geometry';
import { refuse } from '../importing/error';
import type { Amount, Arithmetic } from './amounts';
import type { Definition } from './definitions';
import { type ExpressionEvaluator, refuseShape, type Value, withinRange } from './values';

/** A group has an event for each set of its members. */
const MAX_EVENTS = 10_000;
const PHI_TOLERANCE = 1e-4;

interface Cause {
  /** Those that it brings down. */
  readonly members: readonly Definition[];
  readonly value: Value;
}

/** Those of single members first. */
export function causesOf(group: Definition, evaluator: ExpressionEvaluator): Cause[] {
  const { members } = group.sharing!;
  const [total, ...given] = group.terms.map((term) => evaluator.probabilityOf(term, group));
  const factors = given.map(({ factor, growth }, at) =>
    growth ? refuseShape(group.terms[at + 1], group) : factor,
  );
  const sizes = sizesOf(group, factors.length);
  if (sizes.reduce((sum, size) => sum + choose(members.length, size), 0n) > MAX_EVENTS + members.length)
    refuse(group, `the group "${group.title}" would have more than ${grouped(MAX_EVENTS)} common causes`);
  return withinRange(group.terms[1], group, () =>
    sizes.flatMap((size) => {
      const share = shareOf(group, size, factors, evaluator.arithmetic);
      const value = { ...total, factor: evaluator.arithmetic.times(share, total.factor) };
      return subsets(members, size).map((some) => ({ members: some, value }));
    }),
  );
}

/** How many members one event can bring down. */
function sizesOf(group: Definition, factors: number): number[] {
  const { model, members } = group.sharing!;
  if (model === 'beta-factor') return [1, members.length];
  return Array.from({ length: model === 'MGL' ? factors + 1 : factors }, (_, at) => at + 1);
}

/** The share of a member's probability that one event of this size has. */
function shareOf(
  group: Definition,
  size: number,
  factors: readonly Amount[],
  arithmetic: Arithmetic,
): Amount {
  const { model, members } = group.sharing!;
  const whole = (number: number | bigint): Amount => ({ value: rational(number) });
  const rest = (factor: Amount): Amount => arithmetic.minus({ value: ONE }, factor);
  const perSet = (share: Amount): Amount =>
    arithmetic.over(share, whole(choose(members.length - 1, size - 1)));
  switch (model) {
    case 'beta-factor':
      return size === 1 ? rest(factors[0]) : factors[0];
    case 'MGL': {
      const terms = [...factors.slice(0, size - 1), ...factors.slice(size - 1, size).map(rest)];
      return perSet(terms.reduce((a, b) => arithmetic.times(a, b)));
    }
    case 'alpha-factor': {
      const weighted = factors.map((factor, at) => arithmetic.times(whole(at + 1), factor));
      return perSet(
        arithmetic.over(
          weighted[size - 1],
          weighted.reduce((a, b) => arithmetic.plus(a, b)),
        ),
      );
    }
    case 'phi-factor': {
      // They must go on adding up to 1, so none can be varied alone.
      const sum = factors.reduce((total, factor) => total + toNumber(arithmetic.number(factor)), 0);
      if (Math.abs(sum - 1) > PHI_TOLERANCE)
        refuse(group, `the phi factors of "${group.title}" do not add up to 1`);
      return factors[size - 1];
    }
  }
}

function choose(n: number, k: number): bigint {
  let count = 1n;
  for (let at = 0; at < Math.min(k, n - k); at++) count = (count * BigInt(n - at)) / BigInt(at + 1);
  return count;
}

/** In the order of the items. */
function subsets<T>(items: readonly T[], size: number): T[][] {
  const found: T[][] = [];
  const picked = [...Array(size).keys()];
  for (;;) {
    found.push(picked.map((at) => items[at]));
    const moved = picked.findLastIndex((at, place) => at < items.length - size + place);
    if (moved < 0) return found;
    for (let place = moved, next = picked[moved] + 1; place < size; place++) picked[place] = next++;
  }
}
