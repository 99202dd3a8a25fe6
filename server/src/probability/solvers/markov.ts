import { remembered, unlessThrown } from '../../common';
import type { Bracket } from '../chance';
import { backward } from '../chains/backward';
import { type Edge, WAIT } from '../chains/chain';
import { Explorer, type Pace } from '../chains/explorer';
import type { LumpedChain } from '../chains/lumped';
import { MOST_SQUARED, Squaring } from '../chains/squaring';
import { Uniformisation } from '../chains/uniformisation';
import type { Curve } from '../distributions/curves';
import { Unsettled } from '../distributions/quadrature';
import { COUNT_SHIFT, hasSucceeded, ONE_COUNT } from '../dynamic/cells';
import { Links } from '../dynamic/links';
import { Pools } from '../dynamic/pools';
import type { System } from '../dynamic/system';
import { Transitions } from '../dynamic/transitions';
import { Symmetry } from '../dynamic/symmetry';
import { isInstant, numberOf } from '../laws';
import type { Time } from '../types';
import { bracketOf, type Mean, meanBracketOf, withoutUnderflow } from './bounds';
import {
  type Context,
  type Effort,
  type JointOutcome,
  type MeanBracket,
  type Solution,
  type Solver,
  WORK_PER_TICK,
} from './solver';

/** Up to so many steps of uniformisation, no chain is squared. */
const FEW_STEPS = 2000;
/** More would take too much memory. */
const MOST_STEPS = 4_000_000;
/** Following an edge costs this many times less than making a cell of a state. */
const EDGES_PER_WORK = 8;
/** The states that follow the first one of a larger system would fill the memory. */
const MOST_UNITS = 3000;
const JOINT_WORK = 2_000_000;

/** For leaves that are exponential, Erlang, or decided as soon as they start. */
export const markov: Solver = (system, context) =>
  isMarkov(system) ? new MarkovSolution(explorerOf(system, context), context) : undefined;

export function isMarkov({ units }: System): boolean {
  return (
    units.length <= MOST_UNITS &&
    units.every(
      ({ law, maxTime }) =>
        !law || ((law.kind === 'exponential' || isInstant(law)) && (!maxTime || maxTime.equals(0))),
    )
  );
}

export function explorerOf(system: System, context: Context): Explorer {
  const links = new Links(system);
  return new Explorer(links, randomPace(links, context), context);
}

class MarkovSolution implements Solution {
  /** What has been worked out for the chain as it last stood. */
  private known?: {
    chain: LumpedChain;
    series: Map<string, Uniformisation>;
    ends: Map<string, number>;
    curves: Map<string, Curve>;
    squaring?: Squaring;
  };

  constructor(
    private readonly explorer: Explorer,
    private readonly context: Context,
  ) {}

  at(deadline: Time, { work }: Effort): Bracket {
    const time = numberOf(deadline);
    const chain = this.explorer.explore(work, time);
    const by = (until: number): Bracket =>
      bracketOf(chain, (label) => label === 1, this.meanAt(chain, until), this.explorer.canGrow);
    const furthest = furthestOf(chain, work);
    if (time <= furthest || time === Infinity) return by(time);
    // Squaring takes no choices.
    const found = chain.size <= MOST_SQUARED && this.backward(chain, time, work);
    if (found) return found;
    const { high } = by(Infinity);
    return { low: by(furthest).low, high, best: high, method: 'bounds', improvable: true };
  }

  meanTime({ work }: Effort): MeanBracket {
    const chain = this.explorer.explore(work, Infinity);
    return meanBracketOf(chain, (label) => (label === 1 ? 0 : Infinity), this.explorer.canGrow);
  }

  jointly(deadline: Time): JointOutcome[] | undefined {
    const time = numberOf(deadline);
    const chain = this.explorer.explore(JOINT_WORK, time);
    if (!chain.isWhole || chain.hasChoices || (time < Infinity && time > furthestOf(chain, JOINT_WORK)))
      return undefined;
    const mean = this.meanAt(chain, time);
    return [...new Set(chain.labels)]
      .map((mask) => ({
        mask,
        probability: mean(`${mask}`, (node) => Number(chain.labels[node] === mask), Math.max),
      }))
      .filter(({ probability }) => probability > 0);
  }

  private backward(chain: LumpedChain, time: number, work: number): Bracket | undefined {
    const { budget } = this.context;
    const { curves } = this.knownOf(chain);
    const mean: Mean = (name, valueOf, pick) =>
      remembered(curves, name, () => backward(chain, valueOf, pick, budget)).from(0n)(time);
    const find = (): Bracket => bracketOf(chain, (label) => label === 1, mean, this.explorer.canGrow);
    return unlessThrown(Unsettled, () => budget.attempt(work / WORK_PER_TICK, find));
  }

  private knownOf(chain: LumpedChain): NonNullable<MarkovSolution['known']> {
    if (this.known?.chain !== chain)
      this.known = { chain, series: new Map(), ends: new Map(), curves: new Map() };
    return this.known;
  }

  private meanAt(chain: LumpedChain, time: number): Mean {
    const { budget } = this.context;
    const known = this.knownOf(chain);
    const mean: Mean = (name, valueOf, pick) => {
      if (time === Infinity || chain.fastest === 0)
        return remembered(known.ends, name, () => chain.atEnd(valueOf, pick));
      if (canSquare(chain) && chain.fastest * time > stepsForSquaring(chain))
        return (known.squaring ??= new Squaring(chain, budget)).at(time, valueOf);
      return remembered(known.series, name, () => new Uniformisation(chain, valueOf, pick, budget)).at(time);
    };
    return withoutUnderflow(chain, time, mean);
  }
}

function canSquare(chain: LumpedChain): boolean {
  return !chain.hasChoices && chain.size <= MOST_SQUARED;
}

/** The steps of uniformisation that cost as much as squaring. */
function stepsForSquaring({ size, work }: LumpedChain): number {
  return Math.max(FEW_STEPS, (4 * size ** 3) / work);
}

/** The latest time that so much work reaches. */
function furthestOf(chain: LumpedChain, work: number): number {
  const steps = canSquare(chain) ? 1e280 : Math.min(MOST_STEPS, (EDGES_PER_WORK * work) / chain.work);
  return steps / chain.fastest;
}

/** A state's label has a bit for each output that has succeeded. */
function randomPace(links: Links, { budget }: Context): Pace {
  const { units, leaves, system } = links;
  const transitions = new Transitions(links);
  const symmetry = new Symmetry(system, budget);
  const pools = new Pools(links);
  const random = leaves.flatMap((id) => {
    const { law } = units[id];
    return law?.kind === 'exponential' && law.rate > 0
      ? [{ ...law, id, event: { action: 'end', id } as const }]
      : [];
  });
  return {
    width: units.length,
    timed: leaves.filter((id) => isInstant(units[id].law!)),
    isDue: (cells, id) => transitions.speedOf(cells, id) > 0,
    isAtMaxTime: (_, id) => units[id].maxTime !== undefined,
    tidy: (cells) => {
      pools.apply(cells);
      symmetry.apply(cells);
    },
    labelOf: (cells) =>
      system.outputs.reduce((mask, id, bit) => (hasSucceeded(cells[id]) ? mask | (1 << bit) : mask), 0),
    wait: (cells, explorer) => {
      const edges: Edge[] = [];
      for (const { id, rate, phases, event } of random) {
        const speed = transitions.speedOf(cells, id);
        if (speed === 0) continue;
        if ((cells[id] >> COUNT_SHIFT) + 1 === phases) explorer.addEvent(edges, cells, event, rate * speed);
        else edges.push([explorer.after(cells, (next) => (next[id] += ONE_COUNT) > 0), rate * speed]);
      }
      return { kind: WAIT, edges };
    },
  };
}
