import Queue from 'tinyqueue';
import type { Engine } from '../../engine';
import { commonDenominator, type Extended, numerator, type Rational } from '../../geometry';
import { type Budget, COST, type Defense, hardeningsOf, type NodeId, priceOf } from '../../model';
import { engineDespite } from './blocking';
import { headroomOf } from './headroom';
import { Influence } from './influence';
import { BARRED, DEPLOYED, KnownAttacks, OPEN } from './known-attacks';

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

/** A set of defenses, and the score of the best attack that it leaves. */
export interface Trial {
  readonly deployed: readonly Defense[];
  readonly price: Rational;
  /** Null when no attack is left. */
  readonly score: Extended | null;
}

/**
 * The sets that have what `parent` has, and the cutter at `place`, and none of the cutters before that. None of them
 * that deals with every known attack weighs less than `bound`.
 */
interface Branch {
  readonly parent?: Branch;
  readonly cutters: readonly number[];
  readonly place: number;
  readonly weight: bigint;
  bound: bigint;
}

/** The order of a search for plans: the lowest bound first, and of equal bounds the branch that has bought most. */
export function byBound(a: Pick<Branch, 'bound' | 'weight'>, b: typeof a): number {
  return a.bound !== b.bound ? (a.bound < b.bound ? -1 : 1) : Number(b.weight - a.weight);
}

/** Weights are cut off here to fit a double. A lower bound stays true with a lower weight. */
const HEAVIEST = 1e290;

/**
 * Again and again, the lowest-priced set of defenses that makes all the attacks seen so far worse than the best score
 * so far, or ends them. A set that does better than all before must do that, so the best for each price is among these.
 * @param parts The split gates, where the measure is cost.
 */
export function* trials(
  engine: Engine,
  defenses: readonly Defense[],
  measure = COST,
  maxPrice?: Rational,
  parts: ReadonlySet<NodeId> = new Set(),
): Generator<Trial, void> {
  const influence = new Influence(engine, defenses, measure);
  const addsUp =
    parts.size > 0 && influence.mayOpen.length === 0 && defenses.flatMap(hardeningsOf).length > 0;
  const headroom = addsUp ? headroomOf(engine, parts, defenses) : undefined;
  for (const { states, known } of cuttingSets(new Prices(defenses, maxPrice), engine.budget)) {
    const isOn = (index: number): boolean => states[index] === DEPLOYED;
    const deployed = defenses.filter((_, index) => isOn(index));
    const attack = engineDespite(engine, deployed).best(measure);
    const score = attack?.score(measure) ?? null;
    yield { deployed, price: priceOf(deployed), score };
    if (!attack) return;
    known.add(score!, influence.cuttersOf(attack, headroom), influence.mayOpen.filter(isOn), states);
  }
}

/** Again and again, the lowest-priced set that deals with all `known` attacks. The caller adds the attack that it leaves. */
export function* cuttingSets(
  prices: Prices,
  budget: Budget,
): Generator<{ states: Uint8Array; known: KnownAttacks }, void> {
  const { weights } = prices;
  const known = new KnownAttacks(weights.map((weight) => Math.min(Number(weight), HEAVIEST)));
  const open = new Queue<Branch>([{ cutters: [], place: 0, weight: 0n, bound: 0n }], byBound);
  const states = new Uint8Array(weights.length);

  for (let branch; (branch = open.pop());) {
    budget.tick(5 + (known.size >> 2));
    readStates(branch, states);
    const standing = known.standing(states);
    if (!standing) continue;
    const bound = branch.weight + known.leastToCut(standing);
    if (!prices.affords(bound)) continue;
    if (bound > branch.bound) {
      branch.bound = bound;
      open.push(branch);
    } else if (standing.length > 0) {
      const cutters = known.inOrder(standing[0]);
      for (const [place, index] of cutters.entries()) {
        const weight = branch.weight + weights[index];
        open.push({
          parent: branch,
          cutters,
          place,
          weight,
          bound: weight > branch.bound ? weight : branch.bound,
        });
      }
    } else {
      yield { states, known };
      open.push(branch);
    }
  }
}

function readStates(branch: Branch, states: Uint8Array): void {
  states.fill(OPEN);
  for (let each = branch; each.parent; each = each.parent) {
    const { cutters, place } = each;
    for (let at = 0; at < place; at++) states[cutters[at]] = BARRED;
    states[cutters[place]] = DEPLOYED;
  }
}
