import { ascending } from '../common';
import { commonMultiple, toNumber } from '../geometry';
import { untilStopped } from '../model';
import { judged, leastTrusted } from './chance';
import type { Setting } from './dynamic/system';
import { type Round, tryHarder } from './effort';
import { type Evaluation, finished } from './evaluation';
import { integralOf } from './integral';
import { numberOf, reachOf } from './laws';
import { periodicIntegralOf, type Rhythm } from './periodic-integral';
import { RepairedModule } from './repair';
import { ENDLESS, type MeanBracket, NO_MEAN } from './solvers';
import type { MeanTime, Method } from './types';

/** With more tests in their common period, modules are solved as one. */
const MOST_TESTS = 400;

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
  const reach = leaves.reduce((sum, leaf) => sum + reachOf(leaf), 0);
  const tested = [...atEnd.solved]
    .filter((each) => each instanceof RepairedModule)
    .filter(({ cycle }) => cycle);
  const rhythm = tested.length > 0 ? rhythmOf(tested, jumps) : undefined;
  if (tested.length > 0 && !rhythm) return asWhole();
  const inRhythm = (end: number): number => periodicIntegralOf((time) => missedBy(time)[end], rhythm!, reach);
  const [low, known] = rhythm ? [inRhythm(0)] : integralOf(missedBy, jumps, reach);
  const high = known ?? (method === 'exact' ? low : inRhythm(1));
  if (low === Infinity) return NO_MEAN;
  if (high === Infinity) method = leastTrusted(method, 'bounds');
  return {
    low,
    high: ever.low.no > 0 ? Infinity : high,
    best: low,
    method: leastTrusted(method, ever.method),
    improvable,
  };
}

/** The common period of modules with tests, from when no `jumps` are left. Undefined if it has too many tests. */
function rhythmOf(modules: readonly RepairedModule[], jumps: readonly number[]): Rhythm | undefined {
  const cycles = modules.map(({ cycle }) => cycle!);
  const period = commonMultiple(cycles.map((cycle) => cycle.period));
  const latest = Math.max(
    ...jumps.filter(Number.isFinite),
    ...cycles.map(({ settled }) => toNumber(settled)),
  );
  const periods = Math.ceil(latest / toNumber(period));
  if (cycles.some((own) => toNumber(period.div(own.period)) * (periods + 1) > MOST_TESTS)) return undefined;
  const start = period.mul(BigInt(periods));
  const instants = modules.flatMap((each) => each.instants(start.add(period)));
  const distinct = (times: number[]): number[] =>
    ascending(new Set(times.filter((time) => time > 0 && time < Infinity)));
  return {
    lead: distinct([...jumps, ...[...instants, start].filter((time) => !time.gt(start)).map(toNumber)]),
    start: toNumber(start),
    period: toNumber(period),
    offsets: distinct([period, ...instants.map((time) => time.sub(start))].map(toNumber)),
  };
}
