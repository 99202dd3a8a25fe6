import { atLeast, timeAlgebra } from '../../times/algebra';
import { timesInclude } from '../../times/regions';
import { AT_ONCE, NEVER, type Precision, readsLatest, type TimeSet } from '../../times/span';
import type { Timing } from '../../times/timing';
import type { TimesAsk, TimesJob } from '../solver';
import type { Circuit } from './circuit';
import type { Delay } from './network/events';
import { type Network, ORIGIN_CELL } from './network/network';
import type { Steady } from './steadiness';

/** When the root of a circuit can happen, in any run. */
export function circuitTimes(circuit: Circuit, steady: Steady | undefined, precision: Precision): TimesJob {
  const { network } = circuit;
  const isEager = steady && !steady.formula.hasBystanders && !readsLatest(precision);
  const delays = network.cells.flatMap(({ delay }) => (delay && delay.outcome !== 'either' ? [delay] : []));
  return {
    asks: delays.map(
      ({ node, outcome }) => ({ id: node, outcome, precision: isEager ? precision : 'all' }) as TimesAsk,
    ),
    finish(answers, instance) {
      const { timing } = instance;
      const known = new Map(delays.map((delay, index) => [delay, answers[index]]));
      const timesOf = (delay: Delay): TimeSet =>
        known.get(delay) ?? instance.durations(circuit.leafOf(delay)!);
      if (isEager) {
        const durations = network.cells.map(({ delay }, cell) =>
          steady.hopeless.has(cell) ? NEVER : delay && timing.relaxed(timesOf(delay), precision),
        );
        return timing.relaxed(eagerTimes(network, durations, timing, precision), precision);
      }
      const runs = circuit.runs({ roughly: timesOf, exactly: timesOf }, timing);
      runs.derivation.need(network.root);
      return runs.times(precision);
    },
  };
}

/**
 * In a steady circuit, nothing succeeds sooner than when every unit does, as soon as it can.
 * Shortcut: for the fastest attack of "dag-729".
 */
function eagerTimes(
  network: Network,
  durations: readonly (TimeSet | undefined)[],
  timing: Timing,
  precision: Precision,
): TimeSet {
  const { cells, root, isCyclic } = network;
  timing.budget.tick(cells.length);
  const algebra = timeAlgebra(timing, precision);
  const times = cells.map((_, cell) => (cell === ORIGIN_CELL ? timing.relaxed(AT_ONCE, precision) : NEVER));
  for (let changed = true; changed; changed &&= isCyclic) {
    changed = false;
    cells.forEach(({ inputs, needs }, cell) => {
      if (cell === ORIGIN_CELL) return;
      const due = atLeast(
        needs,
        inputs.map((input) => times[input]),
        algebra,
      );
      const next = durations[cell] ? algebra.product(due, durations[cell], timing.sum, precision) : due;
      changed ||= isCyclic && !timesInclude(times[cell], next, timing);
      times[cell] = next;
    });
  }
  return times[root];
}
