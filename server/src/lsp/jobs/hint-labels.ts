import { gateReaches, type Reach, synthesize } from '../../analysis';
import { wordNumber } from '../../formats/wording';
import type { Limits, Model, StopReason } from '../../model';
import { verdict } from './synthesis';
import { WORKING } from './words';

export interface HintLabels {
  readonly top: string;
  /** By name, so that labels find their gates after an edit. */
  readonly gates: ReadonlyMap<string, string>;
}

/** Time enough for all but the hardest gates, whose labels the others should not wait for. */
const FIRST_ROUND_SECONDS = 1;

const STOPS: Record<StopReason, string> = {
  time: 'stopped at the time limit',
  memory: 'stopped at the memory limit',
  cancelled: 'cancelled',
};

/** Gives the labels once, or twice when some take long. */
export function* hintLabels(model: Model, withGates: boolean, limits: Limits): Generator<HintLabels> {
  const rounds =
    (limits.seconds ?? Infinity) > FIRST_ROUND_SECONDS
      ? [{ ...limits, seconds: FIRST_ROUND_SECONDS }, limits]
      : [limits];
  const reaches = new Map<number, Reach>();
  let synthesis;
  let gatesStopped;
  for (const round of rounds) {
    if (!synthesis || synthesis.stopped) synthesis = synthesize(model, { limit: 1, limits: round });
    if (withGates && (round === rounds[0] || gatesStopped)) {
      const { gates, stopped } = gateReaches(model, { limits: round });
      for (const [id, reach] of gates) reaches.set(id, reach);
      gatesStopped = stopped;
    }
    const wordStop = (reason: StopReason): string =>
      reason === 'time' && round !== limits ? WORKING : STOPS[reason];
    const { stopped, count, cheapest } = synthesis;
    const known = stopped && (count !== null || cheapest !== null) ? ` (${verdict(synthesis)})` : '';
    yield {
      top: stopped ? wordStop(stopped) + known : verdict(synthesis),
      gates: gateLabels(model, reaches, gatesStopped && wordStop(gatesStopped)),
    };
    if (stopped !== 'time' && gatesStopped !== 'time') return;
  }
}

function gateLabels(model: Model, reaches: Map<number, Reach>, unknown?: string): Map<string, string> {
  const labels = new Map<string, string>();
  for (const [id, { kind, name }] of model.nodes.entries()) {
    const reach = reaches.get(id);
    const label = reach ? wordReach(reach) : unknown;
    if (kind === 'gate' && label) labels.set(name, label);
  }
  return labels;
}

function wordReach(reach: Reach): string {
  if (reach === 'unreachable') return 'cannot succeed';
  return `cost ${wordNumber(reach.cheapest)}, time ${wordNumber(reach.fastest)}`;
}
