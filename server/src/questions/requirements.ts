// Whether a model meets its requirements, and the defenses that make it do so.
import {
  applyQuestion,
  defendRequirements,
  type Finding,
  isStop,
  judge,
  type Margin,
  marginsOf,
  meansProbability,
  orRefusal,
  PROBABILITY,
  QuestionError,
  type RequirementPlans,
  type Subject,
  synthesize,
} from '../analysis';
import { remembered } from '../common';
import { type Constraint, Polyhedron } from '../geometry';
import {
  assumptionsOf,
  countdown,
  goalModels,
  isUpperBound,
  leftOutBefore,
  type Model,
  type NodeId,
  type Requirement,
  type StopReason,
} from '../model';
import { type Asked, forAdvice } from './asked';
import { type Answer, Inquiry } from './inquiry';
import { defaultsIn, type Premises, premisesOfGoals } from './premises';
import { isBeyondPlain } from './probability';
import { inTurns } from './turns';

/** As a defender's aim. Where a file declares a weight of this name, it is that weight. */
export const REQUIREMENTS = 'requirements';

/** The shares of the time limit for what the verdicts are complete without. */
const [MARGINS_SHARE, LIKELIEST_SHARE] = [1 / 3, 1 / 60];

export interface Judgement extends Finding {
  readonly requirement: Requirement;
  readonly margins: readonly Margin[];
  /** What a sequence puts before its node, and plays no part in the verdict. */
  readonly leftOut: readonly NodeId[];
}

export interface Verification extends Answer {
  /** In file order. */
  readonly judgements: readonly Judgement[];
  /** Set where a limit kept some margins from being found. */
  readonly noMargins?: StopReason;
  /** Set where the question had choices that would narrow what a requirement is about. They play no part. */
  readonly ignoresChoices: boolean;
  /** Whether the question gives another mission time, or leaves repair out. */
  readonly isChanged: boolean;
}

export interface PlanForRequirements extends RequirementPlans, Answer {
  /** Before anything is bought. */
  readonly before: Verification;
}

/** Throws `QuestionError` where the model has no requirement, or the question does not fit it. */
export function askVerification(source: Model, asked: Asked, { withMargins = true } = {}): Verification {
  const inquiry = new Inquiry(source, asWritten(source, asked));
  const subjects = subjectsOf(source, inquiry);
  const findings = judgeAll(subjects, inquiry.rest);
  const extra = inquiry.extra(LIKELIEST_SHARE);
  const leftOut = new Map<Model, NodeId[]>();
  const judgements = subjects.map(({ requirement, model }, at): Judgement => ({
    ...findings[at],
    attack: findings[at].attack ?? likeliestBreach(subjects[at], findings[at], extra),
    ...{ requirement, margins: [], leftOut: remembered(leftOut, model, () => leftOutBefore(model)) },
  }));
  const answer = {
    model: source,
    judgements,
    premises: premisesOfAll(subjects, source, inquiry.rest),
    ignoresChoices: narrowsRequirements(source, asked),
    isChanged: asked.time !== undefined || asked.withoutRepair === true,
    stopped: findings.map(({ why }) => why).find(isStop),
    complete: findings.every(({ why }) => why === undefined),
  };
  return withMargins ? addMargins(answer, subjects, inquiry.extra(MARGINS_SHARE)) : answer;
}

/** The requirements that are not waived, and are not known to hold under some defenses. */
export interface Unmet {
  /** Those that fail, or depend on a parameter. */
  readonly failing: readonly string[];
  readonly unknown: readonly string[];
}

/** For advice by another aim, so that following it does not pass for meeting them. Undefined where there is none to check. */
export function unmetWith(source: Model, asked: Asked, deploy: readonly string[]): Unmet | undefined {
  const binding = source.requirements?.filter(({ waived }) => waived === undefined) ?? [];
  if (binding.length === 0 || source.defenses.length === 0) return undefined;
  const found = orRefusal(() => {
    const inquiry = new Inquiry(source, asWritten(source, { ...asked, deploy }));
    return judgeAll(subjectsOf({ ...source, requirements: binding }, inquiry), inquiry.rest);
  });
  const namesWith = (...verdicts: Finding['verdict'][]): string[] =>
    binding
      .filter((_, at) => verdicts.includes(found instanceof Error ? 'unknown' : found[at].verdict))
      .map(({ name }) => name);
  return { failing: namesWith('fails', 'depends'), unknown: namesWith('unknown') };
}

export function goesByRequirements({ weights }: Model, { aim }: Asked): boolean {
  return aim === REQUIREMENTS && !weights.some(({ name }) => name === REQUIREMENTS);
}

/** Those that are waived need not hold. Throws as `askVerification` does. */
export function askPlanForRequirements(source: Model, given: Asked): PlanForRequirements {
  const asked = forAdvice(given);
  const inquiry = new Inquiry(source, asWritten(source, asked));
  const limits = countdown(asked.limits)(1 / 2);
  const before = askVerification(source, { ...asked, limits }, { withMargins: false });
  const binding = subjectsOf(source, inquiry).filter(({ requirement }) => requirement.waived === undefined);
  const found = defendRequirements(source, binding, inquiry.rest);
  return {
    ...found,
    before,
    model: source,
    premises: { ...before.premises, startsUndefended: given.isTrial },
    complete: !found.stopped && found.undecided.length === 0,
  };
}

/** Whether a bound names anything but parameters. */
export function isOnTotals({ parameters }: Model, { variables }: Constraint): boolean {
  return variables.some((variable) => !parameters.some(({ name }) => name === variable));
}

function narrowsRequirements(model: Model, { kind, maxFaults, where = [] }: Asked): boolean {
  return kind !== undefined || maxFaults !== undefined || where.some((bound) => isOnTotals(model, bound));
}

/** A requirement says itself which node, scenarios and measure it is about. */
function asWritten(model: Model, asked: Asked): Asked {
  const where = asked.where?.filter((bound) => !isOnTotals(model, bound));
  return { ...asked, where, top: undefined, kind: undefined, maxFaults: undefined, metric: undefined };
}

function subjectsOf(source: Model, inquiry: Inquiry): Subject[] {
  const { requirements = [] } = source;
  if (requirements.length === 0)
    throw new QuestionError(
      'The model has no requirement, so there is nothing to check. Write one as in `require "SR-1" "take over" cost >= 10000;`.',
    );
  // A slip in the question is an error, where what one requirement cannot take only makes that unknown.
  applyQuestion({ ...source, refusals: [] }, inquiry.rest);
  const nodes = [...new Set(requirements.map(({ node }) => node))];
  const models = new Map(
    goalModels(source, nodes).map((model) => [model.top, new Inquiry(model, inquiry.rest).model]),
  );
  return requirements.map((requirement) => ({ requirement, model: models.get(requirement.node)! }));
}

function judgeAll(subjects: readonly Subject[], asked: Asked): Finding[] {
  return inTurns(
    subjects,
    asked.limits,
    ({ model, requirement }, limits) => judge(model, requirement, { ...asked, limits }),
    ({ why }) => why === 'time',
  );
}

function likeliestBreach({ model, requirement }: Subject, found: Finding, asked: Asked): Finding['attack'] {
  const { claim, attacker = asked.attacker } = requirement;
  if (claim.kind !== 'chance' || found.verdict !== 'fails' || !isUpperBound(claim)) return undefined;
  // Scenarios ignore repair, so their chances would say little of such a figure.
  if (!found.chance || isBeyondPlain(found.chance.basis)) return undefined;
  const set = new Map([...(asked.set ?? []), ...(found.onlyAt ?? [])]);
  const question = { ...asked, set, attacker, metric: claim.measure, sort: PROBABILITY, limit: 1 };
  const listed = meansProbability(model, PROBABILITY)
    ? orRefusal(() => synthesize(model, question))
    : undefined;
  return !listed || listed instanceof Error || listed.stopped ? undefined : listed.scenarios.at(0);
}

function addMargins(answer: Verification, subjects: readonly Subject[], asked: Asked): Verification {
  const left = countdown(asked.limits);
  const found = subjects.map(({ model, requirement }, at) =>
    marginsOf(model, requirement, { ...asked, limits: left() }, answer.judgements[at].verdict),
  );
  return {
    ...answer,
    judgements: answer.judgements.map((each, at) => ({ ...each, margins: found[at].margins })),
    noMargins: found.find(({ stopped }) => stopped)?.stopped,
  };
}

function premisesOfAll(subjects: readonly Subject[], model: Model, asked: Asked): Premises {
  const hasChances = subjects.some(({ requirement }) => requirement.claim.kind === 'chance');
  const attacked = new Set(
    subjects.flatMap((each) => (each.requirement.claim.kind === 'chance' ? [] : each.model)),
  );
  // Each node assumes what its own leaves need, and all assume the ranges.
  const assumptions = Polyhedron.of(
    subjects
      .map((subject) => assumptionsOf(subject.model).constraints)
      .reduce((common, own) => common.filter(({ key }) => own.some((each) => each.key === key))),
  );
  const premises = premisesOfGoals(attacked, model, asked, { assumptions });
  return {
    ...premises,

    defaults: defaultsIn(model, asked, hasChances),
    ignoresRepair: premises.ignoresRepair && attacked.size > 0,
    ignoresRates: premises.ignoresRates && attacked.size > 0,
  };
}

/** Of all that are not waived. One that depends on its parameters does not hold. */
export function outcomeOf({ judgements }: Verification): 'holds' | 'fails' | 'unknown' {
  const verdicts = judgements.flatMap(({ requirement, verdict }) => (requirement.waived ? [] : verdict));
  if (verdicts.includes('fails') || verdicts.includes('depends')) return 'fails';
  return verdicts.includes('unknown') ? 'unknown' : 'holds';
}
