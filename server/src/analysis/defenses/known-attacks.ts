// The attacks that a search for plans has seen, and what it takes at least to make all of them worse than a score.
import { commonDenominator, type Extended, numerator, type Rational, ZERO } from '../../geometry';
import type { Cutter } from './influence';

/** What a set of plans says of each defense. */
export const [OPEN, DEPLOYED, BARRED] = [0, 1, 2];

/** Whole numbers up to this add up exactly as doubles. */
const EXACT = 2 ** 52;

/** It is at least as good as the score to beat while all of `given` are deployed, and the cutters gain less than `need`. */
interface Known {
  readonly given: readonly number[];
  readonly cutters: readonly number[];
  /** Of each cutter, in whole units. Infinite where it may end the attack. */
  readonly gains: readonly number[];
  /** Its score with none of the cutters. */
  readonly base: Extended;
  /** How many units make 1. */
  readonly scale: bigint;
  need: number;
}

/** An attack that a set of defenses leaves too good, with the cutters that are still open and what they must gain. */
export interface Standing {
  readonly cutters: number[];
  /** None is more than `lack`. */
  readonly gains: number[];
  readonly lack: number;
}

export class KnownAttacks {
  private readonly known: Known[] = [];
  private toBeat: Extended = '-inf';

  /** @param weights What each defense costs, as `Prices` has it. */
  constructor(private readonly weights: readonly number[]) {}

  get size(): number {
    return this.known.length;
  }

  /**
   * @param score What the attack has under `states`.
   * @param given The deployed defenses without which it may not exist.
   */
  add(score: Extended, all: readonly Cutter[], given: readonly number[], states: Uint8Array): void {
    const amounts = all.flatMap(({ amount }) => amount ?? []);
    const scale = commonDenominator(amounts);
    const inUnits = (amount: Rational): number => Number(numerator(amount.mul(scale)));
    const addsUp = typeof score !== 'string' && amounts.reduce((sum, each) => sum + inUnits(each), 0) < EXACT;
    const isOn = ({ index }: Cutter): boolean => states[index] === DEPLOYED;
    const cutters = all.filter((cutter) => !isOn(cutter) || (addsUp && cutter.isExact));
    const gained = cutters.filter(isOn).reduce((sum, { amount }) => sum.add(amount!), ZERO);
    const attack = {
      given,
      cutters: cutters.map(({ index }) => index),
      gains: cutters.map(({ amount }) => (amount && addsUp ? inUnits(amount) : Infinity)),
      base: addsUp ? score.sub(gained) : score,
      scale,
      need: 0,
    };
    this.known.push(attack);
    const rises = typeof score !== 'string' && (typeof this.toBeat === 'string' || score.gt(this.toBeat));
    if (rises) this.toBeat = score;
    for (const each of rises ? this.known : [attack]) each.need = needOf(each, this.toBeat);
  }

  /** Those with the fewest open cutters first. Undefined when the open defenses cannot deal with one of them. */
  standing(states: Uint8Array): Standing[] | undefined {
    const found: Standing[] = [];
    for (const { given, cutters, gains, need } of this.known) {
      let lack = need;
      for (let at = 0; at < cutters.length && lack > 0; at++)
        if (states[cutters[at]] === DEPLOYED) lack -= gains[at];
      if (lack <= 0 || given.some((index) => states[index] !== DEPLOYED)) continue;
      const attack: Standing = { cutters: [], gains: [], lack };
      let most = 0;
      for (let at = 0; at < cutters.length; at++) {
        if (states[cutters[at]] !== OPEN || gains[at] === 0) continue;
        attack.cutters.push(cutters[at]);
        attack.gains.push(Math.min(gains[at], lack));
        most += gains[at];
      }
      if (most < lack) return undefined;
      found.push(attack);
    }
    return found.sort((a, b) => a.cutters.length - b.cutters.length);
  }

  /**
   * No set that deals with all these attacks weighs less. Each attack in turn buys its gain at the best rates, in
   * fractions, and uses up that much of the weight of each of its cutters.
   */
  leastToCut(attacks: readonly Standing[]): bigint {
    const left = [...this.weights];
    let sum = 0;
    for (const { cutters, gains, lack } of attacks) {
      // The lowest rate at which enough gain is to be had.
      let rate = -1;
      for (let bought = 0; bought < lack;) {
        let [next, more] = [Infinity, 0];
        for (let at = 0; at < cutters.length; at++) {
          const own = left[cutters[at]] / gains[at];
          if (own <= rate || own > next) continue;
          more = gains[at] + (own === next ? more : 0);
          next = own;
        }
        rate = next;
        bought += more;
      }
      if (rate === 0) continue;
      let rest = lack;
      for (let at = 0; at < cutters.length; at++) {
        const own = left[cutters[at]];
        const isBought = own / gains[at] < rate;
        if (isBought) [sum, rest] = [sum + own, rest - gains[at]];
        left[cutters[at]] = isBought ? 0 : Math.max(0, own - rate * gains[at]);
      }
      sum += rate * rest;
    }
    // Weights are whole, and the margin covers the rounding.
    return BigInt(Math.ceil(sum * (1 - 1e-11)));
  }

  /** Its cutters in the order in which to try them: where they gain amounts, the best value for money first. */
  inOrder({ cutters, gains, lack }: Standing): number[] {
    if (gains.every((gain) => gain === lack)) return cutters;
    const rateAt = (at: number): number => this.weights[cutters[at]] / gains[at];
    return [...cutters.keys()].sort((a, b) => rateAt(a) - rateAt(b)).map((at) => cutters[at]);
  }
}

function needOf({ base, scale }: Known, toBeat: Extended): number {
  if (typeof base === 'string' || typeof toBeat === 'string') return 1;
  const excess = (numerator(toBeat) * base.d - numerator(base) * toBeat.d) * scale;
  return Math.min(Number(excess / (base.d * toBeat.d)) + 1, EXACT);
}
