import { balanced } from '../../../common';
import { type Gate, successesNeeded } from '../../../model';
import { type Outcome, running, timeAlgebra } from '../../times/algebra';
import { ANYTIME, NEVER, type TimeSet } from '../../times/span';
import type { Timing } from '../../times/timing';
import { beforeAll, type Deadlines, firstOf } from './races';
import { inTurn } from './success';

/** When an input can succeed, in any scenario, and when it can fail. */
type InputTimes = Readonly<Record<Outcome, TimeSet>>;

/** How many inputs must fail for an AND, OR or VOT to. */
export function failuresNeeded(gate: Gate, inputs: number): number {
  return inputs - successesNeeded(gate) + 1;
}

/** When a gate over independent inputs can fail. */
export function gateFailure(
  gate: Gate,
  inputs: readonly InputTimes[],
  deadlines: () => Deadlines,
  timing: Timing,
): TimeSet {
  const failures = inputs.map(({ failure }) => failure);
  const allFail = (): TimeSet => balanced(failures, timing.later);
  switch (gate.type) {
    case 'sor':
      return balanced(failures, timing.sum);
    case 'sand':
    case 'spare': {
      const successes = inputs.slice(0, -1).map(({ success }) => success);
      const starts = running(successes, timing.sum);
      return timing.union(failures.map((failure, place) => timing.sum(starts[place], failure)));
    }
    case 'xor':
      return timing.union([allFail(), secondSuccess(inputs, deadlines(), timing)]);
    case 'por': {
      const [first, ...others] = inputs;
      const firstRuns = timing.relaxed(timing.union([first.success, first.failure]), 'latest');
      const fails = timing.union([
        first.failure,
        ...others.map(({ success }) => timing.intersection(success, firstRuns)),
      ]);
      return timing.intersection(fails, beforeAll(deadlines(), timing));
    }
    case 'pand':
      return outOfTurn(inputs, timing);
    default: {
      const needed = failuresNeeded(gate, inputs.length);
      return needed === inputs.length ? allFail() : nthFailure(needed, inputs, timing);
    }
  }
}

/** Exactly `needed` inputs have failed, one of them just now. Each of the rest succeeds, or fails no sooner. */
function nthFailure(needed: number, inputs: readonly InputTimes[], timing: Timing): TimeSet {
  const meet = (a: TimeSet, b: TimeSet): TimeSet => timing.intersection(a, b);
  // Indexed by how many inputs have failed: the times where all failed earlier, and where one fails just now.
  const earlier = Array.from({ length: needed + 1 }, (_, count) => (count === 0 ? ANYTIME : NEVER));
  const now = earlier.map(() => NEVER);
  inputs.forEach(({ success, failure }, place) => {
    const before = timing.relaxed(failure, 'earliest');
    const holds = timing.union([timing.relaxed(success, 'none'), timing.relaxed(failure, 'latest')]);
    const fewest = Math.max(0, needed - (inputs.length - 1 - place));
    for (let count = Math.min(needed, place + 1); count >= fewest; count--) {
      const [fewerEarlier, fewerNow] = [earlier[count - 1] ?? NEVER, now[count - 1] ?? NEVER];
      now[count] = timing.union([
        meet(now[count], holds),
        meet(fewerNow, before),
        meet(fewerEarlier, failure),
      ]);
      earlier[count] = timing.union([meet(earlier[count], holds), meet(fewerEarlier, before)]);
    }
  });
  return now[needed];
}

function secondSuccess(inputs: readonly InputTimes[], deadlines: Deadlines, timing: Timing): TimeSet {
  const successes = inputs.map(({ success }) => success);
  return timing.union(firstOf(2, successes, deadlines, timeAlgebra(timing, 'all'), 'all'));
}

/** When a PAND can fail: some inputs succeed in order, and the next to end fails or is out of order. */
function outOfTurn(inputs: readonly InputTimes[], timing: Timing): TimeSet {
  const turns = [ANYTIME];
  for (const { success } of inputs.slice(0, -1)) turns.push(inTurn(turns[turns.length - 1], success, timing));
  const found: TimeSet[] = [];
  let [restRun, oneOfRestEnds] = [ANYTIME, NEVER];
  for (let place = inputs.length - 1; place >= 0; place--) {
    const { success, failure } = inputs[place];
    const ends = timing.union([success, failure]);
    const runs = timing.relaxed(ends, 'latest');
    const overtaken = timing.intersection(oneOfRestEnds, runs);
    found.push(
      inTurn(turns[place], timing.union([overtaken, timing.intersection(failure, restRun)]), timing),
    );
    oneOfRestEnds = timing.union([overtaken, timing.intersection(ends, restRun)]);
    restRun = timing.intersection(restRun, runs);
  }
  return timing.union(found);
}
