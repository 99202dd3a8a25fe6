import erfc from '@stdlib/math-base-special-erfc';
import { randomGamma, randomLogNormal, randomWeibull } from 'd3-random';
import { sign, toNumber } from '../geometry';
import { type Chance, NEVER, SURELY } from './chance';
import { poissonMean } from './poisson';
import type { Law, LeafLaw, Time } from './types';

const MANY_PHASES = 1e9;

export function numberOf(time: Time): number {
  return typeof time === 'number' ? time : toNumber(time);
}

export function isInstant(law: Law): boolean {
  return law.kind === 'fixed' && sign(law.time) === 0;
}

export function isEndless(law: Law): boolean {
  return law.kind === 'exponential' && law.rate === 0;
}

/** The chance that a leaf succeeds when it ends. */
export function coinOf({ prob = 1, onlyForced }: LeafLaw): number {
  return onlyForced ? 0 : prob;
}

/** The chance that a leaf, started at time 0 and never dormant, has succeeded by itself by a time. */
export function chanceBy(leaf: LeafLaw, time: Time): number {
  return succeededBy(leaf, numberOf(time)).yes;
}

export function succeededBy(leaf: LeafLaw, time: number): Chance {
  const [coin, { yes, no }] = [coinOf(leaf), endedBy(leaf.law, time)];
  return { yes: coin * yes, no: 1 - coin + coin * no };
}

function endedBy(law: Law, time: number): Chance {
  if (isEndless(law)) return NEVER;
  if (time === Infinity) return SURELY;
  switch (law.kind) {
    case 'fixed':
      return numberOf(law.time) <= time ? SURELY : NEVER;
    case 'exponential':
      return law.phases === 1 ? ofHazard(law.rate * time) : ofPhases(law.phases, law.rate * time);
    case 'weibull':
      return ofHazard((time / law.scale) ** law.shape);
    case 'lognormal': {
      const score = (Math.log(time) - law.mean) / law.stddev;
      return { yes: normalTail(-score), no: normalTail(score) };
    }
  }
}

/** The chance that a standard normal value is above this one. */
export function normalTail(score: number): number {
  return erfc(score / Math.SQRT2) / 2;
}

function ofHazard(hazard: number): Chance {
  return { yes: -Math.expm1(-hazard), no: Math.exp(-hazard) };
}

function ofPhases(phases: number, expected: number): Chance {
  if (phases > MANY_PHASES) {
    // Wilson and Hilferty: the cube root of such a time is all but normal.
    const score = 3 * Math.sqrt(phases) * (Math.cbrt(expected / phases) - 1 + 1 / (9 * phases));
    return { yes: normalTail(-score), no: normalTail(score) };
  }
  // Beyond this, the chance of fewer phases is below the smallest double.
  if (expected > 4 * phases + 2000) return SURELY;
  return {
    yes: poissonMean(expected, (count) => Number(count >= phases)),
    no: poissonMean(expected, (count) => Number(count < phases)),
  };
}

/** Draws the times of a law from a source of uniform numbers. */
export function samplerOf(law: Law, source: () => number): () => number {
  switch (law.kind) {
    case 'fixed':
      return () => numberOf(law.time);
    case 'exponential':
      return law.rate === 0 ? () => Infinity : randomGamma.source(source)(law.phases, 1 / law.rate);
    case 'weibull':
      return randomWeibull.source(source)(law.shape, 0, law.scale);
    case 'lognormal':
      return randomLogNormal.source(source)(law.mean, law.stddev);
  }
}

/** A time beyond which the law's tail adds little to a mean. It errs on the long side. */
export function reachOf({ law, dorm }: LeafLaw): number {
  switch (law.kind) {
    case 'fixed':
      return numberOf(law.time);
    case 'exponential':
      return law.rate === 0 ? 0 : law.phases / law.rate / Math.min(1, numberOf(dorm ?? 1) || 1);
    case 'weibull':
      return law.scale * (1 + 2 / law.shape) ** (1 / law.shape);
    case 'lognormal':
      return Math.exp(law.mean + 2 * law.stddev ** 2);
  }
}
