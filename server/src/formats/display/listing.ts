// Asks for the scenarios that the view and the report show.
import {
  meansProbability,
  type Narrowing,
  orRefusal,
  PROBABILITY,
  type Scenario,
  scenariosWith,
  schedule,
  type Synthesis,
  synthesizeWith,
} from '../../analysis';
import { type Listing, type Run, type ScenarioRow, selectedAmong } from '../../drawing/data';
import { COST, measuredBy, measuresOf, type Model, type StopReason } from '../../model';
import { type Asked, premisesOf } from '../premises';
import { scenarioChanceSentences } from '../risk';
import { premiseSentences } from '../sentences';
import { displaySchedule } from './decisions';
import { stepsOfIdentity } from './identity';
import { displayScenarios } from './scenarios';

interface Found {
  readonly row: ScenarioRow;
  readonly scenario: Scenario;
}

export function listScenarios(model: Model, asked: Asked, narrowing?: Narrowing): [Listing, Found[]] {
  const { sort, synthesis } = sorted(model, asked, narrowing);
  const list = displayScenarios(model, synthesis);
  const [meaning, ...basis] = scenarioChanceSentences(model, synthesis);
  const premises = [...premiseSentences(premisesOf(model, asked, synthesis)), ...basis];
  const found = list.rows.map((row, index) => ({ row, scenario: synthesis.scenarios[index] }));
  return [{ list, sort, meaning, premises, stopped: synthesis.stopped }, found];
}

/** An order by what the model does not measure gives way to one by probability, or by what it does measure. */
function sorted(model: Model, asked: Asked, narrowing?: Narrowing): { sort?: string; synthesis: Synthesis } {
  const by = (sort?: string): ReturnType<typeof sorted> => ({
    sort,
    synthesis: synthesizeWith(model, { ...asked, sort }, narrowing),
  });
  const { sort = COST } = asked;
  const { measures, probability } = measuredBy(model);
  if (measures.includes(sort) || !measuresOf(model).includes(sort)) return by(sort);
  const likeliest =
    probability && meansProbability(model, PROBABILITY) ? orRefusal(() => by(PROBABILITY)) : undefined;
  return !likeliest || likeliest instanceof Error ? by(measures.at(0)) : likeliest;
}

/** The scenario that the question selects, however far down its list. */
export function selectedScenario(model: Model, asked: Asked): { found?: Found; stopped?: StopReason } {
  const { selected } = asked;
  const steps = selected === undefined ? undefined : stepsOfIdentity(model, selected);
  if (!steps) return {};
  const answer = scenariosWith(model, asked, steps);
  const { rows } = displayScenarios(model, answer);
  const index = rows.indexOf(selectedAmong(rows, selected!)!);
  return index < 0
    ? { stopped: answer.stopped }
    : { found: { row: rows[index], scenario: answer.scenarios[index] } };
}

/** One run of a scenario. None where the model has no times, or all happens at once. */
export function runOf(model: Model, asked: Asked, scenario: Scenario): { run?: Run; stopped?: StopReason } {
  if (!measuredBy(model).time) return {};
  const { run, stopped } = schedule(model, scenario, asked);
  return run?.totalTime.gt(0) ? { run: displaySchedule(model, scenario, run) } : { stopped };
}
