import { remembered, unlessThrown } from '../../common';
import { type Bracket, type Chance, chanceOf, exactly, NEVER, SURELY, UNDERFLOW } from '../chance';
import { Symmetry } from '../dynamic/symmetry';
import type { Context, Effort, MeanBracket } from '../solvers/solver';
import type { Method } from '../types';
import type { CyclicChain } from './chain';
import { Events } from './events';
import { Generator, type Pruning } from './generator';
import { Meter, OutOfReach } from './limits';
import { meanTimeByMoments, unreliabilityByMoments } from './moments';
import { OverOrders } from './over-orders';
import { readChance, readDowntime, readFailures, type Reading, readJointly, readMeanTime } from './readings';
import type { RepairSystem } from './system';
import { ChainTimeline } from './timeline';
import { fastestOf, isCoherent, renews } from './traits';
import { MOST_SQUARED } from './transient';
import { Truncation } from './truncation';
import { TwoTimes } from './two-times';
import type { Range, Side, Snapshot } from './types';
import { Walk } from './walk';

/** The tolerances of extrapolation: for an exact figure, and for bounds. */
const FINE = 1e-8;
const COARSE = 1e-4;
/** Bounds that are closer than this, but for extrapolation, are worth the fine tolerance. */
const NEARLY_EXACT = 5e-7;
/** Moments are worked out only for a chain of at least this many states. */
const SOME_STATES = 2000;
/** A chain of so many states grows no further once its bounds are narrow. */
const MANY_STATES = 10_000;
const NARROW = 5e-3;
const MOST_JOINT_STATES = 30_000;

/** The figures of one repaired system. A method that finds its work out of reach throws `OutOfReach`. */
export class ChainFigures {
  readonly timeline: ChainTimeline;
  private readonly truncation: Truncation;
  private readonly meter: Meter;
  private walks?: { chain: CyclicChain; known: Map<string, Walk> };
  private cachedTwoTimes?: [TwoTimes | undefined];
  /** By time, with `Infinity` for the mean time. */
  private readonly byMoments = new Map<number, Range>();

  /** @param absorbs Whether the output stays down once it has been. */
  constructor(
    private readonly system: RepairSystem,
    private readonly absorbs: boolean,
    private readonly context: Context,
  ) {
    const { budget } = context;
    const events = new Events(system.units, budget);
    const timeline = (this.timeline = new ChainTimeline(system.units, events.orders, budget));
    const wear = absorbs && renews(system) ? fastestOf(system, true) : undefined;
    const symmetry = new Symmetry(system, budget);
    this.truncation = new Truncation({ system, events, symmetry, timeline, absorbs, wear, context });
    this.meter = new Meter(budget);
  }

  /** Whether a figure at any further time is cheap. */
  get isQuick(): boolean {
    this.prepare(Infinity);
    const chain = this.truncation.whole(MOST_SQUARED);
    return !!chain && chain.choices.length === 0 && chain.size <= MOST_SQUARED;
  }

  /** That the output is down. */
  chanceAt(time: number, effort: Effort): Bracket {
    const chain = this.chainFor(time, effort);
    const ordered = this.overOrders(chain, (orders) =>
      time < Infinity ? orders.chanceAt(time) : this.absorbs ? orders.ever() : orders.longRun(),
    );
    const walked = (): [Chance, Chance] =>
      this.narrowest(
        chain,
        (walk) => readChance(walk, time),
        ({ yes }) => yes,
      );
    let [low, high] = ordered ?? this.orMoments(chain, walked, [NEVER, SURELY]);
    // A system that starts anew again and again is sure to fail, if it can.
    if (time === Infinity && chain.risky && low.yes > 0) return exactly(SURELY);
    if (high.yes - low.yes <= UNDERFLOW && low.no === high.no) return exactly(high);
    if (this.absorbs && time < Infinity) {
      const [least, most] = this.withMoments(chain, time, [low.yes, high.yes]);
      [low, high] = [least > low.yes ? chanceOf(least) : low, most < high.yes ? chanceOf(most) : high];
    }
    return { low, high, best: high, ...this.verdictOn(chain, [low.yes, high.yes], !!ordered) };
  }

  downtime(time: number, effort: Effort): MeanBracket {
    const chain = this.chainFor(time, effort);
    const ordered = this.overOrders(chain, (orders) => orders.downtime(time));
    const [low, high] = ordered ?? this.narrowest(chain, (walk) => readDowntime(walk, time), Number);
    return { low, high, best: high, ...this.verdictOn(chain, [low, high], !!ordered) };
  }

  failures(time: number, effort: Effort): MeanBracket {
    const chain = this.chainFor(time, effort);
    const jumps = 1 + this.system.units.reduce((sum, { life }) => sum + (life?.steps.length ?? 0), 0);
    const unseen = { jumps, rate: fastestOf(this.system, true) };
    const ordered = this.overOrders(chain, (orders) => orders.failures(time, unseen));
    const [low, high] = ordered ?? readFailures(this.walkOf(chain, FINE, 'lost'), time, unseen);
    return { low, high, best: high, ...this.verdictOn(chain, [low, high], !!ordered) };
  }

  /** Of a chain that absorbs. */
  meanTime(effort: Effort): MeanBracket {
    const chain = this.chainFor(Infinity, effort);
    const ordered = this.overOrders(chain, (orders) => orders.meanTime());
    const read = (pruning: Pruning): Range => readMeanTime(this.walkOf(chain, FINE, pruning));
    const cut = (): Range => [
      read(chain.risky ? 'renewed' : 'lost')[0],
      (isCoherent(this.system) && unlessThrown(OutOfReach, () => read('dropped')[1])) || Infinity,
    ];
    const [low, high] =
      ordered ??
      this.withMoments(
        chain,
        Infinity,
        this.orMoments(chain, chain.isWhole ? () => read('lost') : cut, [0, Infinity]),
      );
    return { low, high, best: low, ...this.verdictOn(chain, [low, high], !!ordered) };
  }

  jointly(time: number, side: Side): Snapshot | undefined {
    this.prepare(time);
    const chain = this.truncation.whole(MOST_JOINT_STATES);
    if (!chain || chain.choices.length > 0) return undefined;
    if (time === Infinity && this.timeline.hasClocks && this.system.outputs.length > 1) return undefined;
    return readJointly(this.walkOf(chain, 0, 'lost'), time, side);
  }

  /** Finds the instants up to a time, so that the chain gets their jumps. Gives their number. */
  private prepare(time: number): number {
    this.meter.restart();
    const { timeline } = this;
    const isFolded = time === Infinity || (this.absorbs && timeline.folded(time).cycles > 0);
    return 1 + (isFolded ? timeline.cycle().to : timeline.placeOf(time));
  }

  private chainFor(time: number, { work }: Effort): CyclicChain {
    return this.truncation.within(work, time, this.prepare(time));
  }

  private walkOf(chain: CyclicChain, tolerance: number, pruning: Pruning): Walk {
    if (this.walks?.chain !== chain) this.walks = { chain, known: new Map() };
    const make = (): Walk =>
      new Walk(chain, Generator.of(chain, pruning), this.timeline, this.meter, tolerance);
    return remembered(this.walks.known, `${tolerance} ${pruning}`, make);
  }

  private overOrders<T>(chain: CyclicChain, ask: (orders: OverOrders) => T): T | undefined {
    if (chain.choices.length === 0) return undefined;
    const found = unlessThrown(OutOfReach, () => ask(new OverOrders(chain, this.timeline, this.meter)));
    this.meter.restart();
    return found;
  }

  /** The ends of a figure that rises with the time that the output is down, from each pruning that can help. */
  private narrowest<T extends Chance | number>(
    chain: CyclicChain,
    read: (walk: Walk) => Reading<T>,
    sizeOf: (end: T) => number,
  ): [T, T] {
    const isNearlyExact = ({ low, high, slack }: Reading<T>): boolean =>
      sizeOf(high) - sizeOf(low) <= (2 * slack + NEARLY_EXACT) * sizeOf(low);
    const readWith = (tolerance: number): Reading<T> => {
      const by = (pruning: Pruning): Reading<T> => read(this.walkOf(chain, tolerance, pruning));
      const plain = by('lost');
      if (chain.isWhole || isNearlyExact(plain)) return plain;
      const drops = plain.lost > NEARLY_EXACT + plain.slack && isCoherent(this.system);
      const { low } = (drops && unlessThrown(OutOfReach, () => by('dropped'))) || plain;
      const { high } = (chain.risky && unlessThrown(OutOfReach, () => by('renewed'))) ?? plain;
      return {
        ...plain,
        low: sizeOf(low) > sizeOf(plain.low) ? low : plain.low,
        high: sizeOf(high) < sizeOf(plain.high) ? high : plain.high,
      };
    };
    const first = readWith(chain.isWhole ? FINE : COARSE);
    const isWorthMore =
      !chain.isWhole && first.slack > 0 && chain.size < 2 * MANY_STATES && isNearlyExact(first);
    const { low, high } = (isWorthMore && unlessThrown(OutOfReach, () => readWith(FINE))) || first;
    return [low, high];
  }

  /** Undefined where moments do not apply. */
  private get twoTimes(): TwoTimes | undefined {
    return (this.cachedTwoTimes ??= [
      this.absorbs ? TwoTimes.of(this.system, this.context.budget) : undefined,
    ])[0];
  }

  /** Ends that are out of reach count as `unknown`, where moments can still narrow them. */
  private orMoments<T>(chain: CyclicChain, find: () => T, unknown: T): T {
    const found = unlessThrown(OutOfReach, find);
    if (!found && (chain.size < SOME_STATES || !this.twoTimes)) throw new OutOfReach();
    return found ?? unknown;
  }

  private withMoments(chain: CyclicChain, time: number, [low, high]: Range): Range {
    const system = chain.size >= SOME_STATES && high - low > NARROW * low && this.twoTimes;
    if (!system) return [low, high];
    const [least, most] = remembered(this.byMoments, time, () =>
      time < Infinity ? unreliabilityByMoments(system, time) : meanTimeByMoments(system),
    );
    return [Math.max(low, least), Math.min(high, most)];
  }

  private verdictOn(
    chain: CyclicChain,
    [low, high]: Range,
    isOverOrders: boolean,
  ): { method: Method; improvable: boolean } {
    const isEnough = chain.size >= MANY_STATES && high - low <= NARROW * low;
    return {
      method: low === high ? 'exact' : isOverOrders && chain.isWhole ? 'order' : 'bounds',
      improvable: this.truncation.canGrow && !isEnough,
    };
  }
}
