// The parts that the view and the report consist of. Each is a question and its presentation.
import {
  chanceParametersOf,
  deployedIn,
  hasGoals,
  hasOnlyChances,
  hasRepair,
  isTimed,
  measuredBy,
  type Model,
  ratedMeasures,
  RISK,
  type StopReason,
  Wiring,
} from '../model';
import { presentRisksByAttacker, presentScales } from '../presentation/assessment/evidence';
import { gistOfAssessment, presentAssessment } from '../presentation/assessment/goals';
import { presentAdviceByRisk, presentPlansByRisk } from '../presentation/assessment/plans';
import type { Block } from '../presentation/blocks';
import { defenseLines } from '../presentation/defenses';
import { incompleteness } from '../presentation/doubts';
import { presentFront } from '../presentation/front';
import { presentImportance } from '../presentation/importance';
import { presentPlans } from '../presentation/plans';
import {
  gistOfProbability,
  presentAttempt,
  presentAttempts,
  presentCurve,
  presentMeanTime,
  presentProbability,
} from '../presentation/probability';
import { presentRecommendation } from '../presentation/recommendation';
import { presentPlanForRequirements } from '../presentation/requirements/plan';
import { presentVerification } from '../presentation/requirements/verdicts';
import {
  gistOf,
  hasConstraints,
  presentBest,
  presentLikeliest,
  presentPaper,
  presentScenarios,
  presentSelection,
} from '../presentation/scenarios';
import { presentThresholds } from '../presentation/thresholds';
import {
  type Aim,
  type Answer,
  askAssessment,
  askAttempts,
  askBest,
  type Asked,
  askFront,
  askLikeliest,
  askPlanForRequirements,
  askPlans,
  askPlansByRisk,
  askProbability,
  askRecommendation,
  askRisksByAttacker,
  askScenarios,
  askSelection,
  askSweep,
  askThresholds,
  askVerification,
  forAdvice,
  goesByRequirements,
  goesByRisk,
  isAttempt,
  type PlansByRisk,
  type Probability,
  REQUIREMENTS,
  unnarrowed,
} from '../questions';

/** What the view's controls need to know of an answer. */
interface Settled {
  /** The answer in a few words. */
  readonly gist?: string;
  readonly sort?: string;
  readonly aim?: Aim;
  /** Whether a list is cut. */
  readonly more?: boolean;
  /** Whether the scenarios are given as constraints too. */
  readonly hasConstraints?: boolean;
}

export interface Presented extends Settled {
  readonly blocks: readonly Block[];
  readonly stopped?: StopReason;
}

interface Topic<Result extends Answer> {
  /** What is said while it is due. */
  readonly working: string;
  /** What a model does not measure is neither worked out nor shown. */
  readonly applies?: (model: Model) => boolean;
  readonly ask: (model: Model, asked: Asked) => Result;
  readonly present: (answer: Result) => Iterable<Block>;
  readonly settled?: (answer: Result) => Settled;
}

function topic<Result extends Answer>({
  ask,
  present,
  settled,
  ...rest
}: Topic<Result>): Pick<Topic<Result>, 'working' | 'applies'> & {
  readonly answer: (model: Model, asked: Asked) => Presented;
} {
  const answer = (model: Model, asked: Asked): Presented => {
    const result = ask(model, { ...asked, isPart: true });
    return { blocks: [...present(result)], stopped: result.stopped, ...settled?.(result) };
  };
  return { ...rest, answer };
}

const hasParameters = ({ parameters }: Model): boolean => parameters.some(({ role }) => role !== 'unused');
const hasChances = (model: Model): boolean => measuredBy(model).probability;

/** Ratings alone have none, since the potential is their sum. */
function hasTradeOffs(model: Model): boolean {
  const { measures } = measuredBy(model);
  return measures.length > 1 && measures.some((name) => !ratedMeasures(model).includes(name));
}

/** Of a fault tree with no defenses, the leaves that matter most say all that there is to advise. */
const needsAdvice = (model: Model): boolean =>
  model.defenses.length > 0 || !hasOnlyChances(measuredBy(model));

/** One of the figures that come with the top's probability, which has a part of its own. */
function besideProbability(
  name: 'curve' | 'meanTime' | 'importance',
  present: (answer: Probability) => Block[],
): Pick<Topic<Probability>, 'ask' | 'present'> {
  return {
    ask: (model, asked) => askProbability(model, asked, { [name]: true }),
    present: (answer) => [...incompleteness(answer), ...present(answer)],
  };
}

/** A part about defenses, which goes by the risks of all goals or by the requirements where that is the aim. */
function byAim(
  usual: ReturnType<typeof topic>,
  risks: Pick<Topic<PlansByRisk>, 'ask' | 'present'>,
  forRequirements: (model: Model, asked: Asked) => Presented,
): ReturnType<typeof topic> {
  const byRisk = topic({ working: usual.working, ...risks, settled: () => ({ aim: RISK }) });
  return {
    ...usual,
    answer: (model, asked) =>
      goesByRequirements(model, asked)
        ? forRequirements(model, asked)
        : (goesByRisk(model, asked) ? byRisk : usual).answer(model, asked),
  };
}

/** The part about the selection, which may be an attempt and no scenario. */
function orAttempt(usual: ReturnType<typeof topic>): ReturnType<typeof topic> {
  const attempt = topic({
    working: usual.working,
    ask: (model, asked) => ({ ...askAttempts(model, asked), selected: asked.selected! }),
    present: (answer) => presentAttempt(answer, answer.selected),
  });
  const answer = (model: Model, asked: Asked): Presented => {
    if (!isAttempt(asked.selected)) return usual.answer(model, asked);
    return hasChances(model) ? attempt.answer(model, asked) : { blocks: [] };
  };
  return { ...usual, answer };
}

export const TOPICS = {
  requirements: topic({
    working: 'Checking the requirements',
    applies: ({ requirements = [] }) => requirements.length > 0,
    ask: askVerification,
    present: presentVerification,
  }),
  assessment: topic({
    working: 'Assessing the goals',
    applies: hasGoals,
    ask: askAssessment,
    present: presentAssessment,
    settled: (answer) => ({ gist: gistOfAssessment(answer) }),
  }),
  attackers: topic({
    working: 'Assessing each attacker',
    applies: (model) => hasGoals(model) && Boolean(model.attackers?.length),
    ask: askRisksByAttacker,
    present: presentRisksByAttacker,
  }),
  scales: {
    working: 'Reading the scales',
    applies: hasGoals,
    answer: (model: Model): Presented => ({ blocks: presentScales(model) }),
  },
  best: topic({
    working: 'Searching for scenarios',
    ask: askBest,
    present: presentBest,
    settled: (answer) => ({ gist: gistOf(answer), hasConstraints: hasConstraints(answer) }),
  }),
  scenarios: topic({
    working: 'Searching for scenarios',
    ask: askScenarios,
    present: presentScenarios,
    settled: ({ sort, more }) => ({ sort, more }),
  }),
  selection: orAttempt(
    topic({ working: 'Finding a timeline', ask: askSelection, present: presentSelection }),
  ),
  paper: topic({
    working: 'Exploring the automata',
    applies: (model) => hasParameters(model) && new Wiring(model, model.top).isTree,
    ask: (model, asked) => askScenarios(model, { ...unnarrowed(asked), semantics: 'paper' }),
    present: presentPaper,
  }),
  front: topic({
    working: 'Finding trade-offs',
    applies: hasTradeOffs,
    ask: (model, asked) => askFront(model, asked, { withBackdrop: true }),
    present: presentFront,
  }),
  thresholds: topic({
    working: 'Finding thresholds',
    applies: hasParameters,
    ask: askThresholds,
    present: presentThresholds,
  }),
  probability: topic({
    working: 'Computing the probability',
    applies: hasChances,
    ask: askProbability,
    present: presentProbability,
    settled: (answer) => ({ gist: gistOfProbability(answer) }),
  }),
  curve: topic({
    working: 'Computing the curve',
    applies: isTimed,
    ...besideProbability('curve', presentCurve),
  }),
  meanTime: topic({
    working: 'Computing the mean time',
    applies: isTimed,
    ...besideProbability('meanTime', presentMeanTime),
  }),
  likeliest: topic({
    working: 'Searching for likely scenarios',
    applies: (model) => hasChances(model) && !hasRepair(model),
    ask: askLikeliest,
    present: presentLikeliest,
  }),
  importance: topic({
    working: 'Ranking the leaves',
    applies: hasChances,
    ...besideProbability('importance', presentImportance),
  }),
  attempts: topic({
    working: 'Finding the best attempts',
    applies: (model) => hasChances(model) && measuredBy(model).cost,
    ask: askAttempts,
    present: presentAttempts,
  }),
  sweep: topic({
    working: 'Varying the parameter',
    applies: (model) => chanceParametersOf(model).length > 0,
    ask: askSweep,
    present: presentProbability,
  }),
  recommendation: byAim(
    topic({
      working: 'Choosing what to buy',
      applies: needsAdvice,
      ask: askRecommendation,
      present: presentRecommendation,
      settled: ({ aim }) => ({ aim }),
    }),
    {
      ask: (model, asked) => askPlansByRisk(model, asked, { withAdvice: true }),
      present: presentAdviceByRisk,
    },
    topic({
      working: 'Choosing what to buy',
      ask: askPlanForRequirements,
      present: presentPlanForRequirements,
      settled: () => ({ aim: REQUIREMENTS }),
    }).answer,
  ),
  catalog: {
    working: 'Reading the defenses',
    applies: ({ defenses }: Model): boolean => defenses.length > 0,
    answer: (model: Model, asked: Asked): Presented => ({
      blocks: defenseLines(
        model,
        model.defenses.map(({ name }) => name),
        deployedIn(model, forAdvice(asked).deploy),
      ),
    }),
  },
  plans: byAim(
    topic({
      working: 'Ranking defenses',
      applies: needsAdvice,
      ask: askPlans,
      present: presentPlans,
    }),
    { ask: askPlansByRisk, present: presentPlansByRisk },
    // The one plan is the recommendation.
    () => ({ blocks: [] }),
  ),
};

export type TopicName = keyof typeof TOPICS;
