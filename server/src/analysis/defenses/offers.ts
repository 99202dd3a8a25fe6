import { ascending } from '../../common';
import { commonDenominator, numerator, rational, type Rational, ZERO } from '../../geometry';
import type { Budget, Defense } from '../../model';
import { Prices, type Trial } from './cutting';

/** Places in the list of defenses, nested so that joining two sets copies neither. */
type Chosen = number | readonly Chosen[];

/** A set of defenses for one part of a model, and the cheapest attack on that part that it leaves. */
export interface Offer<Value = Rational | null> {
  readonly chosen: Chosen;
  /** As in `Prices`. */
  readonly weight: bigint;
  /** Of equally good sets, the one that comes earlier in the file has the lower. */
  readonly lateness: number;
  readonly cheapest: Value;
}

/** Combines fronts of offers: lists by rising weight, in which each leaves a dearer attack than the one before. */
export class Offers {
  private readonly prices: Prices;
  private readonly places: ReadonlyMap<Defense, number>;

  constructor(
    private readonly defenses: readonly Defense[],
    private readonly budget: Budget,
    maxPrice?: Rational,
  ) {
    this.prices = new Prices(defenses, maxPrice);
    this.places = new Map(defenses.map((defense, place) => [defense, place]));
  }

  of(deployed: readonly Defense[], cheapest: Rational | null): Offer {
    const chosen = deployed.map((defense) => this.places.get(defense)!);
    const weight = chosen.reduce((sum, place) => sum + this.prices.weights[place], 0n);
    return { chosen, weight, lateness: chosen.reduce((a, b) => a + b, 0), cheapest };
  }

  /** The same offers with more defenses, which change nothing further. */
  with(bought: readonly Defense[], offers: readonly Offer[]): Offer[] {
    return offers.map((offer) => joined(offer, this.of(bought, null), offer.cheapest));
  }

  /** The front of some offers. */
  best(offers: readonly Offer[]): Offer[] {
    const { scaled, unscaled } = inWholeNumbers([offers]);
    return this.front(scaled[0]).map((offer) => unscaled(offer));
  }

  /** For a gate whose cheapest attack is the sum of the cheapest on `needs` of its inputs, and of its own cost. */
  atLeast(needs: number, inputs: readonly (readonly Offer[])[], own: Rational): Offer[] {
    const { scaled, none, unscaled } = inWholeNumbers(inputs);
    const settled = (value: bigint): bigint => (2n * value > none ? none : value);
    let front: Offer<bigint>[];
    if (needs === 1) front = this.combined(scaled, (a, b) => (a < b ? a : b));
    else if (needs === inputs.length) front = this.combined(scaled, (a, b) => settled(a + b));
    else {
      // The sum of the k lowest of n values is the greatest, over all caps, of their capped sum less n - k caps.
      front = [];
      for (const cap of new Set(scaled.flat().map(({ cheapest }) => cheapest))) {
        const capped = scaled.map((offers) =>
          this.front(revalued(offers, (value) => (value < cap ? value : cap))),
        );
        const sums = this.combined(capped, (a, b) => a + b);
        front = this.front([
          ...front,
          ...revalued(sums, (sum) => settled(sum - BigInt(inputs.length - needs) * cap)),
        ]);
      }
    }
    return front.map((offer) => unscaled(offer, own));
  }

  toTrial({ chosen, cheapest }: Offer): Trial {
    const places: number[] = [];
    for (let pending = [chosen], next; (next = pending.pop()) !== undefined;) {
      if (typeof next === 'number') places.push(next);
      else pending.push(...next);
    }
    const deployed = ascending(places).map((place) => this.defenses[place]);
    return { deployed, price: deployed.reduce((sum, { price }) => sum.add(price), ZERO), score: cheapest };
  }

  /** One offer for each input. */
  private combined(
    fronts: readonly Offer<bigint>[][],
    join: (a: bigint, b: bigint) => bigint,
  ): Offer<bigint>[] {
    return fronts.reduce((before, next) =>
      next.reduce<Offer<bigint>[]>(
        (found, b) => this.front(found.concat(before.map((a) => joined(a, b, join(a.cheapest, b.cheapest))))),
        [],
      ),
    );
  }

  private front(offers: Offer<bigint>[]): Offer<bigint>[] {
    this.budget.tick(1 + (offers.length >> 2));
    offers.sort((a, b) =>
      a.weight !== b.weight
        ? a.weight < b.weight
          ? -1
          : 1
        : Number(b.cheapest - a.cheapest) || a.lateness - b.lateness,
    );
    const front: Offer<bigint>[] = [];
    for (const offer of offers) {
      if (!this.prices.affords(offer.weight)) break;
      if (front.length === 0 || offer.cheapest > front[front.length - 1].cheapest) front.push(offer);
    }
    return front;
  }
}

function joined<Value>(a: Offer<unknown>, b: Offer<unknown>, cheapest: Value): Offer<Value> {
  const chosen = b.weight === 0n ? a.chosen : [a.chosen, b.chosen];
  return { chosen, weight: a.weight + b.weight, lateness: a.lateness + b.lateness, cheapest };
}

function revalued(offers: readonly Offer<bigint>[], change: (value: bigint) => bigint): Offer<bigint>[] {
  return offers.map((offer) => ({ ...offer, cheapest: change(offer.cheapest) }));
}

/** `none` stands for no attack. It is over twice what one value from each front can add up to. */
function inWholeNumbers(fronts: readonly (readonly Offer[])[]): {
  scaled: Offer<bigint>[][];
  none: bigint;
  unscaled: (offer: Offer<bigint>, plus?: Rational) => Offer;
} {
  const values = fronts.flat().flatMap(({ cheapest }) => cheapest ?? []);
  const scale = commonDenominator(values);
  const whole = (value: Rational): bigint => numerator(value) * (scale / value.d);
  const none = 4n * values.reduce((sum, value) => sum + whole(value.abs()), 1n);
  return {
    scaled: fronts.map((offers) =>
      offers.map((offer) => ({ ...offer, cheapest: offer.cheapest ? whole(offer.cheapest) : none })),
    ),
    none,
    unscaled: (offer, plus = ZERO) => ({
      ...offer,
      cheapest: offer.cheapest === none ? null : rational(offer.cheapest, scale).add(plus),
    }),
  };
}
