import { type Bracket, chanceOf } from '../chance';
import { Links } from '../dynamic/links';
import type { Moment } from '../dynamic/run';
import type { System } from '../dynamic/system';
import { normalTail, numberOf } from '../laws';
import type { Time } from '../types';
import { MeanEstimate } from './mean-estimate';
import { Sampler } from './sampler';
import type { Context, Effort, Solution, MeanBracket } from './solver';

const BYTES_PER_RUN = 48;

/** When a run succeeded: a count of ticks where only fixed times led there, and otherwise a time. */
type End = bigint | number;

/** Takes any system. The low end counts each run by its latest success, and the high end by its earliest. */
export class Simulation implements Solution {
  private readonly links: Links;
  private readonly sampler: Sampler;
  private readonly earliest: End[] = [];
  private readonly latest: End[] = [];
  private mean?: MeanEstimate;

  constructor(
    system: System,
    private readonly context: Context,
  ) {
    this.links = new Links(system);
    this.sampler = new Sampler(this.links, context);
  }

  at(deadline: Time, effort: Effort): Bracket {
    const { sampler } = this;
    sampler.sample(effort.work, (draw) => {
      const [first, last] = sampler.play(draw);
      this.earliest.push(endOf(first));
      this.latest.push(endOf(last));
      this.context.onGrowth?.(BYTES_PER_RUN);
    });
    const [time, lastTick] = [numberOf(deadline), sampler.ticks.lastBy(deadline)];
    const isHit = (end: End): boolean =>
      typeof end === 'bigint' ? end <= lastTick : end <= time && end < Infinity;
    const [sure, possible] = [this.latest, this.earliest].map((ends) =>
      ends.reduce<number>((hits, end) => (isHit(end) ? hits + 1 : hits), 0),
    );
    const [{ runs }, score] = [sampler, scoreOf(effort)];
    const high = chanceOf(1 - lowerEnd(runs - possible, runs, score));
    const best = possible > 0 ? chanceOf(possible / runs) : high;
    return {
      low: chanceOf(lowerEnd(sure, runs, score)),
      high,
      best,
      method: 'estimate',
      improvable: sampler.canGrow,
    };
  }

  meanTime({ work }: Effort): MeanBracket {
    return (this.mean ??= new MeanEstimate(this.links, this.context)).after(work);
  }
}

function endOf({ random, count, time }: Moment): End {
  return random === 0 ? count : time;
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
