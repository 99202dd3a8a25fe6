// Random draws from the laws.
import { randomGamma, randomLogNormal, randomWeibull } from 'd3-random';
import { numberOf } from './laws';
import type { Law } from './types';

/** Draws the times of a law from a source of uniform numbers. */
export function samplerOf(law: Law, source: () => number): () => number {
  switch (law.kind) {
    case 'fixed': {
      const time = numberOf(law.time);
      return () => time;
    }
    case 'exponential':
      return law.rate === 0 ? () => Infinity : randomGamma.source(source)(law.phases, 1 / law.rate);
    case 'weibull':
      return randomWeibull.source(source)(law.shape, 0, law.scale);
    case 'lognormal':
      return randomLogNormal.source(source)(law.mean, law.stddev);
  }
}

/** As `samplerOf`, but size-biased: the density of each time is multiplied by that time. */
export function biasedSamplerOf(law: Law, source: () => number): () => number {
  switch (law.kind) {
    case 'fixed':
      return samplerOf(law, source);
    case 'exponential':
      return samplerOf({ ...law, phases: law.phases + 1 }, source);
    case 'weibull': {
      const hazard = randomGamma.source(source)(1 + 1 / law.shape);
      return () => law.scale * hazard() ** (1 / law.shape);
    }
    case 'lognormal':
      return samplerOf({ ...law, mean: law.mean + law.stddev ** 2 }, source);
  }
}
