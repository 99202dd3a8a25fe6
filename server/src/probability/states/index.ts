// The figures that need the unavailability at more than one time.
import { unlessThrown } from '../../common';
import { type Rational, toNumber } from '../../geometry';
import { type Budget, type Metric, type NodeId, untilStopped } from '../../model';
import { judged, judgedFigure, withStop } from '../chance';
import { type Round, tryHarder } from '../effort';
import type { Evaluation } from '../evaluation';
import { type MeanBracket, NO_MEAN } from '../solvers';
import type { Figure, ImportanceFactors, Time } from '../types';
import { type Curves, meanCurves } from './curves';
import { failuresBy } from './failures';
import { ANY_CHANCE, divided, longRunUnavailability, meanImportance, meanUnavailability } from './means';
import { Inexact } from './profile';
import { Timeline } from './timeline';

/** No method but `curvesOf` throws `Stopped`. */
export class OverTime {
  private cachedTimeline?: Timeline;

  /** @param evaluation In the present tense. */
  constructor(private readonly evaluation: Evaluation) {}

  /** Under `pfd`. Undefined unless all are exact. */
  static curvesOf(all: readonly OverTime[], time: Rational): Curves | undefined {
    const timelines = all.map(({ timeline }) => timeline);
    let curves: Curves | undefined;
    tryHarder((round) => void (curves = unlessThrown(Inexact, () => meanCurves(timelines, time, round))));
    return curves;
  }

  /** Whether one pass at a time gives the figure, and with it those of the gates. */
  isOfOneTime(metric: Metric, time: Time): boolean {
    if (metric !== 'unavailability') return metric === 'unreliability';
    let isPeriodic = time === Infinity;
    if (isPeriodic) untilStopped(this.budget, () => (isPeriodic = this.timeline.isPeriodic));
    return !isPeriodic;
  }

  /** For a figure that one pass does not give. The time of `pfd` and `frequency` is a `Rational` above 0. */
  figureOf(metric: Metric, time: Time): Figure {
    const end = time as Rational;
    if (metric === 'frequency')
      return this.settled(NO_MEAN, (round) => divided(failuresBy(this.evaluation, end, round), toNumber(end)))
        .figure;
    return this.settled(ANY_CHANCE, (round) =>
      metric === 'pfd'
        ? meanUnavailability(this.timeline, end, round)
        : longRunUnavailability(this.timeline, round),
    ).figure;
  }

  /** Under `pfd`. It is empty unless that figure is exact. */
  importance(time: Rational): Map<NodeId, ImportanceFactors> {
    const { figure, round } = this.settled(ANY_CHANCE, (each) =>
      meanUnavailability(this.timeline, time, each),
    );
    let importance = new Map<NodeId, ImportanceFactors>();
    if (round && figure.method === 'exact')
      untilStopped(this.budget, () => (importance = meanImportance(this.timeline, time, round)));
    return importance;
  }

  /** The first so many tests, inspections and fixed times after 0 and before a time. Fewer after a stop. */
  instants(until: Rational, most: number): Rational[] {
    const instants: Rational[] = [];
    untilStopped(this.budget, () =>
      tryHarder((round) => {
        for (const instant of this.timeline.instants(until, round))
          if (instants.push(instant) === most) break;
        return undefined;
      }),
    );
    return instants;
  }

  private get budget(): Budget {
    return this.evaluation.cache.context.budget;
  }

  /** Throws `Stopped`. */
  private get timeline(): Timeline {
    return (this.cachedTimeline ??= new Timeline(this.evaluation));
  }

  private settled(
    unknown: MeanBracket,
    find: (round: Round) => MeanBracket,
  ): { figure: Figure; round?: Round } {
    let [bracket, last]: [MeanBracket, Round?] = [unknown];
    const stopped = untilStopped(this.budget, () =>
      tryHarder((round) => {
        [bracket, last] = [find(round), round];
        return { ...judged(bracket.low, bracket.high, bracket.method), improvable: bracket.improvable };
      }),
    );
    const { low, high, best, method } = bracket;
    const figure = judgedFigure(low, method === 'exact' || method === 'estimate' ? best : high, high, method);
    return { figure: withStop(figure, stopped), round: last };
  }
}
