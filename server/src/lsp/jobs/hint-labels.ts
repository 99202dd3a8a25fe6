import { gateReaches, type Reach, type Synthesis, synthesize } from '../../analysis';
import { STOPPED } from '../../drawing/words';
import { scenarioCount, wordNumber } from '../../formats/wording';
import { compareExtended, ZERO } from '../../geometry';
import {
  countdown,
  type Limits,
  type Measured,
  measuredBy,
  type Model,
  type NodeId,
  type StopReason,
} from '../../model';
import { verdict } from './synthesis';
import { WORKING } from './words';

interface GateLabel {
  readonly hint: string;
  readonly hover: string;
  /** It can be reached for nothing and at once. */
  readonly isFree: boolean;
}

export interface ScenarioLabels {
  readonly top: string;
  /** By name, so that labels find their gates after an edit. A gate with nothing to say has none. */
  readonly gates: ReadonlyMap<string, GateLabel>;
}

/** The top and the gates take turns with growing limits, so that what is easy never waits for what is hard. */
const FIRST_ROUND_SECONDS = 1;
const GROWTH = 8;
const FEW_SCENARIOS = 20;

/** Gives the labels once, or again and again while some take long. All turns share the one time limit. */
export function* hintLabels(model: Model, withGates: boolean, limits: Limits): Generator<ScenarioLabels> {
  const deadline = Date.now() + (limits.seconds ?? Infinity) * 1000;
  const measured = measuredBy(model);
  const reaches = new Map<NodeId, Reach>();
  let labels: ScenarioLabels = { top: WORKING, gates: new Map() };
  let [topIsDue, gatesAreDue] = [true, withGates];
  for (let seconds = FIRST_ROUND_SECONDS; topIsDue || gatesAreDue; seconds *= GROWTH) {
    if (topIsDue) {
      const turn = new Turn(limits, seconds, deadline, gatesAreDue ? 2 : 1);
      const synthesis = counting(model, turn.limits);
      topIsDue = turn.goesOn(synthesis.stopped);
      labels = { ...labels, top: topLabel(synthesis, measured, turn.word(synthesis.stopped)) };
      // The first labels come together, or the gates' would blink at each edit.
      if (!withGates || seconds > FIRST_ROUND_SECONDS) yield labels;
    }
    if (gatesAreDue) {
      const turn = new Turn(limits, seconds, deadline, topIsDue ? 2 : 1);
      const { gates, stopped } = gateReaches(model, { limits: turn.limits });
      gatesAreDue = turn.goesOn(stopped);
      for (const [id, reach] of gates) reaches.set(id, reach);
      yield (labels = { ...labels, gates: gateLabels(model, measured, reaches, turn.word(stopped)) });
    }
  }
}

/** A hint lists nothing, but where scenarios can have the same steps, only a whole list tells how many there are. */
function counting(model: Model, limits: Limits): Synthesis {
  const left = countdown(limits);
  const first = synthesize(model, { limit: 1, limits });
  const counted = scenarioCount(first);
  if (!counted?.atLeast || counted.count > FEW_SCENARIOS || first.stopped) return first;
  const listed = synthesize(model, { limit: FEW_SCENARIOS, limits: left() });
  return listed.stopped ? first : listed;
}

/** One search's share of the time that is left. */
class Turn {
  readonly limits: Limits;
  private readonly isLast: boolean;

  constructor(limits: Limits, seconds: number, deadline: number, sharers: number) {
    const share = Math.max(0, deadline - Date.now()) / 1000 / sharers;
    // A search starts anew in each turn, so another is of use only if it can be longer than this one.
    this.isLast = share <= 2 * seconds;
    this.limits = { ...limits, seconds: this.isLast ? share : seconds };
  }

  goesOn(stopped?: StopReason): boolean {
    return stopped === 'time' && !this.isLast;
  }

  word(stopped?: StopReason): string | undefined {
    return this.goesOn(stopped) ? WORKING : stopped && STOPPED[stopped];
  }
}

function topLabel(synthesis: Synthesis, measured: Measured, stop?: string): string {
  if (!stop) return verdict(synthesis, measured);
  return synthesis.cheapest === null && synthesis.scenarios.length === 0
    ? stop
    : `${stop} (${verdict(synthesis, measured)})`;
}

function gateLabels(
  model: Model,
  measured: Measured,
  reaches: Map<NodeId, Reach>,
  unknown?: string,
): Map<string, GateLabel> {
  const labels = new Map<string, GateLabel>();
  const waiting = unknown && (measured.cost || measured.time) ? plainly(unknown) : undefined;
  for (const [id, { kind, name }] of model.nodes.entries()) {
    const reach = reaches.get(id);
    const label = reach ? wordReach(reach, measured) : waiting;
    if (kind === 'gate' && label?.hint) labels.set(name, label);
  }
  return labels;
}

function wordReach(reach: Reach, { cost, time }: Measured): GateLabel {
  if (reach === 'unreachable') return plainly('cannot succeed');
  const { cheapest, fastest } = reach;
  const [lowest, shortest] = [wordNumber(cheapest), wordNumber(fastest)];
  const word = (forCost: string, forTime: string): string =>
    [cost && `${forCost} ${lowest}`, time && `${forTime} ${shortest}`].filter(Boolean).join(', ');
  return {
    hint: word('cost', 'time'),
    hover: word('lowest cost', 'shortest time'),
    isFree: [cheapest, fastest].every((best) => compareExtended(best, ZERO) === 0),
  };
}

function plainly(words: string): GateLabel {
  return { hint: words, hover: words, isFree: false };
}
