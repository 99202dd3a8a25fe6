import erfc from '@stdlib/math-base-special-erfc';
import { sign, toNumber, type Rational } from '../geometry';
import { both, type Chance, NEVER, SURELY, UNDERFLOW } from './chance';
import { integralOf, type Pair } from './integral';
import { poissonMean } from './poisson';
import type { Law, LeafLaw, RandomLaw, Time } from './types';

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
export function coinOf({ prob = 1, miss = 1 - prob, onlyForced }: LeafLaw): Chance {
  return onlyForced ? NEVER : { yes: prob, no: miss };
}

/** The chance that a leaf, started at time 0 and never dormant, has succeeded by itself by a time. */
export function chanceBy(leaf: LeafLaw, time: Time): number {
  return succeededBy(leaf, time).yes;
}

export function succeededBy(leaf: LeafLaw, time: Time): Chance {
  const [coin, { yes, no }] = [coinOf(leaf), endedBy(leaf.law, time)];
  return { yes: both(coin.yes, yes), no: coin.no + coin.yes * no };
}

function isBy(moment: Rational, deadline: Time): boolean {
  return typeof deadline === 'number' ? toNumber(moment) <= deadline : !moment.gt(deadline);
}

function endedBy(law: Law, deadline: Time): Chance {
  if (law.kind === 'fixed') return isBy(law.time, deadline) ? SURELY : NEVER;
  if (isEndless(law)) return NEVER;
  const time = numberOf(deadline);
  return time === Infinity ? SURELY : distributionOf(law, time);
}

/** The chance that a random time has ended by a finite time. */
export function distributionOf(law: RandomLaw, time: number): Chance {
  const chance = roundedDistributionOf(law, time);
  return chance.yes === 0 && time > 0 ? { ...chance, yes: UNDERFLOW } : chance;
}

/** For times above 0, where it is never 0. */
export function densityOf(law: RandomLaw): (time: number) => number {
  switch (law.kind) {
    case 'exponential': {
      const { rate, phases } = law;
      if (phases === 1) return (time) => rate * Math.exp(-rate * time) || UNDERFLOW;
      // The logarithm of the density at the mean, which keeps the terms below small.
      let atMean = Math.log(rate) - phases;
      for (let phase = 1; phase < phases; phase++) atMean += Math.log(phases / phase);
      return (time) => {
        const share = (rate * time) / phases;
        return Math.exp(atMean + (phases - 1) * Math.log(share) - phases * (share - 1)) || UNDERFLOW;
      };
    }
    case 'weibull':
      return (time) => {
        const logHazard = law.shape * Math.log(time / law.scale);
        return law.shape * Math.exp(logHazard - Math.exp(logHazard) - Math.log(time)) || UNDERFLOW;
      };
    case 'lognormal':
      return (time) => {
        const score = (Math.log(time) - law.mean) / law.stddev;
        return (
          Math.exp(-(score ** 2) / 2 - Math.log(time)) / (law.stddev * Math.sqrt(2 * Math.PI)) || UNDERFLOW
        );
      };
  }
}

function roundedDistributionOf(law: RandomLaw, time: number): Chance {
  switch (law.kind) {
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

export function meanDurationOf(law: Law): number {
  switch (law.kind) {
    case 'fixed':
      return numberOf(law.time);
    case 'exponential':
      return law.phases / law.rate;
    case 'weibull': {
      const survival = (time: number): Pair => [endedBy(law, time).no, endedBy(law, time).no];
      return integralOf(survival, [], reachOf({ law }))[1];
    }
    case 'lognormal':
      return Math.exp(law.mean + law.stddev ** 2 / 2);
  }
}

/** A time beyond which the law's tail adds little to a mean. It errs on the long side. */
export function reachOf({ law, dorm }: LeafLaw): number {
  const slowest = Math.min(1, numberOf(dorm ?? 1) || 1);
  if (law.kind === 'weibull') return (law.scale * (1 + 2 / law.shape) ** (1 / law.shape)) / slowest;
  if (law.kind === 'lognormal') return Math.exp(law.mean + 2 * law.stddev ** 2) / slowest;
  return isEndless(law) ? 0 : meanDurationOf(law) / slowest;
}
