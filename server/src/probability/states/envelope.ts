import { remembered } from '../../common';
import { toNumber } from '../../geometry';
import type { Chance } from '../chance';
import type { FailureMode } from '../types';

type Envelope = NonNullable<FailureMode['envelope']>;

/** An integral asks at thousands of times. */
const numbers = new WeakMap<Envelope, number[]>();

/**
 * An upper bound on the unavailability of a tested mode, under every schedule in its envelope. Failures are taken to
 * strike even while the mode is down, so their number that is not yet undone is Poisson. One is surely found by a
 * test's latest time, if it struck before that test's earliest.
 */
export function atMostDown(rate: number, envelope: Envelope, time: number): Chance {
  const { earliest, latest, repair = Infinity } = envelope;
  const [first, period, lateFirst, latePeriod] = remembered(numbers, envelope, () =>
    [earliest.first, earliest.period, latest.first, latest.period].map(toNumber),
  );
  // No failure waits longer than this for its test, and then for its repair.
  let exposure = Math.min(time, Math.max(lateFirst, latePeriod) + 1 / repair);
  const tests = Math.ceil((time * (1 - 1e-14) - lateFirst) / latePeriod);
  // The second bound is the lower while the schedules are close. One is chosen for each test, as a kink is slow to integrate.
  const drift = lateFirst - first + (tests - 1) * (latePeriod - period);
  if (tests > 0 && time < Infinity && drift < latePeriod / 2) {
    const since = time - lateFirst - (tests - 1) * latePeriod;
    const unrepaired = (age: number): number => (repair === Infinity ? 0 : Math.exp(-repair * age));
    const later =
      repair === Infinity || tests === 1
        ? 0
        : Math.expm1(-repair * latePeriod * (tests - 1)) / Math.expm1(-repair * latePeriod);
    const inRepair = first * unrepaired(time - lateFirst) + period * unrepaired(since) * later;
    exposure = since + drift + inRepair;
  }
  return { yes: -Math.expm1(-rate * exposure), no: Math.exp(-rate * exposure) };
}
