import {
  type Answer,
  defend,
  paretoFront,
  QuestionError,
  RefusalError,
  schedule,
  type SynthesisQuestion,
  synthesize,
  withoutZeroRates,
} from '../../analysis';
import {
  displayAdvice,
  displayCurve,
  displayFront,
  displayScenarios,
  displaySchedule,
} from '../../formats/display';
import { type Premises, premisesOf } from '../../formats/premises';
import { scenarioChanceSentences } from '../../formats/risk';
import { premiseSentences } from '../../formats/sentences';
import type { Limits, Model } from '../../model';
import { type Part, SKIP_SWITCH, type ViewPart, type ViewRequest } from '../protocol';
import { automatonPart } from './automaton';
import { curvesOf } from './curves';
import { outlineOf } from './outline';
import { pack, unpack, type Unpacked } from './packing';
import { axesOf, maxPriceOf, questionOf } from './question';
import { riskParts } from './risk-parts';

const FROM_NO_DEFENSE = 'These tables start from no defense, whichever switches are on.';

/** The parts that the request names, quickest first. Each has the whole time limit, and a cancel ends them all. */
export function* viewParts(model: Model, request: ViewRequest, limits: Limits): Generator<ViewPart> {
  const { question, parts } = request;
  const drawn = question.skipZeroRates ? withoutZeroRates(model) : model;
  if (parts.includes('outline')) yield outlineOf(drawn, question.deploy);
  if (parts.includes('automaton') && question.automaton !== null)
    yield automatonPart(drawn, question.automaton);
  try {
    for (const part of searches(model, request, limits)) {
      yield part;
      if ('stopped' in part && part.stopped === 'cancelled') return;
    }
  } catch (error) {
    if (error instanceof RefusalError) yield { kind: 'refusal', message: error.message, line: error.line };
    else if (error instanceof QuestionError) yield { kind: 'refusal', message: error.message };
    else throw error;
  }
}

function* searches(model: Model, request: ViewRequest, limits: Limits): Generator<ViewPart> {
  const { question: asked, parts, packed } = request;
  const question = questionOf(model, asked, limits);
  let selected = packed === undefined ? undefined : unpack(model, packed);
  const worded = (premises: Premises): string[] => premiseSentences(premises, `the switch "${SKIP_SWITCH}"`);
  let known: string[] | undefined;
  const premisesFor = (answer: Answer): string[] => (known ??= worded(premisesOf(model, question, answer)));
  if (parts.includes('scenarios')) {
    const synthesis = synthesize(model, question);
    const list = displayScenarios(model, synthesis);
    const { scenarios, stopped } = synthesis;
    selected = scenarios.find((_, index) => list.rows[index].key === asked.selected);
    yield {
      kind: 'scenarios',
      list,
      packed: scenarios.map((each) => pack(model, each)),
      premises: [...premisesFor(synthesis), ...scenarioChanceSentences(model, synthesis)],
      stopped,
    };
  }
  if (parts.includes('schedule')) yield { kind: 'schedule', ...runOf(model, selected, question) };
  if (parts.includes('front')) {
    const front = paretoFront(model, axesOf(model, asked), question);
    yield {
      kind: 'front',
      front: displayFront(model, front),
      premises: premisesFor(front),
      stopped: front.stopped,
    };
  }
  if (parts.includes('thresholds')) {
    const { curves, stopped } = curvesOf(model, question);
    yield { kind: 'thresholds', curves: curves.map((curve) => displayCurve(model, curve)), stopped };
  }
  if (parts.includes('advice')) {
    // The plans are a menu to choose from, so they do not depend on which switches are on.
    const menu = { ...question, deploy: [], maxPrice: maxPriceOf(model, asked) };
    const advice = defend(model, menu);
    const premises = premisesOf(model, menu, advice);
    yield {
      kind: 'advice',
      advice: displayAdvice(model, advice, premises, menu.maxPrice),
      premises: [
        ...(premises.hasDefenses ? [FROM_NO_DEFENSE] : []),
        ...worded({ ...premises, hasDefenses: false }),
      ],
      stopped: advice.stopped,
    };
  }
  yield* riskParts(model, request, question);
}

function runOf(
  model: Model,
  scenario: Unpacked | undefined,
  question: SynthesisQuestion,
): Pick<Part<'schedule'>, 'run' | 'stopped'> {
  if (!scenario) return { run: null };
  const { run, stopped } = schedule(model, scenario, question);
  return run ? { run: displaySchedule(model, scenario, run) } : { run: null, stopped };
}
