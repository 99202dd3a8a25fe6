// The distributions of end times, for a search that builds many variants of one tree from the same parts.
import { commonDenominator, numerator, rational, type Rational, toNumber } from '../geometry';
import type { Budget } from '../model';
import { Calculus, knotsAmong } from './distributions/curves';
import { ENDLESS_RUN, type Ending, Endings, fixedEnding } from './distributions/endings';
import { Mesh } from './distributions/mesh';
import { Unsettled } from './distributions/quadrature';
import { coinOf, isEndless } from './laws';
import type { LeafLaw } from './types';

export { ENDLESS_RUN, type Ending, Unsettled };

const FLOOR = 1e-100;
const SMALLEST = 1e-85;
/** Of a profile, in each panel of the mesh. */
const SAMPLES = 50;
/** A profile starts so many times below the shortest time that matters. */
const LEAD = 300;

/** Failure is not told from running for ever. Any method may throw `Unsettled`. */
export class EndTimes {
  private readonly endings: Endings;
  private readonly perUnit: bigint;
  private readonly last: bigint;

  /** @param leaves All that will be asked about. */
  constructor(leaves: readonly LeafLaw[], deadline: Rational, budget: Budget) {
    const laws = leaves.map(({ law }) => law);
    this.perUnit = commonDenominator([
      deadline,
      ...laws.flatMap((law) => (law.kind === 'fixed' ? [law.time] : [])),
    ]);
    this.last = this.ticksIn(deadline);
    const mesh = new Mesh(laws.flatMap((law) => (law.kind === 'fixed' || isEndless(law) ? [] : [law])));
    const timeOf = (ticks: bigint): number => toNumber(rational(ticks, this.perUnit));
    this.endings = new Endings(new Calculus({ mesh, floor: FLOOR, budget }, timeOf));
  }

  ofLeaf(leaf: LeafLaw): Ending {
    const { endings } = this;
    const [{ law }, coin] = [leaf, coinOf(leaf)];
    if (isEndless(law)) return ENDLESS_RUN;
    return endings.withoutFailure(
      law.kind === 'fixed' ? fixedEnding(this.ticksIn(law.time), coin) : endings.ofRandomTime(law, coin),
    );
  }

  joined(type: 'and' | 'or' | 'sand', first: Ending, second: Ending): Ending {
    const { endings } = this;
    if (first === ENDLESS_RUN || second === ENDLESS_RUN)
      return type !== 'or' ? ENDLESS_RUN : first === ENDLESS_RUN ? second : first;
    return type === 'sand'
      ? endings.inTurn(first, second)
      : endings.vote(type === 'or' ? 1 : 2, [first, second]);
  }

  /** That it has succeeded by the deadline. */
  chanceOf({ success }: Ending): number {
    const chance = success.by.from(this.last)(0);
    if (chance > 0 && chance < SMALLEST) throw new Unsettled();
    return chance;
  }

  /**
   * Gives numbers by which these endings compare: where none of one's is below the other's, it is as likely to have
   * succeeded at every time. They are its chances at each jump and at many times between. Each stretch between two of
   * those times also has the control point of a parabola, so that curves cannot cross unseen within it.
   */
  profiler(endings: readonly Ending[]): (ending: Ending) => number[] {
    const { calculus } = this.endings;
    const { mesh, budget } = calculus.precision;
    const all = new Set([this.last]);
    for (const { success } of endings)
      for (const knot of success.by.knots) if (knot < this.last) all.add(knot);
    const knots = knotsAmong(all);
    const isSmooth = endings.some(({ success }) => success.density);
    const offsets = knots.map((knot, place) => {
      if (!isSmooth || knot === this.last) return [];
      const length = calculus.timeOf(knots[place + 1] - knot);
      const span = Math.log((LEAD * length) / Math.min(mesh.finest, calculus.timeOf(1n)));
      const halves = 2 * Math.ceil((SAMPLES * span) / mesh.step);
      return Array.from({ length: halves + 1 }, (_, at) => length * Math.exp((-span * at) / halves));
    });
    return ({ success }) =>
      knots.flatMap((knot, place) => {
        budget.tick(0.2 + offsets[place].length / 10);
        const piece = calculus.quick(success.by, false).from(knot);
        const chances = offsets[place].map((offset) => Math.max(piece(offset), SMALLEST));
        const control = (chance: number, at: number): number =>
          at % 2 === 0 ? chance : chance ** 2 / Math.sqrt(chances[at - 1] * chances[at + 1]);
        return [piece(0), ...chances.map(control)];
      });
  }

  private ticksIn(time: Rational): bigint {
    return numerator(time.mul(this.perUnit));
  }
}
