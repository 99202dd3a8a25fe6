import type { CyclicChain } from './chain';
import { CyclicExplorer, type Terrain } from './explorer';
import { stepsFor } from './uniformisation';
import { fastestOf } from './traits';

/** This many states are always explored first, in case the chain has no more. */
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

/** What is kept of an explorer. */
type Exploration = Pick<CyclicExplorer, 'chain' | 'prunedByLevel'> & { readonly level: number };

/** Explores a system as far as an effort allows, the likeliest states first. */
export class Truncation {
  private last?: Exploration & { mostStates: number; horizon: number };
  /** The whole chain is known to have more states than this. */
  private tooFew = 0;
  private readonly mostStates: number;

  constructor(private readonly terrain: Terrain) {
    const { system, timeline } = terrain;
    this.mostStates = MOST_BYTES / (STATE_BYTES + 4 * system.units.length + 40 * timeline.actions.length);
  }

  get canGrow(): boolean {
    return !!this.last && !this.last.chain.isWhole && this.last.mostStates < this.mostStates;
  }

  /** The whole chain, if it has no more than so many states. */
  whole(mostStates: number): CyclicChain | undefined {
    const { timeline } = this.terrain;
    if (this.last && this.last.chain.jumps.length < timeline.actions.length) this.last = undefined;
    if (this.last?.chain.isWhole) return this.last.chain;
    if (mostStates <= this.tooFew) return undefined;
    const found = this.explore(Infinity, Math.min(mostStates, this.mostStates), Infinity);
    if (!found.chain.isWhole) return void (this.tooFew = mostStates);
    this.last = { ...found, mostStates, horizon: Infinity };
    return found.chain;
  }

  /** @param stretches The number of stretches between instants, up to the horizon. */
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
    if (this.last && this.last.mostStates >= mostStates) return this.last.chain;
    for (let leap = 0; ;) {
      const before = this.last;
      const size = before?.chain.size ?? 0;
      const level = before ? levelFor(before, Math.min(GROWTH * size, mostStates)) + leap : 0;
      // The old chain is let go before the new one is made.
      this.last = undefined;
      const found = this.explore(level, mostStates, horizon);
      this.last = { ...found, mostStates, horizon };
      const { chain } = found;
      if (chain.isWhole || chain.size > mostStates / 3 || level > found.prunedByLevel.length) return chain;
      leap = chain.size < 2 * size ? 2 * leap + 1 : 0;
    }
  }

  private explore(level: number, mostStates: number, horizon: number): Exploration {
    const explorer = new CyclicExplorer(this.terrain, { leastOdds: 2 ** -level, mostStates, horizon });
    this.terrain.context.onGrowth?.(STATE_BYTES * explorer.chain.size);
    return { chain: explorer.chain, prunedByLevel: explorer.prunedByLevel, level };
  }
}

/** The level of odds that takes in about so many more states. Most states are reached by several failures. */
function levelFor({ prunedByLevel, level: reached }: Exploration, states: number): number {
  let [level, count] = [reached, 0];
  for (let next = 0; next < prunedByLevel.length; next++) {
    if (prunedByLevel[next] === 0) continue;
    if (count > 0 && count + prunedByLevel[next] > 2 * states) break;
    count += prunedByLevel[next];
    level = Math.max(level, next + 1);
  }
  return level;
}
