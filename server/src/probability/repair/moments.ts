// Bounds on the first failure of a static system, from how often it is expected to go down, and to go down twice.
import { gaussRule, type Rule } from '../kronrod';
import type { Range } from './types';
import type { TwoTimes } from './two-times';

const [FINE, COARSE] = [10, 3].map(gaussRule);
/** Room for the error of each rule. */
const FINE_ERROR = 1e-5;
const COARSE_ERROR = 0.25;
/** A longer time is cut into blocks, each with about so many failures. */
const RARE = 1e-3;

export function unreliabilityByMoments(system: TwoTimes, time: number): Range {
  const failures = failuresBy(system, time);
  const blocks = Math.ceil(failures / RARE) || 1;
  const inAny = (chance: number): number => -Math.expm1(blocks * Math.log1p(-Math.min(1, chance)));
  const most = failures * (1 + FINE_ERROR);
  // A system that is as new fails no sooner than one that has run, and its blocks are positively correlated.
  return [
    Math.max(leastBy(system, time), blocks > 1 ? inAny(leastBy(system, time / blocks)) : 0),
    Math.min(most, inAny(most / blocks + system.at(time, 0).down)),
  ];
}

export function meanTimeByMoments(system: TwoTimes): Range {
  const { down, rate } = system.at(Infinity, 0);
  if (!(rate > 0)) return [0, Infinity];
  const block = RARE / rate;
  const most = Math.min(1, RARE + down);
  return [(block * (1 - most)) / most, block / leastBy(system, block)];
}

function failuresBy(system: TwoTimes, time: number): number {
  return integral(FINE, shortestOf(system), time, (at) => system.at(at, 0).rate);
}

/** By Bonferroni's inequality, or by that of Cauchy and Schwarz. */
function leastBy(system: TwoTimes, time: number): number {
  const failures = failuresBy(system, time) * (1 - FINE_ERROR);
  const followed = (first: number): number =>
    integral(COARSE, shortestOf(system), time - first, (lag) => system.at(first, lag).pairRate);
  const pairs = (1 + COARSE_ERROR) * integral(COARSE, time / 16, time, followed);
  return failures > 0 ? Math.max(failures - pairs, failures / (1 + (2 * pairs) / failures)) : 0;
}

function shortestOf({ leaves }: TwoTimes): number {
  return 1 / leaves.reduce((sum, [failure, repair]) => sum + failure + repair, 0);
}

/** From 0, over panels that shrink by 4 towards it, until one is no longer than `shortest`. */
function integral(rule: Rule, shortest: number, end: number, valueAt: (time: number) => number): number {
  let sum = 0;
  for (let to = end; to > 0;) {
    const from = to > shortest ? to / 4 : 0;
    for (const { point, weight } of rule) sum += (to - from) * weight * valueAt(from + point * (to - from));
    to = from;
  }
  return sum;
}
