import {
  type ThresholdCurve,
  meansProbability,
  orRefusal,
  PROBABILITY,
  QuestionError,
  type Scenario,
  scenariosWith,
  type Schedule,
  schedule,
  type Synthesis,
  synthesize,
  synthesizeWith,
  thresholds,
  withoutRepairModules,
} from '../analysis';
import { compareExtended, ZERO } from '../geometry';
import { COST, measuredBy, type Model, type NodeId, type StopReason } from '../model';
import { identityOf, leavesNamed, stepsOfIdentity } from './identity';
import { type Answer, Inquiry } from './inquiry';
import type { Asked } from './premises';

/** Half a second of the default limit. They come unasked, so nobody should wait for them. */
const THRESHOLDS_SHARE = 1 / 120;
const FEW_LIKELIEST = 5;

export interface Scenarios extends Synthesis, Answer {
  /** What the list goes by. Absent where the model measures nothing. */
  readonly sort?: string;
  /** The steps that the list was narrowed by. None where it would be empty without that too. */
  readonly uses: readonly NodeId[];
  readonly avoids: readonly NodeId[];
  /** One run of each of the first scenarios, if asked for. After a stop, some are missing. */
  readonly schedules?: ReadonlyMap<Scenario, Schedule>;
  /** If asked for: the curves, or else why they are left out. */
  readonly thresholds?: readonly ThresholdCurve[];
  readonly noThresholds?: StopReason | 'paper' | Error;
}

/** With no `sort`, the list goes by cost, or else by probability, or else by what the model does measure. */
export function askScenarios(source: Model, asked: Asked, { withThresholds = false } = {}): Scenarios {
  const inquiry = new Inquiry(source, asked);
  const { measures, cost } = measuredBy(source);
  const listed =
    asked.sort !== undefined || cost
      ? list(inquiry, asked.sort ?? COST)
      : (likeliestIfAny(inquiry) ?? list(inquiry, measures.at(0)));
  const scheduled = asked.schedules ? withSchedules(inquiry, listed, asked.schedules) : listed;
  return withThresholds ? { ...scheduled, ...thresholdsFor(inquiry, scheduled) } : scheduled;
}

/** The list whose first scenario says most about the model, however the user has sorted or narrowed theirs. */
export function askBest(source: Model, asked: Asked): Scenarios {
  const whole = unnarrowed(asked);
  const inquiry = new Inquiry(source, whole);
  const first = askScenarios(source, whole);
  // Where faults alone will do, the cheapest scenario says little about attacks.
  const isFree = first.sort === COST && first.cheapest && compareExtended(first.cheapest, ZERO) === 0;
  return (isFree && likeliestIfAny(inquiry)) || first;
}

export function askLikeliest(source: Model, asked: Asked): Scenarios {
  if (!meansProbability(source, PROBABILITY))
    throw new QuestionError(
      'To rank the scenarios by their chances, give the weight `probability` another name.',
    );
  return askScenarios(source, { ...unnarrowed(asked), sort: PROBABILITY, limit: FEW_LIKELIEST });
}

/**
 * The selected scenario with its schedule, however far down the list it is, or none.
 * An edit or a value changes a scenario's totals, so the selection then passes to the first with the same steps.
 */
export function askSelection(source: Model, asked: Asked): Scenarios {
  const inquiry = new Inquiry(source, asked);
  const { model } = inquiry;
  const found = scenariosWith(model, inquiry.rest, stepsOfIdentity(model, asked.selected ?? ''));
  const same = found.scenarios.filter((scenario) => identityOf(model, scenario) === asked.selected);
  const scenarios = [...same, ...found.scenarios].slice(0, 1);
  const answer = inquiry.ofAttacks({ ...found, scenarios, uses: [], avoids: [] });
  return measuredBy(model).time ? withSchedules(inquiry, answer, 1) : answer;
}

/** Whether a search found an attack. If not, only one that finished shows that there is none. */
export function hasAttack({ scenarios, cheapest }: Synthesis): boolean {
  return scenarios.length > 0 || cheapest !== null;
}

/**
 * How many scenarios there are, or are at least. Null when they were not counted.
 * `count` is of sets of steps, and a heading must agree with a list in which two scenarios have the same steps.
 */
export function scenarioCount(synthesis: Synthesis): { count: bigint; atLeast: boolean } | null {
  const { count, scenarios, more, stepsMayRepeat } = synthesis;
  if (count === null) return null;
  const repeats = scenarios.length - new Set(scenarios.map(({ steps }) => steps.join())).size;
  return { count: count + BigInt(repeats), atLeast: more && stepsMayRepeat };
}

function unnarrowed(asked: Asked): Asked {
  return { ...asked, sort: undefined, all: false, limit: undefined, uses: [], avoids: [], schedules: 0 };
}

function list(inquiry: Inquiry, sort?: string): Scenarios {
  const asked = { ...inquiry.rest, sort };
  const model = meansProbability(inquiry.model, sort)
    ? withoutRepairModules(inquiry.model, asked)
    : inquiry.model;
  const [uses, avoids] = [leavesNamed(model, asked.uses), leavesNamed(model, asked.avoids)];
  const found = synthesizeWith(model, asked, { uses: new Set(uses), avoids: new Set(avoids) });
  if (uses.length + avoids.length > 0 && !hasAttack(found) && !found.stopped) {
    const whole = synthesize(model, { ...inquiry.rest, sort, limit: 1 });
    if (!hasAttack(whole)) return inquiry.ofAttacks({ ...whole, sort, uses: [], avoids: [] });
  }
  return inquiry.ofAttacks({ ...found, sort, uses, avoids });
}

function likeliestIfAny(inquiry: Inquiry): Scenarios | undefined {
  const { model } = inquiry;
  if (!measuredBy(model).probability || !meansProbability(model, PROBABILITY)) return undefined;
  const likeliest = orRefusal(() => list(inquiry, PROBABILITY));
  return likeliest instanceof Error ? undefined : likeliest;
}

function withSchedules(inquiry: Inquiry, answer: Scenarios, count: number): Scenarios {
  const schedules = new Map<Scenario, Schedule>();
  for (const scenario of answer.scenarios.slice(0, count)) {
    const { run, stopped } = schedule(inquiry.model, scenario, inquiry.rest);
    if (!run) return { ...answer, schedules, stopped: answer.stopped ?? stopped, complete: false };
    schedules.set(scenario, run);
  }
  return { ...answer, schedules };
}

function thresholdsFor(inquiry: Inquiry, answer: Scenarios): Pick<Scenarios, 'thresholds' | 'noThresholds'> {
  if (answer.stopped) return {};
  if (!hasAttack(answer) || answer.premises.open.length === 0) return { thresholds: [] };
  if (answer.premises.isPaper) return { noThresholds: 'paper' };
  try {
    const { curves, stopped } = thresholds(inquiry.model, inquiry.extra(THRESHOLDS_SHARE));
    return stopped ? { noThresholds: stopped } : { thresholds: curves };
  } catch (error) {
    // Whatever went wrong here, the scenarios are already known and true.
    return { noThresholds: error as Error };
  }
}
