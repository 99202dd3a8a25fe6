// Gates with an input that may be unable to fail. The inputs that count must then come before it.
import { appendTo, balanced, remembered } from '../../../common';
import { type Gate, hasType, successesNeeded } from '../../../model';
import type { Demand, TimeReading } from '../../candidates/query';
import { type Algebra, atLeast, type Outcome } from '../../times/algebra';
import { ANYTIME, type Precision, readsLatest, type TimeSet, timeSetKey } from '../../times/span';
import type { Timing } from '../../times/timing';

/** When the input at a place can end so. */
export type InputEndings = (place: number, outcome: Outcome) => TimeSet;

/** By the place of an input, the times until which it can keep from succeeding. Any other input can for ever. */
export type Deadlines = ReadonlyMap<number, TimeSet>;

/** Whether the success of the input at a place can end the gate before those that are to count. */
export function canOvertake(gate: Gate, place: number): boolean {
  if (gate.type === 'por') return place > 0;
  return hasType(gate, 'or', 'vot') && successesNeeded(gate) < gate.inputs.length;
}

/** An input that can fail does so, and any other succeeds as late as it can. */
export function deadlinesOf(places: readonly number[], endings: InputEndings, timing: Timing): Deadlines {
  const deadlines = new Map<number, TimeSet>();
  for (const place of places) {
    const fails = timing.relaxed(endings(place, 'failure'), 'none');
    if (fails === ANYTIME) continue;
    deadlines.set(place, timing.union([fails, timing.relaxed(endings(place, 'success'), 'latest')]));
  }
  return deadlines;
}

/** How precisely the times of the inputs must be known, to cut them off at a deadline. */
export function racePrecision(reading: TimeReading): Precision {
  return reading !== 'deadline' && readsLatest(reading) ? 'all' : 'earliest';
}

export function raceDemand({ precision, sensitivity }: Demand): Demand {
  return { precision: racePrecision(precision), sensitivity: racePrecision(sensitivity) };
}

/** The times that meet every deadline. */
export function beforeAll(deadlines: Deadlines, timing: Timing): TimeSet {
  return balanced([ANYTIME, ...deadlines.values()], (a, b) => timing.intersection(a, b));
}

/**
 * The ways in which so many inputs succeed side by side, no later than the deadlines of the others.
 * @param algebra Has the `racePrecision`.
 */
export function firstOf<Ways>(
  threshold: number,
  inputs: readonly Ways[],
  deadlines: Deadlines,
  algebra: Algebra<Ways>,
  precision: Precision,
): Ways[] {
  const { timing } = algebra;
  const meet = (a: TimeSet, b: TimeSet): TimeSet => timing.intersection(a, b);
  const inTime = (ways: Ways, deadline: TimeSet): Ways =>
    algebra.product(ways, algebra.waiting(deadline), meet, precision);
  // A single winner meets its own deadline anyway.
  if (threshold === 1) return [inTime(algebra.any(inputs), beforeAll(deadlines, timing))];

  const both = (a: Ways | undefined, b: Ways): Ways =>
    a === undefined ? b : algebra.product(a, b, timing.later, algebra.precision);
  /** Some of the inputs with a deadline are taken, and the rest leave one deadline for the gate. */
  type Choice = { readonly taken: number; readonly deadline: TimeSet; readonly ways?: Ways };
  let choices: Choice[] = [{ taken: 0, deadline: ANYTIME }];
  for (const [place, own] of deadlines) {
    const alike = new Map<string, Choice[]>();
    const add = (choice: Choice): void =>
      appendTo(alike, `${choice.taken} ${timeSetKey(choice.deadline)}`, choice);
    for (const { taken, deadline, ways } of choices) {
      add({ taken, deadline: meet(deadline, own), ways });
      if (taken < threshold && !algebra.isNone(inputs[place]))
        add({ taken: taken + 1, deadline, ways: both(ways, inputs[place]) });
    }
    choices = [...alike.values()].map((same) =>
      same[0].taken === 0 ? same[0] : { ...same[0], ways: algebra.any(same.map(({ ways }) => ways!)) },
    );
  }
  const others = inputs.filter((_, place) => !deadlines.has(place));
  const rests = new Map<number, Ways>();
  return choices.map(({ taken, deadline, ways }) => {
    if (taken === threshold) return inTime(ways!, deadline);
    const rest = remembered(rests, taken, () => atLeast(threshold - taken, others, algebra));
    return inTime(both(ways, rest), deadline);
  });
}
