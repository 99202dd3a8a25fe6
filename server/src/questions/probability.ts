import { type Basis, type Risk, risk, type RiskFront, riskFront, type RiskQuestion } from '../analysis';
import type { Rational } from '../geometry';
import { chanceParametersOf, type Model } from '../model';
import type { Asked } from './asked';
import { lifting, withDefaults } from './defaults';
import { type Answer, Inquiry } from './inquiry';

export interface Probability extends Risk, Answer {
  /** The probability that the top's was compared with. */
  readonly ceiling?: number;
  /** The value that a swept parameter has in the other answers. */
  readonly setting?: Rational;
}

export const IMPORTANCE_MEASURES = ['birnbaum', 'cif', 'dif', 'raw', 'rrw'] as const;

/** Whether the figures are other than the plain probability of a model that is never repaired. */
export function isBeyondPlain({ metric, followsRepair }: Basis): boolean {
  return metric !== 'unreliability' || followsRepair;
}

export type Attempts = RiskFront & Answer;

/** The figures to add to the top's probability, or the parameter to sweep and the limit to compare it with. */
type Options = Pick<RiskQuestion, 'meanTime' | 'curve' | 'importance' | 'sweep' | 'failAbove'>;

export function askProbability(model: Model, asked: Asked, options: Options = {}): Probability {
  const inquiry = new Inquiry(model, options.sweep === undefined ? asked : lifting(asked, options.sweep));
  const found = risk(model, { ...inquiry.rest, ...options, isDrawn: asked.isPart });
  return inquiry.ofChances({ ...found, ceiling: options.failAbove }, options.sweep);
}

/** The probability over the range of the chosen parameter, or else of the first, even if that has a value. */
export function askSweep(model: Model, asked: Asked): Probability {
  const sweep = asked.swept ?? chanceParametersOf(model)[0];
  const set = new Map([...(asked.set ?? [])].filter(([name]) => name !== sweep));
  const answer = askProbability(model, { ...asked, set }, { sweep, failAbove: asked.ceiling });
  return { ...answer, setting: withDefaults(model, asked).set?.get(sweep) };
}

/** The attacker's best attempt for each cost. */
export function askAttempts(model: Model, asked: Asked): Attempts {
  const inquiry = new Inquiry(model, asked);
  return inquiry.ofChances(riskFront(model, inquiry.rest));
}
