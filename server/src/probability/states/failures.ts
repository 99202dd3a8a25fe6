import { unlessThrown } from '../../common';
import type { Rational } from '../../geometry';
import type { Round } from '../effort';
import { type Evaluation, finished } from '../evaluation';
import { type MeanBracket, NO_MEAN } from '../solvers';
import type { Time } from '../types';
import { bracketOfIntegral, ofChance, over } from './means';
import { justAfter } from './modes';
import { Inexact, Profile, valueOf } from './profile';
import { stretchesOf, Timeline } from './timeline';

/**
 * How often the top is expected to go down by a time. Each fall is followed by a recovery, or lasts until that time.
 * Recoveries are counted, since only what is repaired has any. Throws `Stopped`.
 * @param evaluation In the present tense. All below a negation is decided at time 0.
 */
export function failuresBy(evaluation: Evaluation, time: Rational, round: Round): MeanBracket {
  const timeline = new Timeline(evaluation);
  const { top } = evaluation.decomposition.graph;
  const asChain = (): MeanBracket => evaluation.courseOf(top)?.failures(time, round) ?? NO_MEAN;
  if (timeline.wholes.get(top)?.isRepaired) return asChain();
  const downAt = (at: Time): MeanBracket =>
    ofChance(finished(evaluation.pass(top, at, round)).brackets.get(top)!);
  if (!timeline.isRepaired) return downAt(time);
  const exactlyAt = (at: Time): number =>
    valueOf(finished(evaluation.pass(top, at, round)).brackets.get(top)!).yes;
  const counted = unlessThrown(Inexact, () => {
    const profile = new Profile([timeline], round, 'recovery');
    const stretches = stretchesOf(timeline.instants(time, round), time);
    const [recoveries] = over(timeline, stretches, (panel) => ({
      values: [profile.over(panel)[0].recovery],
    }));
    for (const instant of timeline.hasJumps ? timeline.instants(time, round) : [])
      recoveries.value += Math.max(0, exactlyAt(instant) - exactlyAt(justAfter(instant)));
    return bracketOfIntegral({ ...recoveries, value: recoveries.value + exactlyAt(time) });
  });
  if (counted) return counted;
  const [whole, atEnd] = [asChain(), downAt(time)];
  return { ...whole, low: Math.max(whole.low, atEnd.low), improvable: whole.improvable || atEnd.improvable };
}
