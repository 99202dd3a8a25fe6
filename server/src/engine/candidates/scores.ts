import {
  commonDenominator,
  type Extended,
  type Linear,
  numerator,
  rational,
  type Rational,
  ZERO,
} from '../../geometry';
import { type Measure, measureNamed, turnedLinear } from '../../model';
import type { Structure } from '../structure';
import type { Ceiling } from '../times/ceiling';
import { lowest } from '../times/comparisons';
import type { Instance } from '../times/instance';

/**
 * Turns amounts of the weight that is sorted by into scores, for which lower is better. They are scaled to whole
 * numbers, which add up fast. An amount with a parameter gets its lowest score.
 */
export class Scores {
  /** Whether they are the scores themselves: no parameter is left in the weight. */
  readonly exact: boolean = true;
  /** Whether some node's score has no lower bound. */
  readonly hasUnbounded: boolean = false;
  private readonly scale: bigint;
  private readonly measure?: Measure;

  constructor(
    structure: Structure,
    private readonly instance: Instance,
    weight: string | undefined,
  ) {
    if (weight) this.measure = measureNamed(structure.model, weight);
    const finite: Rational[] = [];
    for (const id of weight ? structure.nodes : []) {
      const amount = instance.amount(structure.weight(id, weight!));
      const score = this.lowest(amount);
      if (!amount.isConstant) this.exact = false;
      if (typeof score === 'string') this.hasUnbounded = true;
      else finite.push(score);
    }
    this.scale = commonDenominator(finite);
  }

  /** Undefined where a parameter lets the score fall without end. */
  of(amount: Linear): bigint | undefined {
    const score = this.lowest(this.instance.amount(amount));
    if (typeof score === 'string') return undefined;
    return score.d === 1n ? numerator(score) * this.scale : numerator(score.mul(this.scale).floor());
  }

  /** The highest score that is within a ceiling on scores. */
  highestWithin({ limit, inclusive }: Ceiling): bigint {
    const scaled = limit.mul(this.scale);
    return inclusive ? numerator(scaled.floor()) : numerator(scaled.ceil()) - 1n;
  }

  value(score: bigint): Rational {
    return rational(score, this.scale);
  }

  private lowest(amount: Linear): Extended {
    return this.measure ? lowest(turnedLinear(this.measure, amount), this.instance.timing.domain) : ZERO;
  }
}
