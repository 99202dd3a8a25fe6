import {
  commonDenominator,
  type Extended,
  type Linear,
  numerator,
  rational,
  type Rational,
  ZERO,
} from '../../geometry';
import { lowest, turnedLinear } from '../measures';
import type { Structure } from '../structure/structure';
import type { Instance } from '../timing/instance';

/** Lower bounds on the score of a weight, as whole numbers, so that they add up fast. */
export class Scores {
  /** Whether they are the scores themselves: no parameter is left in the weight. */
  readonly exact: boolean = true;
  /** Whether some node's score has no lower bound. */
  readonly hasUnbounded: boolean = false;
  private readonly scale: bigint;

  constructor(
    structure: Structure,
    private readonly instance: Instance,
    private readonly weight: string | undefined,
  ) {
    const finite: Rational[] = [];
    for (const id of weight ? structure.wiring.order : []) {
      const amount = instance.amount(structure.weight(id, weight!));
      const score = this.lowest(amount);
      if (!amount.isConstant) this.exact = false;
      if (typeof score === 'string') this.hasUnbounded = true;
      else finite.push(score);
    }
    this.scale = commonDenominator(finite);
  }

  /** Undefined when there is no bound. */
  of(amount: Linear): bigint | undefined {
    const score = this.lowest(this.instance.amount(amount));
    if (typeof score === 'string') return undefined;
    return score.d === 1n ? numerator(score) * this.scale : numerator(score.mul(this.scale).floor());
  }

  value(score: bigint): Rational {
    return rational(score, this.scale);
  }

  private lowest(amount: Linear): Extended {
    return this.weight ? lowest(turnedLinear(this.weight, amount), this.instance.timing.domain) : ZERO;
  }
}
