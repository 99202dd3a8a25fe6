import { remembered } from '../../common';
import { type Bracket, chanceFrom, chanceOf, exactly, UNKNOWN } from '../chance';
import { type FixedTimes, Conditioning, type Deadline, valueAt } from '../distributions/conditioning';
import { Calculus } from '../distributions/curves';
import { Endings } from '../distributions/endings';
import { isRandom, type Layout, layoutOf } from '../distributions/layout';
import { Mesh } from '../distributions/mesh';
import { Unsettled } from '../distributions/quadrature';
import type { System } from '../dynamic/system';
import { Ticks } from '../dynamic/ticks';
import { isInstant } from '../laws';
import type { RandomLaw, Time } from '../types';
import {
  type Context,
  type Effort,
  ENDLESS,
  type MeanBracket,
  NO_MEAN,
  type Solution,
  type Solver,
  WORK_PER_TICK,
} from './solver';

/** Each curve with a random time adds to the error, and to the depth of the calls. */
const MOST_UNITS = 600;
/** The density of more phases loses digits. */
const MOST_PHASES = 100_000;
/** The chances below which curves need no digits. The second is tried if the figure is too near the first. */
const FLOORS = [1e-40, 1e-295];
/** A figure is trusted when it is so many times the floor. */
const MARGIN = 1e15;
/** Where a shared node ends at random, that end must be a tick. Each tick is then cut into 2 to the power of this. */
const FINE_BITS = 200;
/** About what the curves keep of the work on them. */
const BYTES_PER_WORK = 0.1;

/** For any laws: the distribution of each node's end from the bottom up, integrated over the ends of shared nodes. */
export const distribution: Solver = (system, context) => {
  const { units } = system;
  if (units.length > MOST_UNITS && units.some(isRandom)) return undefined;
  if (units.some(({ law }) => law?.kind === 'exponential' && law.phases > MOST_PHASES)) return undefined;
  const layout = layoutOf(system);
  // With fixed times, an integral over another would have kinks at places that are not known.
  const hasDelays = units.some(({ law }) => law?.kind === 'fixed' && !isInstant(law));
  return layout && layout.integrals <= (hasDelays ? 1 : 2)
    ? new Distribution(system, layout, context)
    : undefined;
};

class Distribution implements Solution {
  private readonly ticks: Ticks;
  private readonly bits: number;
  private readonly clock: FixedTimes;
  private readonly mesh: Mesh;
  private readonly byFloor = new Map<number, Conditioning>();
  private readonly figures = new Map<string | number, Bracket>();
  private isUnsettled = false;

  constructor(
    private readonly system: System,
    private readonly layout: Layout,
    private readonly context: Context,
  ) {
    const ticks = (this.ticks = new Ticks(system));
    const bits = (this.bits = layout.integrals > 0 ? FINE_BITS : 0);
    this.mesh = new Mesh(system.units.filter(isRandom).map(({ law }) => law as RandomLaw));
    this.clock = {
      durations: ticks.durations.map((count) => count && count << BigInt(bits)),
      ticksIn: (time) => {
        const pairs = Math.ceil((time / ticks.timeOf(1n)) * 2 ** (bits - 1));
        if (!Number.isFinite(pairs)) throw new Unsettled();
        return 2n * BigInt(pairs);
      },
    };
  }

  at(time: Time, effort: Effort): Bracket | undefined {
    const key = typeof time === 'number' ? time : time.toFraction();
    const known = this.figures.get(key);
    if (known) return known;
    return this.within(effort, { ...UNKNOWN, improvable: true }, () => {
      const bracket = this.bracketAt(this.momentOf(time));
      this.figures.set(key, bracket);
      return bracket;
    });
  }

  meanTime(effort: Effort): MeanBracket | undefined {
    return this.within(effort, { ...NO_MEAN, improvable: true }, () => {
      if (this.bracketAt(undefined).high.no > 0) return ENDLESS;
      for (const floor of FLOORS) {
        const solved = this.solvedTo(floor);
        const mean = solved.mean(({ running }) => solved.endings.calculus.area(running), undefined);
        if (mean === 0 || mean >= MARGIN * floor * this.mesh.far)
          return { low: mean, high: mean, best: mean, method: 'exact', improvable: false };
      }
      throw new Unsettled();
    });
  }

  isDear(): boolean {
    return this.layout.integrals > 0;
  }

  jumps(): number[] {
    const solved = this.solvedTo(FLOORS[0]);
    return this.figures.size === 0 ? [] : solved.knots().map(solved.endings.calculus.timeOf);
  }

  /** Curves keep what they have found, so a search that runs out of work goes on from there in the next round. */
  private within<T>({ work }: Effort, unfinished: T, search: () => T): T | undefined {
    if (this.isUnsettled) return undefined;
    try {
      const found = this.context.budget.attempt(work / WORK_PER_TICK, search);
      if (!found) this.context.onGrowth?.(BYTES_PER_WORK * work);
      return found ?? unfinished;
    } catch (error) {
      if (!(error instanceof Unsettled)) throw error;
      this.isUnsettled = true;
      return undefined;
    }
  }

  private bracketAt(moment: Deadline): Bracket {
    let yes = 0;
    for (const floor of FLOORS) {
      const solved = this.solvedTo(floor);
      yes = solved.mean(({ success }) => valueAt(success.by, moment), moment);
      if (yes > 0 && yes < MARGIN * floor && this.mesh.far > 0) continue;
      const findNo = (): number =>
        solved.mean((output) => valueAt(solved.endings.unsuccessful(output), moment), moment);
      return exactly(chanceFrom(yes, findNo));
    }
    // Doubles are near their end here, so the figure gives only a high end.
    const high = chanceOf(2 * yes + 1e4 * FLOORS.at(-1)!);
    return { ...UNKNOWN, high, best: high };
  }

  private momentOf(time: Time): Deadline {
    const last = this.ticks.lastBy(time);
    if (typeof last === 'number') return undefined;
    const offset = this.ticks.timeFrom(last, time);
    if (this.bits === 0) return { tick: last, offset };
    return { tick: (last << BigInt(this.bits)) + this.clock.ticksIn(offset), offset: 0 };
  }

  private solvedTo(floor: number): Conditioning {
    return remembered(this.byFloor, floor, () => {
      const { ticks, bits, mesh, context } = this;
      const calculus = new Calculus(
        { mesh, floor, budget: context.budget },
        (count) => ticks.timeOf(count) / 2 ** bits,
      );
      return new Conditioning(this.system.units, this.layout, this.clock, new Endings(calculus));
    });
  }
}
