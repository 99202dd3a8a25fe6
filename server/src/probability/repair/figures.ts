import { remembered } from '../../common';
import { type Bracket, type Chance, exactly, UNDERFLOW } from '../chance';
import { Symmetry } from '../dynamic/symmetry';
import { type Context, type Effort, type MeanBracket } from '../solvers/solver';
import type { Method } from '../types';
import { Backward, type Reward } from './backward';
import { type CyclicChain, LOST, UNLABELLED } from './chain';
import { Events } from './events';
import { FALLS, Generator, TIME_DOWN, TIME_LOST } from './generator';
import { Meter, withinReach } from './limits';
import type { RepairSystem } from './system';
import { Timeline } from './timeline';
import type { Position } from './transient';
import { fastestOf, isCoherent, Truncation } from './truncation';
import type { Side, Snapshot } from './types';
import { Walk } from './walk';

/** The tolerances of extrapolation: for an exact figure, and for bounds. */
const FINE = 1e-8;
const COARSE = 1e-4;
/** Bounds that are closer than this, but for extrapolation, are worth the fine tolerance. */
const NEARLY_EXACT = 5e-7;
const MOST_JOINT_STATES = 30_000;

type Range = readonly [low: number, high: number];

/** The figures of one repaired system. A method that finds its work out of reach throws `OutOfReach`. */
export class ChainFigures {
  readonly timeline: Timeline;
  private readonly truncation: Truncation;
  private readonly meter: Meter;
  private readonly isCoherent: boolean;
  private walks?: { chain: CyclicChain; known: Map<string, Walk> };

  /** @param absorbs Whether the output stays down once it has been. */
  constructor(
    private readonly system: RepairSystem,
    absorbs: boolean,
    context: Context,
  ) {
    const { budget } = context;
    const events = new Events(system.units, budget);
    const timeline = (this.timeline = new Timeline(system.units, events.orders, budget));
    this.truncation = new Truncation({
      system,
      events,
      timeline,
      absorbs,
      context,
      symmetry: new Symmetry(system, budget),
    });
    this.meter = new Meter(budget);
    this.isCoherent = isCoherent(system);
  }

  /** Whether a figure at any further time is cheap. */
  get isQuick(): boolean {
    const chain = this.truncation.whole(0);
    return !!chain && chain.choices.length === 0 && !this.timeline.hasClocks;
  }

  /** That the output is down. */
  chanceAt(time: number, effort: Effort): Bracket {
    const chain = this.chainFor(time, effort);
    const ordered =
      time < Infinity && chain.choices.length > 0 && withinReach(() => this.overOrders(chain, time));
    if (ordered) return ordered;
    const endsOf = (walk: Walk): [Chance, Chance] => {
      const [down, up, lost] = [1, 0, UNLABELLED].map((label): Range => {
        if (time < Infinity) return chanceOf(walk.at(time, 'before'), chain, label);
        return widened(walk.limit.shares.get(label) ?? 0, walk.limit.slack, 0);
      });
      const high = down[1] + lost[1] || (time < Infinity && walk.canBeDown(time) ? UNDERFLOW : 0);
      return [
        { yes: down[0], no: Math.min(1, up[1] + lost[1]) },
        { yes: Math.min(1, high), no: up[0] },
      ];
    };
    const [low, high] = this.bestEnds(chain, endsOf, ({ yes }) => yes);
    if (chain.isWhole && chain.choices.length === 0 && high.yes - low.yes <= UNDERFLOW) return exactly(high);
    return { low, high, best: high, method: 'bounds', improvable: this.truncation.canGrow };
  }

  downtime(time: number, effort: Effort): MeanBracket {
    const chain = this.chainFor(time, effort);
    const rewardOf = (isHigh: boolean): Reward => ({ perTime: valuesOf(chain, 1, 0, Number(isHigh)) });
    const endsOf = (walk: Walk): Range => {
      const [down, lost] = [TIME_DOWN, TIME_LOST].map((total) =>
        totalOf(walk.at(time, 'before'), chain, total, time),
      );
      return [down[0], down[1] + lost[1] || (walk.canBeDown(time) ? UNDERFLOW : 0)];
    };
    return this.totalBy(chain, time, rewardOf, () => this.bestEnds(chain, endsOf, (end) => end));
  }

  /** What is lost may fall once on the way, at each step, and at the highest rate of failures. */
  failures(time: number, effort: Effort): MeanBracket {
    const chain = this.chainFor(time, effort);
    const rate = fastestOf(this.system, true);
    const jumps = 1 + this.system.units.reduce((sum, { life }) => sum + (life?.steps.length ?? 0), 0);
    const rewardOf = (isHigh: boolean): Reward => ({
      countsFalls: true,
      ...(isHigh && { perTime: valuesOf(chain, 0, 0, rate), atEnd: valuesOf(chain, 0, 0, jumps) }),
    });
    return this.totalBy(chain, time, rewardOf, () => {
      const walk = this.walkOf(chain, FINE, true);
      const position = walk.at(time, 'before');
      const [low, high] = totalOf(position, chain, FALLS, rate * time + jumps);
      const unseen =
        rate * totalOf(position, chain, TIME_LOST, time)[1] +
        jumps * chanceOf(position, chain, UNLABELLED)[1];
      return [low, high + unseen || (walk.canBeDown(time) ? UNDERFLOW : 0)];
    });
  }

  /** Of a chain that absorbs. */
  meanTime(effort: Effort): MeanBracket {
    const chain = this.chainFor(Infinity, effort);
    const endsOf = ({ limit: { timeUp, shares, slack } }: Walk): Range => [
      timeUp * (1 - slack),
      shares.has(UNLABELLED) ? Infinity : timeUp * (1 + slack),
    ];
    const [low, most] = endsOf(this.walkOf(chain, FINE, true));
    const high =
      !chain.isWhole && this.isCoherent
        ? withinReach(() => endsOf(this.walkOf(chain, FINE, false))[1])
        : most;
    return this.spanOf([low, high ?? Infinity], 'bounds', low);
  }

  jointly(time: number, side: Side): Snapshot | undefined {
    this.prepare(time);
    const chain = this.truncation.whole(MOST_JOINT_STATES);
    if (!chain || chain.choices.length > 0) return undefined;
    const walk = this.walkOf(chain, 0, true);
    const outcomesOf = (chances: ReadonlyMap<number, number>): Snapshot['outcomes'] =>
      [...chances].map(([mask, probability]) => ({ mask, probability }));
    if (time === Infinity)
      return this.timeline.hasClocks && this.system.outputs.length > 1
        ? undefined
        : { outcomes: outcomesOf(walk.limit.shares), recoveries: [] };
    const { vector } = walk.at(time, side);
    const { labels, rates } = chain;
    const chances = new Map<number, number>();
    const recoveries = new Map<number, { from: number; to: number; rate: number }>();
    labels.forEach((from, state) => {
      if (vector[state] === 0) return;
      chances.set(from, (chances.get(from) ?? 0) + vector[state]);
      for (let edge = rates.starts[state]; from > 0 && edge < rates.starts[state + 1]; edge++) {
        const to = labels[rates.targets[edge]];
        if (from & ~to)
          remembered(recoveries, from * 2 ** 26 + to, () => ({ from, to, rate: 0 })).rate +=
            vector[state] * rates.weights[edge];
      }
    });
    return { outcomes: outcomesOf(chances), recoveries: [...recoveries.values()] };
  }

  /** Finds the instants up to a time, so that the chain gets their jumps. Gives their number. */
  private prepare(time: number): number {
    this.meter.restart();
    return 1 + (time < Infinity ? this.timeline.placeOf(time) : this.timeline.cycle().to);
  }

  private chainFor(time: number, { work }: Effort): CyclicChain {
    return this.truncation.within(work, time, this.prepare(time));
  }

  private walkOf(chain: CyclicChain, tolerance: number, losesPruned: boolean): Walk {
    if (this.walks?.chain !== chain) this.walks = { chain, known: new Map() };
    const make = (): Walk =>
      new Walk(chain, Generator.of(chain, losesPruned), this.timeline, this.meter, tolerance);
    return remembered(this.walks.known, `${tolerance} ${losesPruned}`, make);
  }

  /** The ends of a figure that rises with the time that the output is down. */
  private bestEnds<T>(
    chain: CyclicChain,
    endsOf: (walk: Walk) => readonly [T, T],
    sizeOf: (end: T) => number,
  ): readonly [T, T] {
    if (chain.isWhole) return endsOf(this.walkOf(chain, FINE, true));
    const coarse = this.walkOf(chain, COARSE, true);
    const [low, high] = endsOf(coarse);
    const width = sizeOf(high) - sizeOf(low);
    if (width <= (2 * coarse.slack + NEARLY_EXACT) * sizeOf(low))
      return (coarse.slack > 0 && withinReach(() => endsOf(this.walkOf(chain, FINE, true)))) || [low, high];
    const isWorthIt = this.isCoherent && coarse.lost > COARSE;
    const higher = isWorthIt && withinReach(() => endsOf(this.walkOf(chain, COARSE, false))[0]);
    return [higher && sizeOf(higher) > sizeOf(low) ? higher : low, high];
  }

  private overOrders(chain: CyclicChain, time: number): Bracket {
    const endOf = (isHigh: boolean): Chance => {
      const [best, worst] = isHigh ? [Math.max, Math.min] : [Math.min, Math.max];
      const by = (pick: typeof best, atEnd: Float64Array): number =>
        new Backward(chain, this.timeline, pick, this.meter).until(time, { atEnd });
      const yes = by(best, valuesOf(chain, 1, 0, Number(isHigh)));
      if (yes < 0.999) return { yes, no: 1 - yes };
      const no = by(worst, valuesOf(chain, 0, 1, Number(!isHigh)));
      return { yes: 1 - no, no };
    };
    const high = endOf(true);
    return {
      low: endOf(false),
      high,
      best: high,
      method: chain.isWhole ? 'order' : 'bounds',
      improvable: this.truncation.canGrow,
    };
  }

  private totalBy(
    chain: CyclicChain,
    time: number,
    rewardOf: (isHigh: boolean) => Reward,
    forward: () => Range,
  ): MeanBracket {
    const endOf = (isHigh: boolean): number =>
      new Backward(chain, this.timeline, isHigh ? Math.max : Math.min, this.meter).until(
        time,
        rewardOf(isHigh),
      );
    const ordered = chain.choices.length > 0 && withinReach((): Range => [endOf(false), endOf(true)]);
    return this.spanOf(ordered || forward(), ordered && chain.isWhole ? 'order' : 'bounds');
  }

  private spanOf([low, high]: Range, method: Method, best = high): MeanBracket {
    return { low, high, best, method: low === high ? 'exact' : method, improvable: this.truncation.canGrow };
  }
}

function valuesOf({ labels }: CyclicChain, ifDown: number, ifUp: number, ifLost: number): Float64Array {
  return Float64Array.from(labels, (label, state) => (state === LOST ? ifLost : label > 0 ? ifDown : ifUp));
}

function widened(value: number, slack: number, doubt: number): Range {
  return [Math.max(0, value * (1 - slack) - doubt), value * (1 + slack) + doubt];
}

/** The chance of the states with a label. */
function chanceOf(
  { vector, slack, doubt, excess }: Position,
  { size, labels }: CyclicChain,
  label: number,
): Range {
  let [sum, error] = [0, doubt];
  for (let state = 0; state < size; state++) {
    if (labels[state] !== label) continue;
    sum += vector[state];
    error += excess?.[state] ?? 0;
  }
  return widened(sum, slack, error);
}

/** @param most The most that a misplaced run can add. */
function totalOf(
  { vector, slack, doubt }: Position,
  { size }: CyclicChain,
  total: number,
  most: number,
): Range {
  return widened(vector[size + total], slack, doubt * most);
}
