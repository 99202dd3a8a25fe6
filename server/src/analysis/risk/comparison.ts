import { type Model, Stopped } from '../../model';
import { chanceBy } from '../../probability';
import { leastTrusted } from '../../probability/chance';
import type { Time } from '../question';
import { type AttackerChoice, type Figure, hasNoHit, type Method } from './answers';
import type { Market } from './buying/market';
import { solverTime, type Study } from './study';

/** Turns figures into the numbers by which attempts and defenses are compared, and remembers how far they hold. */
export class FigureComparison {
  method: Method = 'exact';
  complete = true;

  /** @param unseen What a simulation with no hit counts as. In a list of attempts, its upper bound would look like a real chance. */
  constructor(
    private readonly study: Study,
    readonly unseen: 'nothing' | 'its bound',
  ) {}

  /** Throws `Stopped`. */
  valueOf(figure: Figure): number {
    const { probability, method, complete, stopped } = figure;
    if (stopped) throw new Stopped(stopped);
    this.study.budget.tick(20);
    this.method = leastTrusted(this.method, method);
    this.complete &&= complete;
    return hasNoHit(figure) && this.unseen === 'nothing' ? 0 : probability;
  }
}

/** What the attacker's market and the defender's have in common. */
export function marketOf(
  study: Study,
  model: Model,
  time: Time,
  choice: AttackerChoice,
): Omit<Market, 'buyer' | 'offers' | 'probability'> {
  const skipped = new Set(choice.skipped);
  return {
    model,
    time,
    budget: study.budget,
    isWhole: study.isWhole,
    chanceOf: (leaf, by) => (skipped.has(leaf) ? 0 : chanceBy(study.lawUnder(leaf, choice), solverTime(by))),
    lawOf: (leaf) => ({ ...study.lawUnder(leaf, choice), ...(skipped.has(leaf) && { onlyForced: true }) }),
  };
}
