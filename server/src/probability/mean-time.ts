import { untilStopped } from '../model';
import { judged, leastTrusted } from './chance';
import type { Setting } from './dynamic/system';
import { type Round, tryHarder } from './effort';
import { type Evaluation, finished } from './evaluation';
import { integralOf } from './integral';
import { numberOf, reachOf } from './laws';
import { ENDLESS, type MeanBracket, NO_MEAN } from './solvers';
import type { MeanTime, Method } from './types';

export const UNKNOWN_MEAN: MeanTime = meanOf(NO_MEAN);

/** `ever` tells whether the top ever succeeds, and `timed` whether it has by a given time. */
export function meanTimeOf(timed: Evaluation, ever: Evaluation, setting: Setting): MeanTime {
  const { top } = timed.decomposition.graph;
  let span = NO_MEAN;
  const stopped = untilStopped(timed.cache.context.budget, () =>
    tryHarder((round) => {
      const { high, method } = finished(ever.pass(top, Infinity, round)).brackets.get(top)!;
      span = high.no > 0 && method !== 'estimate' ? ENDLESS : meanBracketOf(timed, setting, round);
      return { ...meanOf(span), improvable: span.improvable };
    }),
  );
  return { ...meanOf(span), ...(stopped && { stopped }) };
}

function meanOf({ low, high, best, method }: MeanBracket): MeanTime {
  return { time: best, ...judged(low, high, method) };
}

/** A dynamic top has its own mean. That of a static one is the integral of the chance that it has not yet succeeded. */
function meanBracketOf(evaluation: Evaluation, setting: Setting, round: Round): MeanBracket {
  const { decomposition } = evaluation;
  const { top, running, elements } = decomposition.graph;
  const simulated = (): MeanBracket => evaluation.wholeOf(top).simulation?.meanTime(round) ?? NO_MEAN;
  if (round.mayEstimate && evaluation.wholeOf(top).simulation) return simulated();
  const asWhole = (): MeanBracket => evaluation.wholeOf(top).exact.meanTime(round) ?? simulated();
  if (decomposition.recipeOf(top).kind === 'dynamic') return asWhole();

  const atEnd = finished(evaluation.pass(top, Infinity, round));
  if (atEnd.simulated.size > 0) return simulated();
  if ([...atEnd.solved].some(({ exact }) => exact.isDear?.())) return asWhole();
  const ever = atEnd.brackets.get(top)!;
  if (ever.low.no > 0 && ever.method === 'bounds') return { ...NO_MEAN, improvable: ever.improvable };

  const leaves = running.filter((id) => elements[id].kind === 'leaf').map((id) => setting.lawOf(id));
  const jumps = [
    ...leaves.flatMap(({ law }) => (law.kind === 'fixed' ? [numberOf(law.time)] : [])),
    ...[...atEnd.solved].flatMap(({ exact }) => exact.jumps?.() ?? []),
  ];
  let [method, improvable]: [Method, boolean] = ['exact', false];
  const missedBy = (time: number): [number, number] => {
    evaluation.cache.context.budget.tick(running.length);
    const bracket = finished(evaluation.pass(top, time, round)).brackets.get(top)!;
    [method, improvable] = [leastTrusted(method, bracket.method), improvable || bracket.improvable];
    // Where some order never succeeds, the high end is infinite, and only the low end is worked out.
    return [bracket.high.no, ever.low.no > 0 ? bracket.high.no : bracket.low.no];
  };
  const [low, high] = integralOf(
    missedBy,
    jumps,
    leaves.reduce((sum, leaf) => sum + reachOf(leaf), 0),
  );
  if (high === Infinity) method = leastTrusted(method, 'bounds');
  return {
    low,
    high: ever.low.no > 0 ? Infinity : high,
    best: low,
    method: leastTrusted(method, ever.method),
    improvable,
  };
}
