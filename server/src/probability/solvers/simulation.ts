import { randomLcg } from 'd3-random';
import { type Bracket, chanceOf } from '../chance';
import { Links } from '../dynamic/links';
import { type Draw, Run } from '../dynamic/run';
import type { System } from '../dynamic/system';
import { type Ticks, ticksOf } from '../dynamic/ticks';
import { Ties } from '../dynamic/ties';
import { normalTail, samplerOf } from '../laws';
import type { Context, Effort, Solution, Span } from './solver';

const DEFAULT_SEED = 1;
const FEWEST_RUNS = 100;
const MOST_RUNS = 1_000_000;
/** A run with more orders than this counts as a hit for the high end, and as a miss for the low end. */
const MOST_ORDERS = 720;
const BYTES_PER_RUN = 24;
const RUNS_PER_REPORT = 4096;
/** The work of an event is the size of the system, plus this. */
const OVERHEAD = 40;

/** Takes any system. Each run is played in every order of its simultaneous events, for its earliest and latest success. */
export class Simulation implements Solution {
  private readonly run: Run;
  private readonly ticks: Ticks;
  private readonly source: () => number;
  private readonly samplers: readonly ((() => number) | undefined)[];
  private readonly draw: Draw;
  private readonly earliest: number[] = [];
  private readonly latest: number[] = [];

  constructor(
    private readonly system: System,
    private readonly context: Context,
  ) {
    const { units } = system;
    this.ticks = ticksOf(system);
    this.run = new Run(new Links(system), this.ticks);
    this.source = randomLcg(context.seed ?? DEFAULT_SEED);
    this.samplers = units.map(({ law }) =>
      law && law.kind !== 'fixed' ? samplerOf(law, this.source) : undefined,
    );
    this.draw = { durations: new Float64Array(units.length), wins: new Uint8Array(units.length) };
  }

  at(time: number, effort: Effort): Bracket {
    const runs = this.simulate(effort);
    const [sure, possible] = [this.latest, this.earliest].map((ends) =>
      ends.reduce((hits, end) => (end <= time && end < Infinity ? hits + 1 : hits), 0),
    );
    const score = scoreOf(effort);
    const high = chanceOf(1 - lowerEnd(runs - possible, runs, score));
    const best = possible > 0 ? chanceOf(possible / runs) : high;
    return {
      low: chanceOf(lowerEnd(sure, runs, score)),
      high,
      best,
      method: 'estimate',
      improvable: runs < MOST_RUNS,
    };
  }

  meanTime(effort: Effort): Span {
    const runs = this.simulate(effort);
    const [first, last] = [this.earliest, this.latest].map((ends) => {
      const mean = ends.reduce((sum, end) => sum + end, 0) / runs;
      const variance =
        mean === Infinity ? 0 : ends.reduce((sum, end) => sum + (end - mean) ** 2, 0) / (runs - 1);
      return { mean, margin: scoreOf(effort) * Math.sqrt(variance / runs) };
    });
    // One run that cannot succeed proves that the mean is infinite.
    const isSettled = first.mean === Infinity;
    return {
      low: Math.max(0, first.mean - first.margin),
      high: last.mean + last.margin,
      best: first.mean,
      method: isSettled ? 'exact' : 'estimate',
      improvable: !isSettled && runs < MOST_RUNS,
    };
  }

  /** Gives the number of runs. */
  private simulate({ work }: Effort): number {
    const { run, earliest, context } = this;
    const perEvent = this.system.units.length + OVERHEAD;
    while (
      earliest.length < FEWEST_RUNS ||
      (earliest.length < MOST_RUNS && (run.events + earliest.length) * perEvent < work)
    ) {
      const before = run.events;
      this.playOnce();
      context.onGrowth?.(BYTES_PER_RUN);
      if (earliest.length % RUNS_PER_REPORT === 0)
        context.onProgress?.({ work: 'runs', count: earliest.length });
      context.budget.tick(1 + (((run.events - before) * perEvent) >> 6));
    }
    return earliest.length;
  }

  private playOnce(): void {
    const { run, draw, ticks, samplers } = this;
    this.system.units.forEach(({ kind, amount }, id) => {
      if (kind !== 'leaf' && kind !== 'dependency') return;
      draw.durations[id] = (samplers[id]?.() ?? 0) * ticks.perUnit;
      draw.wins[id] = Number(amount === 1 || this.source() < amount);
    });
    let [first, last, orders] = [Infinity, 0, 0];
    do {
      const end = run.play(draw) / ticks.perUnit;
      [first, last] = [Math.min(first, end), Math.max(last, end)];
    } while (run.machine.ties.next() && ++orders < MOST_ORDERS);
    if (orders === MOST_ORDERS) [first, last, run.machine.ties] = [0, Infinity, new Ties()];
    this.earliest.push(first);
    this.latest.push(last);
  }
}

/** How many standard deviations make all the intervals hold together 95 times in 100 (Bonferroni). */
function scoreOf({ estimates }: Effort): number {
  let score = 1.96;
  while (normalTail(score) > 0.025 / estimates) score += 0.01;
  return score;
}

/** Of Wilson's interval, with the correction for continuity that keeps it safe for few hits. */
function lowerEnd(hits: number, runs: number, score: number): number {
  if (hits === 0) return 0;
  const [count, square] = [hits - 0.5, score ** 2];
  return (
    (count + square / 2 - score * Math.sqrt((count * (runs - count)) / runs + square / 4)) / (runs + square)
  );
}
