import {
  defend,
  paretoFront,
  QuestionError,
  RefusalError,
  type Scenario,
  schedule,
  type SynthesisQuestion,
  synthesize,
} from '../../analysis';
import {
  displayAdvice,
  displayCurve,
  displayFront,
  displayScenarios,
  displaySchedule,
  whyStopped,
} from '../../formats/display';
import type { Limits, Model } from '../../model';
import type { Part, ViewPart, ViewRequest } from '../protocol';
import { automatonPart } from './automaton';
import { curvesOf } from './curves';
import { outlineOf } from './outline';
import { pack, unpack } from './packing';
import { axesOf, maxPriceOf, questionOf } from './question';

/** The parts that the request names, quickest first. Each has the whole time limit, and a cancel ends them all. */
export function* viewParts(model: Model, request: ViewRequest, limits: Limits): Generator<ViewPart> {
  const { question, parts } = request;
  if (parts.includes('outline')) yield outlineOf(model, question.deploy);
  if (parts.includes('automaton') && question.automaton !== null)
    yield automatonPart(model, question.automaton);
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
  if (parts.includes('scenarios')) {
    const synthesis = synthesize(model, question);
    const list = displayScenarios(model, synthesis);
    const { scenarios, stopped } = synthesis;
    selected = scenarios.find((_, index) => list.rows[index].key === asked.selected);
    yield { kind: 'scenarios', list, packed: scenarios.map((each) => pack(model, each)), stopped };
  }
  if (parts.includes('schedule')) yield { kind: 'schedule', ...runOf(model, selected, question) };
  if (parts.includes('front')) {
    const front = paretoFront(model, axesOf(model, asked), question);
    yield { kind: 'front', front: displayFront(model, front), stopped: front.stopped };
  }
  if (parts.includes('thresholds')) {
    const { curves, stopped } = curvesOf(model, question);
    yield { kind: 'thresholds', curves: curves.map((curve) => displayCurve(model, curve)), stopped };
  }
  if (parts.includes('advice')) {
    // The plans are a menu to choose from, so they do not depend on which switches are on.
    const advice = defend(model, { ...question, deploy: [], maxPrice: maxPriceOf(model, asked) });
    yield { kind: 'advice', advice: displayAdvice(model, advice), stopped: advice.stopped };
  }
}

function runOf(
  model: Model,
  scenario: Scenario | undefined,
  question: SynthesisQuestion,
): Pick<Part<'schedule'>, 'run' | 'stopped'> {
  if (!scenario) return { run: null };
  const found = schedule(model, scenario, question);
  if (!found) return { run: null, stopped: whyStopped(question.limits ?? {}) };
  return { run: displaySchedule(model, scenario, found) };
}
