// The time by which the top is to succeed. It is never guessed where a verdict or advice hangs on it.
import { ONE, type Point, printNumber, Rational } from '../../geometry';
import {
  hasRandomTime,
  type Metric,
  type Model,
  type ModelNode,
  type OpenValue,
  TIME,
  unitOf,
} from '../../model';
import { type Controls, FLAGS } from '../controls';
import { type ChanceQuestion, QuestionError, type Time } from '../question';
import { chanceWiring } from './wiring';

/** The question has no answer until the file or the question gives a mission time. */
export class NoMissionError extends QuestionError {}

export interface TimedQuestion extends ChanceQuestion {
  /** Set where a verdict or advice hangs on the answer, which the default time of 1 must not decide. */
  readonly isDecisive?: boolean;
}

/**
 * The time for a plain figure, unless the question gives one. Undefined where the model has both random and fixed
 * times and no `mission`: time 1 would then cut off the steps that take longer.
 */
export function missionOf(model: Model): Time | OpenValue | undefined {
  if (model.mission) return model.mission;
  const nodes = chanceWiring(model).nodes.map((id) => model.nodes[id]);
  if (!nodes.some(hasRandomTime)) return 'inf';
  return nodes.some(hasFixedTime) ? undefined : ONE;
}

export function metricFor(model: Model, { metric }: Pick<ChanceQuestion, 'metric'>): Metric {
  return metric ?? model.metric ?? 'unreliability';
}

/** Whether the figure is a mean over the mission. */
export function isMean(metric: Metric): boolean {
  return metric === 'pfd' || metric === 'frequency';
}

/** Throws `NoMissionError` where the time would be a guess, or is none to take a mean over. */
export function timeFor(model: Model, question: TimedQuestion): Time {
  const metric = metricFor(model, question);
  if (!isMean(metric)) return deadlineFor(model, question);
  const time = (question.time ?? model.mission) && deadlineFor(model, question);
  if (time && time !== 'inf' && time.gt(0)) return time;
  const longRun =
    time === 'inf' && metric === 'pfd' ? ' The measure `unavailability` gives the mean in the long run.' : '';
  throw new NoMissionError(
    `The measure \`${metric}\` is a mean over the mission, so it needs a finite time above 0. Write one as ${exampleFor(model)} in the file, or use ${(question.controls ?? FLAGS).time}.${longRun}`,
  );
}

function deadlineFor(model: Model, { time, set, isDecisive, controls = FLAGS }: TimedQuestion): Time {
  const usual = time ?? missionOf(model);
  if (typeof usual === 'object' && !(usual instanceof Rational))
    return missionAt(usual, set ?? new Map(), controls);
  if (usual === 'inf' || (usual && (time || model.mission || !isDecisive))) return usual;
  const why = usual
    ? 'A limit or advice depends on'
    : 'The model has both rates and fixed times, so it needs';
  throw new NoMissionError(
    `${why} the time by which the top is to succeed. Add a line such as ${exampleFor(model)} to the file, or use ${controls.time}.`,
  );
}

function missionAt({ text, parameters, at }: OpenValue, values: Point, controls: Controls): Rational {
  const unset = parameters.find((name) => !values.has(name));
  if (unset !== undefined)
    throw new QuestionError(
      `The mission time depends on the parameter ${unset}. Give it a value, or use ${controls.time}.`,
    );
  const time = at(values);
  if (time && !time.lt(0)) return time;
  const what = time ? `is ${printNumber(time, 'readable')}, but it must be 0 or more` : 'divides by zero';
  throw new QuestionError(`With these values, the mission time \`${text}\` ${what}.`);
}

function hasFixedTime(node: ModelNode): boolean {
  return (
    node.kind === 'leaf' && !hasRandomTime(node) && (!node.minTime.isZero || node.maxTime?.isZero === false)
  );
}

/** A bare time would be an error in a model with units, or would mean another length. */
function exampleFor(model: Model): string {
  return unitOf(model, TIME) ? '`mission 1y;`' : '`mission 8760;`';
}
