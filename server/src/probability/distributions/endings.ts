// The distribution of a node's end, from those of independent inputs.
import { both, type Chance } from '../chance';
import { densityOf, distributionOf } from '../laws';
import { atLeast } from '../static/votes';
import {
  type Calculus,
  constant,
  type Curve,
  knotsAmong,
  type Masses,
  type Occurrence,
  steps,
  ZERO_CURVE,
} from './curves';
import type { RandomLaw } from '../types';
import { Unsettled } from './quadrature';
import { pivotal, undecided } from './tallies';

/** The time of one way to end, success or failure. Its chances add up to 1 at most. */
export interface SubDistribution extends Occurrence {
  /** The chance that it has happened by each time. */
  readonly by: Curve;
}

/** Times count from the node's start. The three chances add up to 1, and none is found by subtracting. */
export interface Ending {
  readonly success: SubDistribution;
  readonly failure: SubDistribution;
  readonly running: Curve;
}

const NO_MASS: Masses = new Map();
const IMPOSSIBLE: SubDistribution = { masses: NO_MASS, by: ZERO_CURVE };

export const ENDLESS_RUN: Ending = { success: IMPOSSIBLE, failure: IMPOSSIBLE, running: constant(1) };

export function fixedEnding(tick: bigint, { yes, no }: Chance): Ending {
  const at = (mass: number): Masses => (mass > 0 ? new Map([[tick, mass]]) : NO_MASS);
  return tabulated(at(yes), at(no), 0);
}

export function flipped({ success, failure, running }: Ending): Ending {
  return { success: failure, failure: success, running };
}

/** Of a node that can end only at fixed times. */
function tabulated(successes: Masses, failures: Masses, endless: number): Ending {
  const knots = knotsAmong([...successes.keys(), ...failures.keys()]);
  const outcomeOf = (masses: Masses): SubDistribution => {
    let sum = 0;
    return masses.size === 0
      ? IMPOSSIBLE
      : {
          masses,
          by: steps(
            knots,
            knots.map((knot) => (sum += masses.get(knot) ?? 0)),
          ),
        };
  };
  const running = knots.map(() => endless);
  for (let at = knots.length - 1; at > 0; at--)
    running[at - 1] = running[at] + (successes.get(knots[at]) ?? 0) + (failures.get(knots[at]) ?? 0);
  return { success: outcomeOf(successes), failure: outcomeOf(failures), running: steps(knots, running) };
}

export class Endings {
  constructor(readonly calculus: Calculus) {}

  ofRandomTime(law: RandomLaw, coin: Chance): Ending {
    const curveOf = (value: (time: number) => number, limit: number, isCheap: boolean): Curve => ({
      knots: [0n],
      from: (tick) => {
        const start = this.calculus.timeOf(tick);
        return (offset) => value(start + offset);
      },
      limit: () => limit,
      isCheap,
    });
    const [density, isPlain] = [densityOf(law), law.kind !== 'exponential' || law.phases === 1];
    const outcomeOf = (share: number): SubDistribution =>
      share === 0
        ? IMPOSSIBLE
        : {
            masses: NO_MASS,
            density: curveOf((time) => both(share, density(time)), 0, true),
            by: curveOf((time) => both(share, distributionOf(law, time).yes), share, isPlain),
          };
    const running = curveOf((time) => distributionOf(law, time).no, 0, isPlain);
    return { success: outcomeOf(coin.yes), failure: outcomeOf(coin.no), running };
  }

  /** It fails when it would have succeeded. */
  blocked({ success, failure, running }: Ending): Ending {
    return this.ending(IMPOSSIBLE, this.either(success, failure), running);
  }

  /** Where nothing can tell a failure from running for ever, it need not be followed. */
  withoutFailure(ending: Ending): Ending {
    const { success, failure } = ending;
    if (success === IMPOSSIBLE) return ENDLESS_RUN;
    return failure === IMPOSSIBLE ? ending : this.ending(success, IMPOSSIBLE, this.unsuccessful(ending));
  }

  /** The chance that it has not succeeded by each time. */
  unsuccessful({ failure, running }: Ending): Curve {
    return this.calculus.sum(running, failure.by);
  }

  vote(needs: number, inputs: readonly Ending[]): Ending {
    if (inputs.length === 1 && needs === 1) return inputs[0];
    const misses = inputs.length - needs + 1;
    const running = inputs.every(({ failure }) => failure === IMPOSSIBLE)
      ? this.counted(inputs, (chances) => atLeast(needs, chances).no)
      : this.undecided(inputs, needs, misses, false);
    return this.ending(this.threshold(needs, inputs), this.threshold(misses, inputs.map(flipped)), running);
  }

  xor(inputs: readonly Ending[]): Ending {
    const [count, failing] = [inputs.length, inputs.map(flipped)];
    return this.ending(
      this.either(...inputs.map((input, place) => this.threshold(count, failing.with(place, input)))),
      this.either(this.threshold(2, inputs), this.threshold(count, failing)),
      this.undecided(inputs, 2, count, true),
    );
  }

  /**
   * The second starts when the first succeeds.
   * @param speed How fast the second ages until then. Above 0, it must have no fixed time but 0.
   */
  inTurn(first: Ending, second: Ending, speed = 0): Ending {
    const { calculus } = this;
    const start = first.success;
    const after = (curve: Curve, isDensity: boolean): Curve =>
      calculus.convolved(start, () => start.by.limit(), curve, isDensity, speed);
    const following = ({ masses, density, by }: SubDistribution): SubDistribution => {
      const direct = speed > 0 ? this.weighted(start, this.slowed(by, speed)) : this.delayed(start, masses);
      return this.outcome(
        direct.masses,
        calculus.sum(direct.density, density && after(density, true)),
        after(by, false),
      );
    };
    return this.ending(
      following(second.success),
      this.either(first.failure, following(second.failure)),
      calculus.sum(first.running, after(second.running, false)),
    );
  }

  pand(first: Ending, second: Ending): Ending {
    this.refuseTies(first, second);
    const unfailed = this.unsuccessful(flipped(first));
    return this.ending(
      this.weighted(second.success, first.success.by),
      this.either(
        this.weighted(first.failure, second.running, true),
        this.weighted(second.failure, unfailed),
        this.weighted(second.success, first.running),
      ),
      this.calculus.product(unfailed, second.running),
    );
  }

  por(first: Ending, rival: Ending): Ending {
    this.refuseTies(first, rival);
    const unbeaten = this.unsuccessful(rival);
    return this.ending(
      this.weighted(first.success, unbeaten),
      this.either(this.weighted(first.failure, unbeaten, true), this.weighted(rival.success, first.running)),
      this.calculus.product(first.running, unbeaten),
    );
  }

  /** Which of two successes at one instant comes first is a matter for the state machine. */
  private refuseTies(a: Ending, b: Ending): void {
    for (const tick of a.success.masses.keys()) if (b.success.masses.has(tick)) throw new Unsettled();
  }

  private ending(success: SubDistribution, failure: SubDistribution, running: Curve): Ending {
    if (success.density || failure.density) return { success, failure, running };
    this.calculus.precision.budget.tick(1 + success.masses.size + failure.masses.size);
    return tabulated(success.masses, failure.masses, running.limit());
  }

  private outcome(masses: Masses, density: Curve, by?: Curve): SubDistribution {
    if (density === ZERO_CURVE && masses.size === 0) return IMPOSSIBLE;
    const occurrence = { masses, density: density === ZERO_CURVE ? undefined : density };
    return { ...occurrence, by: by ?? this.calculus.accumulated(occurrence) };
  }

  /** Of outcomes that exclude each other. */
  private either(...outcomes: readonly SubDistribution[]): SubDistribution {
    const masses = new Map<bigint, number>();
    for (const outcome of outcomes) for (const [tick, mass] of outcome.masses) add(masses, tick, mass);
    const { calculus } = this;
    return this.outcome(
      masses,
      calculus.sum(...outcomes.map(({ density }) => density)),
      calculus.sum(...outcomes.map(({ by }) => by)),
    );
  }

  /**
   * The outcome, where something independent holds at that moment.
   * @param goesFirst Whether it comes before the other events of its instant. The weight must then start at 1.
   */
  private weighted({ masses, density }: SubDistribution, weight: Curve, goesFirst = false): SubDistribution {
    const { calculus } = this;
    const kept = new Map<bigint, number>();
    for (const [tick, mass] of masses)
      add(
        kept,
        tick,
        both(mass, !goesFirst ? weight.from(tick)(0) : tick > 0n ? calculus.before(weight, tick) : 1),
      );
    return this.outcome(
      kept,
      density ? calculus.product(calculus.quick(density, true), calculus.quick(weight, false)) : ZERO_CURVE,
    );
  }

  /** The outcome, followed by a fixed time. */
  private delayed({ masses, density }: SubDistribution, delays: Masses): Occurrence {
    const sums = new Map<bigint, number>();
    for (const [start, weight] of masses) {
      this.calculus.precision.budget.tick(1 + (delays.size >> 2));
      for (const [delay, mass] of delays) add(sums, start + delay, both(weight, mass));
    }
    return {
      masses: sums,
      density: density && this.calculus.convolved({ masses: delays }, () => 0, density, true),
    };
  }

  private slowed(curve: Curve, speed: number): Curve {
    if (curve === ZERO_CURVE) return curve;
    const from = (tick: bigint): ((offset: number) => number) => {
      const [piece, start] = [curve.from(0n), this.calculus.timeOf(tick)];
      return (offset) => piece(speed * (start + offset));
    };
    return { knots: [0n], from, limit: () => curve.limit(), isCheap: curve.isCheap };
  }

  /** The moment at which so many of the inputs have succeeded. */
  private threshold(needs: number, all: readonly Ending[]): SubDistribution {
    const inputs = all.filter(({ success }) => success !== IMPOSSIBLE);
    if (needs > inputs.length) return IMPOSSIBLE;
    const { calculus } = this;
    const count = inputs.length;
    const curves = this.standings(inputs);
    const masses = new Map<bigint, number>();
    for (const tick of new Set(inputs.flatMap(({ success }) => [...success.masses.keys()]))) {
      calculus.precision.budget.tick(count);
      const after = curves.map((curve) => curve.from(tick)(0));
      const before = curves.map((curve, at) =>
        tick > 0n ? calculus.before(curve, tick) : Number(at >= count),
      );
      add(
        masses,
        tick,
        pivotal(needs, (at) => inputs[at].success.masses.get(tick) ?? 0, count, after, before),
      );
    }
    const densities = inputs.map(({ success }) => success.density ?? ZERO_CURVE);
    const density = densities.every((curve) => curve === ZERO_CURVE)
      ? ZERO_CURVE
      : calculus.pointwise([...curves, ...densities], (values) =>
          pivotal(needs, (at) => values[2 * count + at], count, values, values),
        );
    return this.outcome(
      masses,
      density,
      this.counted(inputs, (chances) => atLeast(needs, chances).yes),
    );
  }

  /** For each input the chance that it has succeeded, and then for each the chance that it has not. */
  private standings(inputs: readonly Ending[]): Curve[] {
    return [...inputs.map(({ success }) => success.by), ...inputs.map((input) => this.unsuccessful(input))];
  }

  private counted(inputs: readonly Ending[], combine: (chances: readonly Chance[]) => number): Curve {
    return this.calculus.pointwise(this.standings(inputs), (values) =>
      combine(inputs.map((_, at) => ({ yes: values[at], no: values[inputs.length + at] }))),
    );
  }

  private undecided(inputs: readonly Ending[], wins: number, losses: number, isXor: boolean): Curve {
    const curves = inputs.flatMap(({ success, failure, running }) => [success.by, failure.by, running]);
    return this.calculus.pointwise(curves, (values) => {
      this.calculus.precision.budget.tick((inputs.length * wins * losses) / 50);
      return undecided(values, wins, losses, isXor);
    });
  }
}

function add(masses: Map<bigint, number>, tick: bigint, mass: number): void {
  if (mass > 0) masses.set(tick, (masses.get(tick) ?? 0) + mass);
}
