import { defend, paretoFront, schedule, synthesize, thresholds, withoutZeroRates } from '../../analysis';
import { describeTree } from '../../drawing';
import type { Countermeasures, CurvePlot, FrontPlot, Run, ScenarioList, Tree } from '../../drawing/data';
import { COST, countdown, type Model, type StopReason, TIME } from '../../model';
import { displayAdvice, displayCurve, displayFront, displayScenarios, displaySchedule } from '../display';
import { type Asked, premisesOf } from '../premises';
import { scenarioChanceSentences } from '../risk';
import { premiseSentences } from '../sentences';

const TIMELINES = 10;

export interface Contents {
  readonly tree: Tree;
  /** What the answers rest on, as sentences. */
  readonly premises: readonly string[];
  /** Whether values, bounds or defenses shape the answers. */
  readonly narrowed: boolean;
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
export function gather(model: Model, question: Asked): Contents {
  const { set, where, deploy, skipZeroRates, sort = COST } = question;
  const left = countdown(question.limits);
  const synthesis = synthesize(model, question);
  const next = (): Asked => ({ ...question, limits: left() });
  const premises = premisesOf(model, next(), synthesis);
  const basics = {
    tree: describeTree(skipZeroRates ? withoutZeroRates(model) : model, deploy),
    premises: [...premiseSentences(premises), ...scenarioChanceSentences(model, synthesis)],
    narrowed: Boolean(set?.size || where?.length || deploy?.length || skipZeroRates),
    sort,
    list: displayScenarios(model, synthesis),
    hasDefenses: model.defenses.length > 0,
  };
  if (question.semantics === 'paper') return { ...basics, runs: [], stops: { scenarios: synthesis.stopped } };

  const runs: Run[] = [];
  let runsStopped: StopReason | undefined;
  for (const scenario of synthesis.scenarios.slice(0, TIMELINES)) {
    const { run, stopped } = schedule(model, scenario, next());
    runsStopped = stopped;
    if (!run) break;
    runs.push(displaySchedule(model, scenario, run));
  }
  const front = paretoFront(model, [COST, TIME], next());
  const curves = thresholds(model, next());
  const advice = defend(model, next());
  return {
    ...basics,
    runs,
    decisions: {
      front: displayFront(model, front),
      curves: curves.curves.map((curve) => displayCurve(model, curve)),
      advice: displayAdvice(model, advice, premises),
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
