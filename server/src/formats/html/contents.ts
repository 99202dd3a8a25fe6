import {
  defend,
  paretoFront,
  schedule,
  type SynthesisQuestion,
  synthesize,
  thresholds,
} from '../../analysis';
import { describeTree } from '../../drawing';
import type { Countermeasures, CurvePlot, FrontPlot, Run, ScenarioList, Tree } from '../../drawing/data';
import { printConstraint } from '../../geometry';
import { COST, type Model, type StopReason, TIME } from '../../model';
import {
  countdown,
  displayAdvice,
  displayCurve,
  displayFront,
  displayScenarios,
  displaySchedule,
  whyStopped,
} from '../display';
import { wordNumber } from '../wording';

const TIMELINES = 10;

export interface Contents {
  readonly tree: Tree;
  /** The values and bounds that were asked for, as formulas. */
  readonly conditions: readonly string[];
  readonly deployed: readonly string[];
  readonly sort: string;
  readonly list: ScenarioList;
  /** For the first scenarios. */
  readonly runs: readonly Run[];
  /** Absent under the paper's semantics, for which there are scenarios only. */
  readonly decisions?: Decisions;
  readonly hasDefenses: boolean;
  readonly stops: Partial<Record<'scenarios' | 'runs' | keyof Decisions, StopReason>>;
}

export interface Decisions {
  readonly front: FrontPlot;
  readonly curves: readonly CurvePlot[];
  readonly advice: Countermeasures;
}

/** All the searches share one time limit. */
export function gather(model: Model, question: SynthesisQuestion): Contents {
  const { set = [], where = [], deploy = [], sort = COST } = question;
  const left = countdown(question.limits);
  const synthesis = synthesize(model, question);
  const basics = {
    tree: describeTree(model, deploy),
    conditions: [
      ...[...set].map(([name, value]) => `${name} = ${wordNumber(value)}`),
      ...where.map((bound) => printConstraint(bound, 'readable')),
    ],
    deployed: deploy,
    sort,
    list: displayScenarios(model, synthesis),
    hasDefenses: model.defenses.length > 0,
  };
  if (question.semantics === 'paper') return { ...basics, runs: [], stops: { scenarios: synthesis.stopped } };

  const next = (): SynthesisQuestion => ({ ...question, limits: left() });
  const runs: Run[] = [];
  const first = synthesis.scenarios.slice(0, TIMELINES);
  for (const scenario of first) {
    const found = schedule(model, scenario, next());
    if (!found) break;
    runs.push(displaySchedule(model, scenario, found));
  }
  const runsStopped = runs.length < first.length ? whyStopped(left()) : undefined;
  const front = paretoFront(model, [COST, TIME], next());
  const curves = thresholds(model, next());
  const advice = defend(model, next());
  return {
    ...basics,
    runs,
    decisions: {
      front: displayFront(model, front),
      curves: curves.curves.map((curve) => displayCurve(model, curve)),
      advice: displayAdvice(model, advice),
    },
    stops: {
      scenarios: synthesis.stopped,
      runs: runsStopped,
      front: front.stopped,
      curves: curves.stopped,
      advice: advice.stopped,
    },
  };
}
