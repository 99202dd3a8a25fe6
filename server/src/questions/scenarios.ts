import {
  failingRivals,
  hasAttack,
  meansProbability,
  orRefusal,
  PROBABILITY,
  QuestionError,
  type Scenario,
  scenariosWith,
  schedule,
  type Schedule,
  showsNone,
  type Synthesis,
  synthesize,
  synthesizeWith,
  type ThresholdCurve,
  thresholds,
  withoutRepairModules,
} from '../analysis';
import { compareExtended, ZERO } from '../geometry';
import { COST, hasRepair, type Kind, measuredBy, type Model, type NodeId, type StopReason } from '../model';
import type { Asked } from './asked';
import { identityOf, leavesNamed, selects, stepsOfIdentity } from './identity';
import { type Answer, Inquiry } from './inquiry';
import { type Apart, attacksByDefault, tellsApart } from './kinds';

/** Half a second of the default limit. They come unasked, so nobody should wait for them. */
const THRESHOLDS_SHARE = 1 / 120;
const FEW_LIKELIEST = 5;
/** So many scenarios are checked for a rival that has to fail, in this share of the time. */
const [FEW_CHECKED, RIVALS_SHARE] = [20, 1 / 60];

export interface Scenarios extends Synthesis, Answer {
  /** What the list goes by. Absent where the model measures nothing. */
  readonly sort?: string;
  /** The steps that the list was narrowed by. None where it would be empty without that too. */
  readonly uses: readonly NodeId[];
  readonly avoids: readonly NodeId[];
  /** Set where the model has both attacks and accidents to tell apart, or one kind was asked for. */
  readonly apart?: Apart;
  /** One run of each of the first scenarios, if asked for. After a stop, some are missing. */
  readonly schedules?: ReadonlyMap<Scenario, Schedule>;
  /** The rivals of PORs that one of the first scenarios needs to fail. */
  readonly failingRivals?: readonly NodeId[];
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
  const counted = { ...withRivals(inquiry, listed), apart: apartFrom(inquiry, listed) };
  const scheduled = asked.schedules ? withSchedules(inquiry, counted, asked.schedules) : counted;
  return withThresholds ? { ...scheduled, ...thresholdsFor(inquiry, scheduled) } : scheduled;
}

/** The list whose first scenario says most about the model, however the user has sorted or narrowed theirs. */
export function askBest(source: Model, asked: Asked): Scenarios {
  const whole = attacksByDefault(source, unnarrowed(asked));
  const inquiry = new Inquiry(source, whole);
  const first = askScenarios(source, whole);
  if (whole.kind === 'attack') {
    const hasOnlyAccidents =
      asked.kind === undefined && showsNone(first) && hasAttack(first.apart!.accidents);
    return hasOnlyAccidents ? askBest(source, { ...inquiry.rest, kind: 'accident' }) : first;
  }
  // Among scenarios that are free, the cheapest says little.
  const isFree = first.sort === COST && first.cheapest && compareExtended(first.cheapest, ZERO) === 0;
  const likeliest = isFree && likeliestIfAny(inquiry);
  return likeliest ? { ...likeliest, apart: first.apart } : first;
}

export function askLikeliest(source: Model, asked: Asked): Scenarios {
  if (!meansProbability(source, PROBABILITY))
    throw new QuestionError(
      'To rank the scenarios by their chances, give the weight `probability` another name.',
    );
  const everything = { ...unnarrowed(asked), kind: undefined, maxFaults: undefined, limit: FEW_LIKELIEST };
  return list(new Inquiry(source, everything), PROBABILITY);
}

/**
 * The selected scenario with its schedule, however far down the list it is, or none.
 * An edit or a value changes a scenario's totals, so the selection then passes to the first with the same steps.
 */
export function askSelection(source: Model, asked: Asked): Scenarios {
  const inquiry = new Inquiry(source, { ...asked, kind: undefined });
  const { model } = inquiry;
  const found = scenariosWith(model, inquiry.rest, stepsOfIdentity(model, asked.selected ?? ''));
  const same = found.scenarios.filter((scenario) => selects(asked.selected!, identityOf(model, scenario)));
  const scenarios = [...same, ...found.scenarios].slice(0, 1);
  const answer = inquiry.ofAttacks({ ...found, scenarios, uses: [], avoids: [] });
  return measuredBy(model).time ? withSchedules(inquiry, answer, 1) : answer;
}

/** Without the choices that shape one list. */
export function unnarrowed(asked: Asked): Asked {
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

/** A list that is narrowed has a count of its own. */
function apartFrom(inquiry: Inquiry, listed: Scenarios): Apart | undefined {
  const { premises, uses, avoids } = listed;
  if (!tellsApart(inquiry.model, premises) || uses.length + avoids.length > 0) return undefined;
  const ofKind = (kind: Kind): Synthesis => (kind === premises.kind ? listed : inquiry.census(kind));
  return { attacks: ofKind('attack'), accidents: premises.accidents ?? ofKind('accident') };
}

/** A scenario's probability takes nothing as repaired, so it would put those of a repaired system in a wrong order. */
function likeliestIfAny(inquiry: Inquiry): Scenarios | undefined {
  const { model } = inquiry;
  if (hasRepair(model) && !inquiry.rest.withoutRepair) return undefined;
  if (!measuredBy(model).probability || !meansProbability(model, PROBABILITY)) return undefined;
  const likeliest = orRefusal(() => list(inquiry, PROBABILITY));
  return likeliest instanceof Error ? undefined : likeliest;
}

function withRivals(inquiry: Inquiry, answer: Scenarios): Scenarios {
  const first = answer.premises.isPaper ? [] : answer.scenarios.slice(0, FEW_CHECKED);
  const rivals = failingRivals(answer.model, inquiry.extra(RIVALS_SHARE), first);
  return rivals.length > 0 ? { ...answer, failingRivals: rivals } : answer;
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
    const { curves, stopped } = thresholds(
      inquiry.model,
      attacksByDefault(inquiry.model, inquiry.extra(THRESHOLDS_SHARE)),
    );
    return stopped ? { noThresholds: stopped } : { thresholds: curves };
  } catch (error) {
    // Whatever went wrong here, the scenarios are already known and true.
    return { noThresholds: error as Error };
  }
}
