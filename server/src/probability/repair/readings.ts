// The ends of figures, from a walk. What is lost counts as up for the low end, and as down for the high end.
import { remembered } from '../../common';
import { type Chance, UNDERFLOW } from '../chance';
import { LOST, UNLABELLED } from './chain';
import { FALLS, TIME_DOWN, TIME_LOST } from './generator';
import type { Position } from './transient';
import type { Range, Side, Snapshot } from './types';
import type { Walk } from './walk';

export interface Reading<T> {
  readonly low: T;
  readonly high: T;
  /** The share by which extrapolation has moved each end outwards. */
  readonly slack: number;
  /** The chance of `LOST`. */
  readonly lost: number;
}

/** What a run may add to the failures once it is lost: so many at instants, and so many in each unit of time. */
export interface Unseen {
  readonly jumps: number;
  readonly rate: number;
}

export function readChance(walk: Walk, time: number): Reading<Chance> {
  const position = time < Infinity ? walk.at(time, 'before') : undefined;
  const { slack } = position ?? walk.limit;
  const [down, up, lost] = [1, 0, UNLABELLED].map((label) =>
    position ? chanceOfLabel(position, walk, label) : widened(walk.limit.shares.get(label) ?? 0, slack, 0),
  );
  const most = position ? aboveZero(down[1] + lost[1], walk, time) : down[1] + lost[1];
  return {
    low: { yes: down[0], no: Math.min(1, up[1] + lost[1]) },
    high: { yes: Math.min(1, most), no: up[0] },
    slack,
    lost: lost[0],
  };
}

export function readDowntime(walk: Walk, time: number): Reading<number> {
  const position = walk.at(time, 'before');
  const [down, lost] = [TIME_DOWN, TIME_LOST].map((total) => totalIn(position, walk, total, time));
  const high = aboveZero(down[1] + lost[1], walk, time);
  return { low: down[0], high, slack: position.slack, lost: position.vector[LOST] };
}

export function readFailures(walk: Walk, time: number, { jumps, rate }: Unseen): Range {
  const position = walk.at(time, 'before');
  const [low, high] = totalIn(position, walk, FALLS, rate * time + jumps);
  const unseen =
    rate * totalIn(position, walk, TIME_LOST, time)[1] + jumps * chanceOfLabel(position, walk, UNLABELLED)[1];
  return [low, aboveZero(high + unseen, walk, time)];
}

export function readMeanTime({ limit: { timeUp, shares, slack } }: Walk): Range {
  return [timeUp * (1 - slack), shares.has(UNLABELLED) ? Infinity : timeUp * (1 + slack)];
}

/** Of a whole chain without choices, which is not extrapolated. */
export function readJointly(walk: Walk, time: number, side: Side): Snapshot {
  const outcomesOf = (chances: ReadonlyMap<number, number>): Snapshot['outcomes'] =>
    [...chances].map(([mask, probability]) => ({ mask, probability }));
  if (time === Infinity) return { outcomes: outcomesOf(walk.limit.shares), recoveries: [] };
  const { vector } = walk.at(time, side);
  const { labels, rates } = walk.generator;
  const chances = new Map<number, number>();
  const recoveries = new Map<number, { from: number; to: number; rate: number }>();
  labels.forEach((from, state) => {
    if (vector[state] === 0) return;
    chances.set(from, (chances.get(from) ?? 0) + vector[state]);
    for (let edge = rates.starts[state]; from > 0 && edge < rates.starts[state + 1]; edge++) {
      const to = labels[rates.targets[edge]];
      if (from & ~to)
        remembered(recoveries, from * 2 ** 26 + to, () => ({ from, to, rate: 0 })).rate +=
          vector[state] * rates.weights[edge];
    }
  });
  return { outcomes: outcomesOf(chances), recoveries: [...recoveries.values()] };
}

/** A figure of 0 must mean that it cannot happen. */
function aboveZero(value: number, walk: Walk, time: number): number {
  return value || (walk.canBeDown(time) ? UNDERFLOW : 0);
}

function widened(value: number, slack: number, doubt: number): Range {
  return [Math.max(0, value * (1 - slack) - doubt), value * (1 + slack) + doubt];
}

function chanceOfLabel(
  { vector, slack, doubt, excess }: Position,
  { generator }: Walk,
  label: number,
): Range {
  let [sum, error] = [0, doubt];
  for (let state = 0; state < generator.size; state++) {
    if (generator.labels[state] !== label) continue;
    sum += vector[state];
    error += excess?.[state] ?? 0;
  }
  return widened(sum, slack, error);
}

/** @param most The most that a misplaced run can add. */
function totalIn(
  { vector, slack, doubt }: Position,
  { generator }: Walk,
  total: number,
  most: number,
): Range {
  return widened(vector[generator.size + total], slack, doubt * most);
}
