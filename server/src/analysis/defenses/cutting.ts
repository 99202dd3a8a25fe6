import Queue from 'tinyqueue';
import type { Engine } from '../../engine';
import { commonDenominator, type Extended, numerator, type Rational, ZERO } from '../../geometry';
import { COST, type Defense } from '../../model';
import { cheapestDespite, effectsOf } from './blocking';

/** Prices as whole weights that add up fast. Of equal prices, fewer defenses weigh less. */
export class Prices {
  readonly weights: readonly bigint[];
  private readonly tooMuch?: bigint;

  constructor(defenses: readonly Defense[], maxPrice?: Rational) {
    const scale = commonDenominator(defenses.map(({ price }) => price));
    const range = BigInt(defenses.length + 1);
    this.weights = defenses.map(({ price }) => numerator(price.mul(scale)) * range + 1n);
    this.tooMuch = maxPrice && (numerator(maxPrice.mul(scale).floor()) + 1n) * range;
  }

  affords(weight: bigint): boolean {
    return this.tooMuch === undefined || weight < this.tooMuch;
  }
}

/** A set of defenses, and the cheapest attack that it leaves. */
export interface Trial {
  readonly deployed: readonly Defense[];
  readonly price: Rational;
  /** Null when no attack is left. */
  readonly cheapest: Extended | null;
}

/** Sets of defenses are bit masks. An attack stands while all of `given` are deployed and none of `cutters`. */
interface Known {
  readonly given: bigint;
  readonly cutters: readonly number[];
  readonly mask: bigint;
}

/** The sets that have all of `deployed` and none of `barred`. None that cuts every known attack is below `bound`. */
interface Branch {
  readonly deployed: bigint;
  readonly barred: bigint;
  readonly weight: bigint;
  readonly bound: bigint;
}

const bit = (index: number): bigint => 1n << BigInt(index);

/**
 * Again and again, the lowest-priced set of defenses that cuts all the attacks seen so far, until one leaves no attack.
 * A set that leaves a dearer cheapest attack than all before must cut them, so the best set for each price is among these.
 */
export function* trials(
  engine: Engine,
  defenses: readonly Defense[],
  maxPrice?: Rational,
): Generator<Trial, void> {
  const prices = new Prices(defenses, maxPrice);
  const { weights } = prices;
  const { mayOpen, mayCut } = effectsOf(engine, defenses);
  const known: Known[] = [];
  const open = new Queue<Branch>([{ deployed: 0n, barred: 0n, weight: 0n, bound: 0n }], (a, b) =>
    Number(a.bound - b.bound || b.weight - a.weight),
  );

  for (let branch; (branch = open.pop());) {
    const { deployed, barred, weight } = branch;
    engine.budget.tick(5 + (known.length >> 2));
    const standing = known
      .filter(({ given, mask }) => (mask & deployed) === 0n && (given & deployed) === given)
      .map(({ cutters, mask }) =>
        (mask & barred) === 0n ? cutters : cutters.filter((index) => (barred & bit(index)) === 0n),
      )
      .sort((a, b) => a.length - b.length);
    if (standing[0]?.length === 0) continue;
    const bound = weight + leastToCut(standing, weights);
    if (!prices.affords(bound)) continue;
    if (bound > branch.bound) open.push({ ...branch, bound });
    else if (standing.length > 0) {
      let passed = barred;
      for (const index of standing[0]) {
        const heavier = weight + weights[index];
        open.push({
          deployed: deployed | bit(index),
          barred: passed,
          weight: heavier,
          bound: heavier > branch.bound ? heavier : branch.bound,
        });
        passed |= bit(index);
      }
    } else {
      const isOn = (index: number): boolean => (deployed & bit(index)) !== 0n;
      const chosen = defenses.filter((_, index) => isOn(index));
      const attack = cheapestDespite(engine, chosen);
      yield {
        deployed: chosen,
        price: chosen.reduce((sum, { price }) => sum.add(price), ZERO),
        cheapest: attack?.best(COST) ?? null,
      };
      if (!attack) return;
      const cutters = mayCut(attack).filter((index) => !isOn(index));
      known.push({
        cutters,
        mask: maskOf(cutters),
        given: maskOf(mayOpen.filter(isOn)),
      });
      open.push(branch);
    }
  }
}

function maskOf(indices: readonly number[]): bigint {
  return indices.reduce((mask, index) => mask | bit(index), 0n);
}

/** Each attack takes what its lightest cutter has left from all of its cutters: no cutting set weighs less than the sum. */
function leastToCut(attacks: readonly (readonly number[])[], weights: readonly bigint[]): bigint {
  const left = [...weights];
  let sum = 0n;
  for (const cutters of attacks) {
    let least = left[cutters[0]];
    for (const index of cutters) if (left[index] < least) least = left[index];
    if (least === 0n) continue;
    for (const index of cutters) left[index] -= least;
    sum += least;
  }
  return sum;
}
