import { balanced } from '../../../common';
import { type Gate, hasType, readsFailures, successesNeeded } from '../../../model';
import type { Demand, TimeReading } from '../../candidates/query';
import { type Algebra, atLeast, running } from '../../times/algebra';
import { type Precision, precisionOf, readsEarliest, type TimeSet } from '../../times/span';
import type { Timing } from '../../times/timing';

/** Whether the gate ends with the slowest input that it counts. It then meets a deadline just when those do. */
export function isParallel(gate: Gate): boolean {
  return hasType(gate, 'and', 'or', 'vot', 'fdep');
}

/** The precision needed of an input's times to give the gate's times with this precision. */
export function inputPrecision(gate: Gate, place: number, precision: Precision): Precision {
  if (gate.type === 'por' && place > 0) return 'none';
  if (gate.type !== 'pand' || gate.inputs.length === 1) return precision;
  if (place < gate.inputs.length - 1) return place === 0 ? 'earliest' : 'all';
  return precisionOf(readsEarliest(precision), true);
}

export function inputDemand(gate: Gate, place: number, demand: Demand): Demand {
  if (isParallel(gate)) return demand;
  const ofInput = (reading: TimeReading): Precision =>
    inputPrecision(gate, place, reading === 'deadline' ? 'earliest' : reading);
  return { precision: ofInput(demand.precision), sensitivity: ofInput(demand.sensitivity) };
}

/** Whether the gate's success, read so, depends on when its inputs can fail. `allCanFail` says that each surely can. */
export function needsFailures(gate: Gate, precision: Precision, allCanFail: boolean): boolean {
  return (precision !== 'none' || !allCanFail) && readsFailures(gate) && gate.inputs.length > 1;
}

/**
 * How a gate over independent inputs succeeds, where none can overtake those that count.
 * @param failure The times at which an input can fail, if the gate `needsFailures`.
 */
export function gateSuccess<Ways>(
  gate: Gate,
  inputs: readonly Ways[],
  failure: ((place: number) => TimeSet) | undefined,
  algebra: Algebra<Ways>,
): Ways {
  const { timing, precision } = algebra;
  if (gate.type === 'sand' || gate.type === 'spare')
    return balanced(inputs, (a, b) => algebra.product(a, b, timing.sum, precision));
  // Only the first input of a POR counts.
  if (gate.type === 'por') return inputs[0];
  if (gate.type === 'pand') {
    const ordered = (a: TimeSet, b: TimeSet): TimeSet => inTurn(a, b, timing);
    return inputs.reduce((before, next, place) =>
      algebra.product(before, next, ordered, place < inputs.length - 1 ? 'earliest' : precision),
    );
  }
  return failure
    ? afterFailures(gate, inputs, (place) => timing.relaxed(failure(place), precision), algebra)
    : atLeast(successesNeeded(gate), inputs, algebra);
}

/** One input succeeds: in a SOR after those before it have failed, and in an XOR beside the failure of all others. */
function afterFailures<Ways>(
  gate: Gate,
  inputs: readonly Ways[],
  failure: (place: number) => TimeSet,
  algebra: Algebra<Ways>,
): Ways {
  const { timing, precision } = algebra;
  const places = [...inputs.keys()];
  const winners = places.filter((place) => !algebra.isNone(inputs[place]));
  if (winners.length === 0) return algebra.none;
  const join = gate.type === 'sor' ? timing.sum : timing.later;
  const before = running(places.slice(0, winners.at(-1)).map(failure), join);
  const later = gate.type === 'xor' ? places.slice(winners[0] + 1) : [];
  const after = running(later.reverse().map(failure), join);
  const others = (place: number): TimeSet =>
    gate.type === 'sor' ? before[place] : join(before[place], after[inputs.length - 1 - place]);
  return algebra.any(
    winners.map((place) => algebra.product(algebra.waiting(others(place)), inputs[place], join, precision)),
  );
}

/** The times of `next` that are no earlier than some time of `before`. */
export function inTurn(before: TimeSet, next: TimeSet, timing: Timing): TimeSet {
  return timing.intersection(timing.relaxed(before, 'earliest'), next);
}
