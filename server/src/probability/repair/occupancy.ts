import { type Class, classesOf } from './classes';
import type { Generator } from './generator';
import { type Meter, OutOfReach } from './limits';

/** A larger class is solved by iteration. */
const MOST_ELIMINATED = 1200;
const SETTLED = 1e-13;
const AGREED = 1e-8;
const FEW_SWEEPS = 20;
const MOST_SWEEPS = 3000;

/** Finds the time that a chain spends in each state, class by class. Nothing is subtracted. */
export class Occupancy {
  private readonly classes: readonly Class[];
  private readonly classOf: Int32Array;

  constructor(
    private readonly generator: Generator,
    private readonly meter: Meter,
  ) {
    meter.spend(20 * generator.work);
    ({ classes: this.classes, classOf: this.classOf } = classesOf(generator));
  }

  /**
   * The times up to a random end, which comes at the rate `ending`.
   * @param guess Times that are about right, or all 0.
   */
  until(start: Float64Array, ending: number, guess: Float64Array, tolerance: number): Float64Array {
    return this.classByClass(start, (own, inflow) => {
      const times = inflow.slice();
      for (let place = 0; place < times.length; place++) times[place] = guess[own.states[place]];
      return this.iterate(own, inflow, ending, times, tolerance);
    });
  }

  /** The times in the states that are left for good, and the long-run shares of time in the others. */
  forever(start: Float64Array): { times: Float64Array; shares: Float64Array } {
    const shares = new Float64Array(this.generator.size);
    const times = this.classByClass(start, (own, inflow) => {
      if (own.leaks.some((leak) => leak > 0)) return this.solve(own, inflow);
      // For a class that is never left: the shares are those of the time between two visits to its first state.
      const first = inflow.map((_, place) => Number(place === 0));
      const rate = own.exits[0] || 1;
      const leaks = first.map((share) => share * rate);
      const cycle = this.solve(
        { ...own, leaks, exits: own.exits.map((exit, place) => exit + leaks[place]) },
        first,
      );
      const [mass, length] = [sumOf(inflow), sumOf(cycle)];
      own.states.forEach((state, place) => (shares[state] = mass * (cycle[place] / length)));
      return inflow.fill(0);
    });
    return { times, shares };
  }

  private classByClass(
    start: Float64Array,
    solve: (own: Class, inflow: Float64Array) => Float64Array,
  ): Float64Array {
    const { size, rates } = this.generator;
    const [inflows, times] = [start.slice(0, size), new Float64Array(size)];
    this.meter.spend(this.generator.work + 50 * this.classes.length);
    this.classes.forEach((own, number) => {
      const { states } = own;
      const inflow = new Float64Array(states.length);
      for (let place = 0; place < states.length; place++) inflow[place] = inflows[states[place]];
      if (sumOf(inflow) === 0) return;
      solve(own, inflow).forEach((time, place) => {
        const state = states[place];
        times[state] = time;
        for (let edge = rates.starts[state]; edge < rates.starts[state + 1]; edge++)
          if (this.classOf[rates.targets[edge]] !== number)
            inflows[rates.targets[edge]] += time * rates.weights[edge];
      });
    });
    return times;
  }

  /** An iteration can stall and seem to have settled. So it is run from two different guesses, which must agree. */
  private solve(own: Class, inflow: Float64Array): Float64Array {
    const from = (guess: number): Float64Array =>
      this.iterate(
        own,
        inflow,
        0,
        inflow.map(() => guess),
        SETTLED,
      );
    const isSmall = inflow.length <= MOST_ELIMINATED;
    const times = isSmall ? this.eliminate(own, inflow.slice()) : from(0);
    const agrees =
      isSmall ||
      from(sumOf(times)).every((time, place) => Math.abs(time - times[place]) <= AGREED * time + 1e-290);
    if (!agrees || !Number.isFinite(sumOf(times))) throw new OutOfReach();
    return times;
  }

  /** Grassmann, Taksar and Heyman: states are taken out one by one, and each rate of leaving is a sum of what is left. */
  private eliminate({ inward, leaks: given }: Class, inflow: Float64Array): Float64Array {
    const size = inflow.length;
    const [rates, leaks, exits] = [new Float64Array(size * size), given.slice(), new Float64Array(size)];
    for (let to = 0; to < size; to++)
      for (let edge = inward.starts[to]; edge < inward.starts[to + 1]; edge++)
        rates[inward.targets[edge] * size + to] = inward.weights[edge];
    for (let last = size - 1; last >= 0; last--) {
      const row = rates.subarray(last * size, last * size + last);
      const exit = (exits[last] = leaks[last] + sumOf(row));
      const onwards = [...row.keys()].filter((to) => row[to] > 0);
      for (const to of onwards) inflow[to] += (inflow[last] * row[to]) / exit;
      for (let from = 0; from < last; from++) {
        const share = rates[from * size + last] / exit;
        if (share === 0) continue;
        this.meter.spend(onwards.length);
        leaks[from] += share * leaks[last];
        for (let at = 0; at < onwards.length; at++)
          rates[from * size + onwards[at]] += share * row[onwards[at]];
      }
    }
    const times = new Float64Array(size);
    for (let to = 0; to < size; to++) {
      let arriving = inflow[to];
      for (let from = 0; from < to; from++) arriving += times[from] * rates[from * size + to];
      times[to] = arriving / exits[to];
    }
    return times;
  }

  /** Gauss-Seidel. After each sweep the times are scaled so that as much leaves as enters, which ends the slowest drift. */
  private iterate(
    { inward, leaks, exits }: Class,
    inflow: Float64Array,
    ending: number,
    times: Float64Array,
    tolerance: number,
  ): Float64Array {
    const { starts, targets: sources, weights } = inward;
    const size = inflow.length;
    const entering = sumOf(inflow);
    // The sum over all states has a rounding error of its own.
    const still = tolerance + size * Number.EPSILON;
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      this.meter.spend(sources.length + 5 * size);
      let [leaving, hasMoved] = [0, false];
      for (let to = 0; to < size; to++) {
        let arriving = inflow[to];
        for (let edge = starts[to], end = starts[to + 1]; edge < end; edge++)
          arriving += times[sources[edge]] * weights[edge];
        const time = arriving / (ending + exits[to]);
        if (Math.abs(time - times[to]) > still * time + 1e-290) hasMoved = true;
        times[to] = time;
        leaving += time * (ending + leaks[to]);
      }
      const scale = leaving > 0 ? entering / leaving : 1;
      for (let place = 0; place < size; place++) times[place] *= scale;
      // Near the smallest double there are too few digits to settle.
      if (
        size === 1 ||
        (entering < 1e-280 && sweep >= FEW_SWEEPS) ||
        (!hasMoved && leaving > 0 && Math.abs(scale - 1) <= 100 * still)
      )
        return times;
    }
    throw new OutOfReach();
  }
}

export function sumOf(values: Float64Array): number {
  let sum = 0;
  for (let place = 0; place < values.length; place++) sum += values[place];
  return sum;
}
