import { remembered, unlessThrown } from '../../common';
import type { Rational } from '../../geometry';
import { type Bracket, judged, methodAmong, UNKNOWN } from '../chance';
import { needsCycles } from '../clusters';
import type { Region, Setting } from '../dynamic/system';
import type { FaultGraph } from '../fault-graph';
import { numberOf } from '../laws';
import { type DynamicModule, type Effort, type MeanBracket, NO_MEAN, type Solution } from '../solvers';
import type { Tense, Time } from '../types';
import { ChainFigures } from './figures';
import { OutOfReach } from './limits';
import { type Blueprint, blueprintOf } from './system';
import { fastestOf } from './traits';
import type { Course, Refusal, Side, Snapshot, Surroundings } from './types';

export type { Course, Refusal } from './types';

const MOST_UNITS = 3000;
/** A staircase has one point for so much of an effort's work. */
const WORK_PER_POINT = 1000;
const MOST_POINTS = 4096;
/** Staircases that bring the bounds so close are fine enough. */
const NARROW = 3e-3;

/** Whether a region holds what the solvers without repair cannot follow. */
export function isForChains({ elements, members }: Region, graph: FaultGraph, setting: Setting): boolean {
  return members.some((id) => {
    const { kind } = elements[id];
    return kind === 'not' || (kind === 'leaf' && needsCycles(graph, id, setting.lawOf(id)));
  });
}

/** A module or a cluster that is solved as a Markov chain with cycles. */
export class RepairedModule implements DynamicModule, Course {
  readonly exact: Solution;
  private cachedBlueprint?: Blueprint;
  private readonly chains = new Map<boolean, ChainFigures>();
  /** The best answer so far to each question, in case more effort puts it out of reach. */
  private readonly answers = new Map<string, unknown>();

  constructor(
    private readonly region: Region,
    tense: Tense,
    private readonly around: Surroundings,
  ) {
    const absorbs = tense === 'first';
    this.exact = {
      at: (time, effort) => this.chanceAt(time, effort, absorbs),
      meanTime: (effort) => this.meanTime(effort),
      jumps: () =>
        this.blueprint.units.flatMap(({ life }) => life?.steps.map(({ time }) => numberOf(time)) ?? []),
      isDear: () => !this.whenSharp(absorbs, (figures) => figures.isQuick),
      jointly: (time) =>
        absorbs && this.blueprint.units.some(({ comesUp }) => comesUp)
          ? undefined
          : this.jointly(time, 'before')?.outcomes,
    };
  }

  get refusals(): readonly Refusal[] {
    return this.blueprint.refusals;
  }

  get fastest(): number {
    return fastestOf(this.blueprint);
  }

  /** After `settled`, its instants repeat with the period. Undefined where it has no tests or fixed inspections. */
  get cycle(): { settled: Rational; period: Rational } | undefined {
    return this.whenSharp(true, ({ timeline }) =>
      timeline.hasClocks
        ? { settled: timeline.timeOf(timeline.settled), period: timeline.timeOf(timeline.period) }
        : undefined,
    );
  }

  instants(until: Time): Rational[] {
    const listed = this.whenSharp(false, ({ timeline }) =>
      timeline.instants
        .slice(1, timeline.placeOf(numberOf(until)) + 1)
        .map(({ ticks }) => timeline.timeOf(ticks)),
    );
    return listed ?? [];
  }

  jointly(time: Time, side: Side): Snapshot | undefined {
    return this.whenSharp(false, (figures) => figures.jointly(numberOf(time), side));
  }

  unavailability(time: Time, effort: Effort): Bracket {
    return this.chanceAt(time, effort, false);
  }

  downtime(time: Time, effort: Effort): MeanBracket {
    const end = numberOf(time);
    const span = this.between(`downtime ${end}`, end, effort, false, (figures) =>
      figures.downtime(end, effort),
    );
    return span ?? { ...NO_MEAN, high: end, best: end };
  }

  /** A part that goes down earlier can make the output fall less often, so staircases give no bounds on this. */
  failures(time: Time, effort: Effort): MeanBracket {
    const end = numberOf(time);
    const found = this.whenSharp(false, (figures) => figures.failures(end, effort));
    return this.orLast(`failures ${end}`, found) ?? { ...NO_MEAN, best: Infinity };
  }

  private get blueprint(): Blueprint {
    return (this.cachedBlueprint ??= blueprintOf(this.region, this.around));
  }

  private get isFollowed(): boolean {
    return this.refusals.length === 0 && this.blueprint.units.length <= MOST_UNITS;
  }

  private chanceAt(time: Time, effort: Effort, absorbs: boolean): Bracket {
    const end = numberOf(time);
    return (
      this.between(`${absorbs} ${end}`, end, effort, absorbs, (figures) => figures.chanceAt(end, effort)) ??
      UNKNOWN
    );
  }

  private meanTime(effort: Effort): MeanBracket {
    const span = this.between('mean', Infinity, effort, true, (figures) => figures.meanTime(effort), true);
    return span ? { ...span, best: span.low } : NO_MEAN;
  }

  /** Asks the chain, if no leaf needs staircases. */
  private whenSharp<T>(absorbs: boolean, ask: (figures: ChainFigures) => T): T | undefined {
    const { blueprint } = this;
    if (!this.isFollowed || blueprint.blurred.size > 0) return undefined;
    return unlessThrown(OutOfReach, () =>
      ask(remembered(this.chains, absorbs, () => this.figuresOf(blueprint.units, absorbs))),
    );
  }

  /**
   * Asks the chain. With blurred leaves it asks two: one in which each is late, and one in which each is early.
   * @param falls Whether the figure falls as they come earlier, as a mean time does.
   */
  private between<T extends Bracket | MeanBracket>(
    question: string,
    time: number,
    { work }: Effort,
    absorbs: boolean,
    ask: (figures: ChainFigures) => T,
    falls = false,
  ): T | undefined {
    const { units, blurred } = this.blueprint;
    if (!this.isFollowed || blurred.size === 0) return this.orLast(question, this.whenSharp(absorbs, ask));
    const points = Math.min(MOST_POINTS, 2 ** Math.floor(Math.log2(work / WORK_PER_POINT)));
    const [low, high] = [falls, !falls].map((isEarly) => {
      const sharpened = units.map((unit, id) => ({
        ...unit,
        life: blurred.get(id)?.lifeOn(points, time, isEarly) ?? unit.life,
      }));
      return unlessThrown(OutOfReach, () => ask(this.figuresOf(sharpened, absorbs)));
    });
    if (!low || !high) return this.orLast<T>(question, undefined);
    const [least, most] = [low.low, high.high].map((end) => (typeof end === 'number' ? end : end.yes));
    const method = methodAmong([low, high, ...blurred.values()]);
    const canRefine = points < MOST_POINTS && [...blurred.values()].some(({ ends }) => !ends);
    const improvable = most - least > NARROW * least && (canRefine || low.improvable || high.improvable);
    return this.orLast(question, {
      ...high,
      low: low.low,
      method: judged(least, most, method).method,
      improvable,
    });
  }

  private orLast<T extends { improvable: boolean }>(question: string, found: T | undefined): T | undefined {
    if (found?.improvable) this.answers.set(question, { ...found, improvable: false });
    return found ?? (this.answers.get(question) as T | undefined);
  }

  private figuresOf(units: Blueprint['units'], absorbs: boolean): ChainFigures {
    const { cache } = this.around;
    const system = { units, outputs: this.blueprint.outputs, absorbs };
    return cache.kept(system, () => new ChainFigures(system, absorbs, cache.context));
  }
}
