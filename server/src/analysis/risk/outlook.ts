import { sign, ZERO } from '../../geometry';
import { untilStopped } from '../../model';
import { unknownFigure } from '../../probability/chance';
import { type Allowance, allowanceOf } from './allowance';
import type { AttackerChoice, Figure } from './answers';
import { Attempts } from './attempts';
import type { Given } from './choices/arena';
import { Attacker, type Best } from './choices/attacker';
import type { Freedom } from './choices/freedom';
import type { Study } from './study';

/** The highest probability that the attacker of a question can reach. */
export class Outlook {
  readonly allowance?: Allowance;
  readonly freedom: Freedom;
  private readonly attacker: Attacker | Attempts;

  constructor(readonly study: Study) {
    this.allowance = allowanceOf(study);
    this.freedom = this.allowance === undefined ? study.freedom(false) : study.pricedFreedom();
    this.attacker = this.allowance
      ? new Attempts(study, this.allowance, 'its bound')
      : new Attacker(study, this.freedom);
  }

  /** Whether one choice is the best at every time, and whichever leaf is taken away. */
  get isSettled(): boolean {
    return !this.allowance && this.freedom.isSettled;
  }

  /** The choice is absent when the search for it was stopped. */
  best(changes: Partial<Given> = {}): { readonly figure: Figure; readonly choice?: AttackerChoice } {
    const given = { ...this.study.given, ...changes };
    this.study.chances();
    return this.attacker instanceof Attacker
      ? this.attacker.best(given)
      : bestOf(this.study, this.attacker, given);
  }
}

/** The top's probability if no step with a cost is attempted. Undefined where the model has no such step. */
export function unpaidFigure(study: Study): Figure | undefined {
  const freedom = study.freedom(true);
  const costs = study.steps.map((step) => freedom.costOf(step));
  const withheld = study.steps.filter((_, at) => !costs[at].isZero);
  if (withheld.length === 0) return undefined;
  const leasts = study.steps.map((step) => study.leastCostOf(step));
  const mayBeFree = costs.some(({ isConstant }, at) => !isConstant && leasts[at]?.equals(0));
  return mayBeFree && leasts.every((cost) => cost && sign(cost) >= 0)
    ? bestOf(study, new Attempts(study, { limit: ZERO, isStrict: false }, 'its bound'), study.given).figure
    : new Attacker(study, freedom).best({ ...study.given, withheld }).figure;
}

function bestOf(study: Study, attempts: Attempts, given: Given): ReturnType<Outlook['best']> {
  let best: Best | undefined;
  const stopped = untilStopped(study.budget, () => (best = attempts.front(given).at(-1)!.best()));
  return best ?? { figure: unknownFigure(study.metric, stopped) };
}
