// The time by which the top is to succeed. It is never guessed where a verdict or advice hangs on it.
import { ONE } from '../../geometry';
import { hasRandomTime, type Model, type ModelNode } from '../../model';
import { FLAGS } from '../controls';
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
export function missionOf(model: Model): Time | undefined {
  if (model.mission) return model.mission;
  const nodes = chanceWiring(model).nodes.map((id) => model.nodes[id]);
  if (!nodes.some(hasRandomTime)) return 'inf';
  return nodes.some(hasFixedTime) ? undefined : ONE;
}

/** Throws `NoMissionError` where the time would be a guess. */
export function timeFor(model: Model, { time, isDecisive, controls = FLAGS }: TimedQuestion): Time {
  const given = time ?? model.mission;
  if (given) return given;
  const usual = missionOf(model);
  if (usual === 'inf' || (usual && !isDecisive)) return usual;
  const why = usual
    ? 'A limit or advice depends on'
    : 'The model has both rates and fixed times, so it needs';
  throw new NoMissionError(
    `${why} the time by which the top is to succeed. Add a line such as \`mission 8760;\` to the file, or use ${controls.time}.`,
  );
}

function hasFixedTime(node: ModelNode): boolean {
  return (
    node.kind === 'leaf' && !hasRandomTime(node) && (!node.minTime.isZero || node.maxTime?.isZero === false)
  );
}
