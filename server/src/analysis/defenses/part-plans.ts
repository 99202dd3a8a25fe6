import { ascending } from '../../common';
import { commonDenominator, numerator, rational, type Rational, ZERO } from '../../geometry';
import { type Budget, type Defense, priceOf } from '../../model';
import { Prices, type Trial } from './cutting';

/** Places in the list of defenses, nested so that joining two sets copies neither. */
type Chosen = number | readonly Chosen[];

/** A set of defenses for one part of a model, and the cheapest attack on that part that it leaves. */
export interface PartPlan<Value = Rational | null> {
  readonly chosen: Chosen;
  /** As in `Prices`. */
  readonly weight: bigint;
  /** Of equally good sets, the one that comes earlier in the file has the lower. */
  readonly lateness: number;
  readonly cheapest: Value;
}

/** Combines fronts of plans: lists by rising weight, in which each leaves a dearer attack than the one before. */
export class PartPlans {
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

  of(deployed: readonly Defense[], cheapest: Rational | null): PartPlan {
    const chosen = deployed.map((defense) => this.places.get(defense)!);
    const weight = chosen.reduce((sum, place) => sum + this.prices.weights[place], 0n);
    return { chosen, weight, lateness: chosen.reduce((a, b) => a + b, 0), cheapest };
  }

  /** The same plans with more defenses, which change nothing further. */
  with(bought: readonly Defense[], plans: readonly PartPlan[]): PartPlan[] {
    return plans.map((plan) => joined(plan, this.of(bought, null), plan.cheapest));
  }

  /** The front of some plans. */
  best(plans: readonly PartPlan[]): PartPlan[] {
    const { scaled, unscaled } = inWholeNumbers([plans]);
    return this.front(scaled[0]).map((plan) => unscaled(plan));
  }

  /** For a gate whose cheapest attack is the sum of the cheapest on `needs` of its inputs, and of its own cost. */
  atLeast(needs: number, inputs: readonly (readonly PartPlan[])[], own: Rational): PartPlan[] {
    const { scaled, none, unscaled } = inWholeNumbers(inputs);
    const settled = (value: bigint): bigint => (2n * value > none ? none : value);
    let front: PartPlan<bigint>[];
    if (needs === 1) front = this.combined(scaled, (a, b) => (a < b ? a : b));
    else if (needs === inputs.length) front = this.combined(scaled, (a, b) => settled(a + b));
    else {
      // The sum of the k lowest of n values is the greatest, over all caps, of their capped sum less n - k caps.
      front = [];
      for (const cap of new Set(scaled.flat().map(({ cheapest }) => cheapest))) {
        const capped = scaled.map((plans) =>
          this.front(revalued(plans, (value) => (value < cap ? value : cap))),
        );
        const sums = this.combined(capped, (a, b) => a + b);
        front = this.front([
          ...front,
          ...revalued(sums, (sum) => settled(sum - BigInt(inputs.length - needs) * cap)),
        ]);
      }
    }
    return front.map((plan) => unscaled(plan, own));
  }

  toTrial({ chosen, cheapest }: PartPlan): Trial {
    const places: number[] = [];
    for (let pending = [chosen], next; (next = pending.pop()) !== undefined;) {
      if (typeof next === 'number') places.push(next);
      else pending.push(...next);
    }
    const deployed = ascending(places).map((place) => this.defenses[place]);
    return { deployed, price: priceOf(deployed), score: cheapest };
  }

  /** One plan for each input. */
  private combined(
    fronts: readonly PartPlan<bigint>[][],
    join: (a: bigint, b: bigint) => bigint,
  ): PartPlan<bigint>[] {
    return fronts.reduce((before, next) =>
      next.reduce<PartPlan<bigint>[]>(
        (found, b) => this.front(found.concat(before.map((a) => joined(a, b, join(a.cheapest, b.cheapest))))),
        [],
      ),
    );
  }

  private front(plans: PartPlan<bigint>[]): PartPlan<bigint>[] {
    this.budget.tick(1 + (plans.length >> 2));
    plans.sort((a, b) =>
      a.weight !== b.weight
        ? a.weight < b.weight
          ? -1
          : 1
        : Number(b.cheapest - a.cheapest) || a.lateness - b.lateness,
    );
    const front: PartPlan<bigint>[] = [];
    for (const plan of plans) {
      if (!this.prices.affords(plan.weight)) break;
      if (front.length === 0 || plan.cheapest > front[front.length - 1].cheapest) front.push(plan);
    }
    return front;
  }
}

function joined<Value>(a: PartPlan<unknown>, b: PartPlan<unknown>, cheapest: Value): PartPlan<Value> {
  const chosen = b.weight === 0n ? a.chosen : [a.chosen, b.chosen];
  return { chosen, weight: a.weight + b.weight, lateness: a.lateness + b.lateness, cheapest };
}

function revalued(plans: readonly PartPlan<bigint>[], change: (value: bigint) => bigint): PartPlan<bigint>[] {
  return plans.map((plan) => ({ ...plan, cheapest: change(plan.cheapest) }));
}

/** `none` stands for no attack. It is over twice what one value from each front can add up to. */
function inWholeNumbers(fronts: readonly (readonly PartPlan[])[]): {
  scaled: PartPlan<bigint>[][];
  none: bigint;
  unscaled: (plan: PartPlan<bigint>, plus?: Rational) => PartPlan;
} {
  const values = fronts.flat().flatMap(({ cheapest }) => cheapest ?? []);
  const scale = commonDenominator(values);
  const whole = (value: Rational): bigint => numerator(value) * (scale / value.d);
  const none = 4n * values.reduce((sum, value) => sum + whole(value.abs()), 1n);
  return {
    scaled: fronts.map((plans) =>
      plans.map((plan) => ({ ...plan, cheapest: plan.cheapest ? whole(plan.cheapest) : none })),
    ),
    none,
    unscaled: (plan, plus = ZERO) => ({
      ...plan,
      cheapest: plan.cheapest === none ? null : rational(plan.cheapest, scale).add(plus),
    }),
  };
}
