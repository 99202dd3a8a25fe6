import { compareExtended, ZERO } from '../../geometry';
import { assumptionsOf, countdown, deployedIn, hasOnlyChances, measuredBy, type Model } from '../../model';
import { showsNone } from '../census';
import { checkMeasure } from '../names';
import { orRefusal, RefusalError } from '../question';
import { NoMissionError, risk, withoutRepairModules } from '../risk';
import type { Aim, Choice, KnownPlans, Exposure, RecommendationQuestion, Recommended } from './answers';
import { attacksLeft } from './attacks';
import { choosePlan, chooseStep, type Chosen, guarding, nextPlan } from './choice';

/** The share of the time that is left which each stage may take, so that a slow one leaves some for the rest. */
const SHARES = { before: 1 / 4, choice: 3 / 4, after: 1 / 2, next: 1 / 20 };

/**
 * One choice of defenses for a budget, with what the attacker can do before and after it.
 * Throws `QuestionError` or `RefusalError` only where neither attacks nor probabilities can be given.
 */
export function recommend(
  source: Model,
  question: RecommendationQuestion = {},
  known: KnownPlans = {},
): Recommended {
  const model = question.withoutRepair ? withoutRepairModules(source, question) : source;
  const left = countdown(question.limits);
  const within = (stage: keyof typeof SHARES): RecommendationQuestion => ({
    ...question,
    limits: left(SHARES[stage]),
  });

  const measured = measuredBy(model);
  // A measure of attacks that is asked for is the aim, and nothing takes its place.
  const attackAim =
    question.aim === undefined || question.aim === 'probability'
      ? undefined
      : checkMeasure(model, question.aim).name;
  // A fault tree's scenarios have no figures to compare.
  const isOfChances = hasOnlyChances(measured) && !attackAim;
  const asked = measured.probability
    ? orRefusal(() => risk(model, { ...within('before'), isDecisive: true }))
    : undefined;
  if (asked instanceof NoMissionError && isOfChances) return undecided(model, asked.message);
  const chances = asked instanceof Error ? undefined : asked;
  const found = chances && isOfChances ? undefined : orRefusal(() => attacksLeft(model, within('before')));
  if (found instanceof Error && !(chances && found instanceof RefusalError)) throw found;
  const attacks = found instanceof Error ? undefined : found;
  const now: Exposure = { ...attacks?.outcome, figure: chances?.figure };

  const aims: Aim[] = !chances
    ? ['cost']
    : attacks && measured.cost
      ? ['cost', 'probability']
      : ['probability'];
  const chooseBy = (aim: Aim): Chosen & { readonly aim: Aim } => {
    if (isSafe(aim, now)) return { aim, choice: noNeed(aim, now), before: {} };
    const chosen =
      model.defenses.length > 0
        ? choosePlan(model, aim, within('choice'), known)
        : chooseStep(model, aim, within('choice'), known, now);
    return { aim, ...chosen };
  };
  // Where the top can happen for nothing, as by faults alone, the cost of the cheapest attack says little.
  const isFree = mayHaveAccident(now) || Boolean(now.cheapest && compareExtended(now.cheapest, ZERO) <= 0);
  const [first, second] =
    question.aim && (attackAim || aims.includes(question.aim))
      ? [question.aim]
      : isFree
        ? aims.toReversed()
        : aims;
  const preferred = chooseBy(first);
  const other = second && ['nothing', 'safe'].includes(preferred.choice.kind) ? chooseBy(second) : undefined;
  const { aim, choice, stopped, method, ...searched } = other?.after ? other : preferred;
  // That nothing raises such a cost is no reason to buy nothing, unless that is the very question.
  const isOpen = asked instanceof Error && !attackAim && isFree && choice.kind === 'nothing';
  const before = { ...searched.before, ...now };

  let after: Exposure | undefined;
  if (choice.kind === 'buy' || choice.kind === 'block') {
    const [defended, deploy] = following(model, choice, question);
    after = {
      ...searched.after,
      ...(attacks && attacksLeft(defended, { ...within('after'), deploy }).outcome),
      figure: chances && risk(defended, { ...within('after'), deploy }).figure,
    };
  }
  const mayDoBetter = !stopped && choice.kind !== 'safe' && !isSafe(aim, after ?? before);
  return {
    assumptions: (attacks ?? chances)!.assumptions,
    ...{ aim, stopped, method, before, after },
    choice: isOpen ? { kind: 'unknown' } : isSafe(aim, before) ? noNeed(aim, before) : choice,
    next: mayDoBetter ? nextPlan(model, aim, within('next')) : undefined,
    basis: chances?.basis,
    noProbability: asked instanceof Error ? asked.message : undefined,
    noScenarios: found instanceof Error ? found.message : undefined,
  };
}

/** For a fault tree with no mission time, which has nothing but its probability to go by. */
function undecided(model: Model, noProbability: string): Recommended {
  const aim = 'probability';
  return {
    assumptions: assumptionsOf(model),
    aim,
    choice: { kind: 'unknown' },
    before: {},
    noProbability,
  };
}

function isSafe(aim: Aim, { cheapest, figure }: Exposure): boolean {
  return aim === 'probability' ? figure?.range[1] === 0 : cheapest === null;
}

/** Where the aim is met already. With an accident, "no attack" is not safety. */
function noNeed(aim: Aim, outcome: Exposure): Choice {
  return { kind: aim !== 'probability' && mayHaveAccident(outcome) ? 'nothing' : 'safe' };
}

function mayHaveAccident({ accidents }: Exposure): boolean {
  return accidents !== undefined && !showsNone(accidents);
}

/** A model, and the defenses to deploy in it, that follow the choice. */
function following(
  model: Model,
  choice: Extract<Choice, { kind: 'buy' | 'block' }>,
  { deploy }: RecommendationQuestion,
): [Model, string[]] {
  if (choice.kind === 'buy') return [model, [...deployedIn(model, deploy), ...choice.deploy]];
  return [guarding(model, [choice.step]), [model.nodes[choice.step].name]];
}
