import type { CyclicChain } from './chain';
import { Explorer, type Terrain } from './explorer';
import type { Life } from './lives';
import { stepsFor } from './uniformisation';
import type { RepairSystem } from './system';

/** So many states are always tried, in case they are all. */
const FEW_STATES = 1000;
const MOST_BYTES = 150_000_000;
/** With all that is kept for a state, while it is explored and when the chain is solved. */
const STATE_BYTES = 700;
/** Each exploration has at most about so many times the states of the one before. */
const GROWTH = 10;
/** In units of `Effort.work`: to try one move from a state, and to pass over a state once. */
const MOVE_WORK = 10;
const PASS_WORK = 1;
/** The passes of a coarse extrapolation. */
const MOST_PASSES = 800;

/** Explores a system as far as an effort allows, the likeliest states first. */
export class Truncation {
  private last?: { explorer: Explorer; level: number; mostStates: number; horizon: number };
  /** So many states are known not to be all. */
  private tooFew = 0;
  private readonly mostStates: number;

  constructor(private readonly terrain: Terrain) {
    const { system, timeline } = terrain;
    this.mostStates = MOST_BYTES / (STATE_BYTES + 4 * system.units.length + 40 * timeline.actions.length);
  }

  get canGrow(): boolean {
    return !!this.last && !this.last.explorer.chain.isWhole && this.last.mostStates < this.mostStates;
  }

  /** The whole chain, if it has no more than so many states. */
  whole(mostStates: number): CyclicChain | undefined {
    const { timeline } = this.terrain;
    if (this.last && this.last.explorer.chain.jumps.length < timeline.actions.length) this.last = undefined;
    if (this.last?.explorer.chain.isWhole) return this.last.explorer.chain;
    if (mostStates <= this.tooFew) return undefined;
    const explorer = this.explore(Infinity, Math.min(mostStates, this.mostStates), Infinity);
    if (!explorer.chain.isWhole) return void (this.tooFew = mostStates);
    this.last = { explorer, level: Infinity, mostStates, horizon: Infinity };
    return explorer.chain;
  }

  /** @param stretches Into how many the instants cut the time. */
  within(work: number, horizon: number, stretches: number): CyclicChain {
    const whole = this.whole(FEW_STATES);
    if (whole) return whole;
    const { units } = this.terrain.system;
    const passes =
      stretches * Math.min(MOST_PASSES, stepsFor(fastestOf(this.terrain.system), horizon / stretches));
    const affordable = work / (MOVE_WORK * units.length + PASS_WORK * passes);
    const mostStates = Math.min(this.mostStates, Math.max(affordable, Math.sqrt(work) / 3));
    // The latest time is asked first, and its states serve earlier times too.
    if (this.last && this.last.horizon < horizon / 4) this.last = undefined;
    if (this.last && this.last.mostStates >= mostStates) return this.last.explorer.chain;
    for (let leap = 0; ;) {
      const before = this.last;
      const size = before?.explorer.chain.size ?? 0;
      const level = before
        ? levelFor(before.explorer, Math.min(GROWTH * size, mostStates), before.level) + leap
        : 0;
      // The old chain is let go before the new one is made.
      this.last = undefined;
      const explorer = this.explore(level, mostStates, horizon);
      this.last = { explorer, level, mostStates, horizon };
      const { chain } = explorer;
      if (chain.isWhole || chain.size > mostStates / 3 || level > explorer.prunedByLevel.length) return chain;
      leap = chain.size < 2 * size ? 2 * leap + 1 : 0;
    }
  }

  private explore(level: number, mostStates: number, horizon: number): Explorer {
    const explorer = new Explorer(this.terrain, { leastOdds: 2 ** -level, mostStates, horizon });
    this.terrain.context.onGrowth?.(STATE_BYTES * explorer.chain.size);
    return explorer;
  }
}

/** The level of odds that takes in about so many more states. Most are reached by several failures. */
function levelFor({ prunedByLevel }: Explorer, states: number, least: number): number {
  let [level, count] = [0, 0];
  while (level < prunedByLevel.length && (count === 0 || count + prunedByLevel[level] <= 2 * states))
    count += prunedByLevel[level++];
  return prunedByLevel.subarray(0, least).some((pruned) => pruned > 0) ? Math.max(level, least) : level;
}

/** No state is left at a higher rate. With `onlyWear`, no state has a higher rate of failures. */
export function fastestOf({ units }: RepairSystem, onlyWear = false): number {
  let sum = 0;
  for (const { life, inspection, dormantSpeed = 1, rdeps = [] } of units) {
    if (inspection?.kind === 'staged' && !onlyWear) sum += inspection.rate;
    const speed = rdeps.reduce(
      (product, { factor }) => product * Math.max(1, factor),
      Math.max(1, dormantSpeed),
    );
    const exits = life?.stages.map(({ moves }) =>
      moves.reduce((exit, { rate, wears }) => exit + (wears ? rate * speed : onlyWear ? 0 : rate), 0),
    );
    sum += Math.max(0, ...(exits ?? []));
  }
  return sum;
}

/** Whether a failure that does not happen can only keep the output up. Pruned failures may then be left out for a low end. */
export function isCoherent({ units }: RepairSystem): boolean {
  return units.every(
    ({ kind, life, rdeps = [] }) =>
      kind === 'vote' || (kind === 'leaf' && rdeps.length === 0 && isOrdered(life!)),
  );
}

/** Whether a leaf that is nearer to failure than another always stays so. One that is under repair is safe from a hidden failure. */
function isOrdered({ stages }: Life): boolean {
  if (stages.some(({ moves }) => moves.length > 1)) return false;
  const reached = new Set([0]);
  for (const stage of reached) {
    const { moves, tested } = stages[stage];
    for (const { to } of moves) reached.add(to);
    if (tested !== undefined) reached.add(tested);
  }
  const comesBack = stages.some(
    ({ moves, tested }, stage) => tested !== undefined || moves.some(({ to }) => to < stage),
  );
  return !comesBack || reached.size <= 2;
}
