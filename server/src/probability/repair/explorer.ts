import { ascending, remembered } from '../../common';
import { toNumber } from '../../geometry';
import { States } from '../chains/states';
import type { Cells } from '../dynamic/cells';
import type { Symmetry } from '../dynamic/symmetry';
import type { Context } from '../solvers/solver';
import { countOf, DOWN } from './cells';
import { type CyclicChain, EdgeList, HIT, LOST, UNLABELLED } from './chain';
import { CriticalLeaves } from './critical';
import type { Arrival, Change, Events } from './events';
import type { RepairSystem, RepairUnit } from './system';
import type { Action, ChainTimeline } from './timeline';

/** What stays the same from one exploration of a system to the next. */
export interface Terrain {
  readonly system: RepairSystem;
  readonly events: Events;
  readonly symmetry: Symmetry;
  readonly timeline: ChainTimeline;
  /** Whether the chain ends when the output first goes down. */
  readonly absorbs: boolean;
  /** Set where repairs alone lead from every state back to the first: the highest rate of failures in any state. */
  readonly wear?: number;
  readonly context: Context;
}

/** How far to go. */
interface Reach {
  /** Failures that lead to a state with lower odds are pruned. The odds are a guess at the chance of being in it. */
  readonly leastOdds: number;
  /** From so many states on, only repairs lead to new ones. */
  readonly mostStates: number;
  /** The time that matters. It only guides the odds. */
  readonly horizon: number;
}

const FIRST_STATE = 2;
const STATES_PER_REPORT = 4096;
const LEVELS = 1100;

/** Builds the chain of a repaired module, breadth first. */
export class CyclicExplorer {
  readonly chain: CyclicChain;
  /** By k, how many pruned failures had odds of about 2^-k. */
  readonly prunedByLevel = new Float64Array(LEVELS);
  private readonly states: States;
  private readonly critical?: CriticalLeaves;
  private readonly labels: number[] = [UNLABELLED, 1];
  private readonly odds: number[] = [0, 0];
  private readonly choices: number[][] = [];
  private readonly choiceNumbers = new Map<string, number>();
  private readonly rates = new EdgeList();
  private readonly pruned: number[] = [0, 0];
  private readonly risky: number[] = [0, 0];
  private readonly moving: readonly number[];
  /** By leaf and stage, about how long it takes until the leaf is as new. */
  private readonly stays: readonly (readonly number[])[];
  private isWhole = true;
  /** Of the event at hand: its odds, the most states that it may lead to, and its targets so far. */
  private eventOdds = 1;
  private room = Infinity;
  private found: number[] = [];

  constructor(
    private readonly terrain: Terrain,
    private readonly reach: Reach,
  ) {
    const { system, events, timeline, context } = terrain;
    const { units } = system;
    this.states = new States(units.length);
    if (terrain.absorbs && reach.leastOdds > 0) this.critical = new CriticalLeaves(system);
    this.moving = [...units.keys()].filter((id) => units[id].life ?? units[id].inspection?.kind === 'staged');
    this.stays = units.map((_, id) => staysOf(units, id));
    const start = timeline.openings.map(
      ([changes, chance]) => [this.targetOf(1, (arrive) => events.begin(changes, arrive)), chance] as const,
    );
    const jumps = timeline.actions.map(() => new EdgeList());
    for (let state = 0; state < this.labels.length; state++) {
      if (state < FIRST_STATE) for (const edges of jumps) edges.add(state, 1);
      else {
        const cells = this.states.cellsOf(state - FIRST_STATE);
        this.critical?.lookAt(cells);
        this.addRates(state, cells);
        timeline.actions.forEach((action, place) => this.addJumps(jumps[place], state, cells, action));
      }
      this.rates.endState();
      for (const edges of jumps) edges.endState();
      context.budget.tick(1 + ((this.moving.length + jumps.length) >> 2));
      if ((state + 1) % STATES_PER_REPORT === 0) context.onProgress?.({ work: 'states', count: state + 1 });
    }
    this.chain = {
      size: this.labels.length,
      labels: Int32Array.from(this.labels),
      start,
      rates: this.rates.finish(),
      pruned: Float64Array.from(this.pruned),
      risky:
        terrain.wear === undefined || start[0][0] !== FIRST_STATE ? undefined : Float64Array.from(this.risky),
      jumps: jumps.map((edges) => edges.finish()),
      choices: this.choices,
      absorbs: terrain.absorbs,
      isWhole: this.isWhole && !start.some(([target]) => target === LOST),
    };
  }

  private addRates(state: number, cells: Cells): void {
    const { system, events, wear = Infinity } = this.terrain;
    let [pruned, risky] = [0, 0];
    /** The sum of the mean repair times that are under way. */
    let backlog = 0;
    for (const id of this.moving) if (countOf(cells[id]) > 0) backlog += this.stays[id][countOf(cells[id])];
    for (const id of this.moving) {
      const { life, inspection } = system.units[id];
      const stage = countOf(cells[id]);
      if (inspection?.kind === 'staged') {
        const next = (stage + 1) % inspection.stages;
        const changes = next === 0 ? events.inspect(cells, id) : [];
        this.addRise(this.rates, state, cells, [...changes, [id, next]], inspection.rate);
        continue;
      }
      for (const move of life!.stages[stage].moves) {
        if (!move.wears) {
          this.addRise(this.rates, state, cells, [[id, move.to]], move.rate);
          continue;
        }
        const rate = move.rate * events.speedOf(cells, id);
        if (rate === 0) continue;
        const stay = this.stays[id][move.to];
        const odds = this.odds[state] * Math.min(1, rate * Math.min(stay, this.reach.horizon));
        const isSkipped = odds < this.reach.leastOdds && !this.critical?.has(id);
        const target = isSkipped ? this.prune(odds) : this.fall(cells, [[id, move.to]], odds);
        if (target === LOST) {
          pruned += rate;
          risky += rate * (!isSkipped && this.found.includes(HIT) ? 1 : Math.min(1, wear * (backlog + stay)));
        } else if (target !== state) this.rates.add(target, rate);
      }
    }
    this.pruned.push(pruned);
    this.risky.push(risky);
  }

  private addJumps(edges: EdgeList, state: number, cells: Cells, action: Action): void {
    const { system, events } = this.terrain;
    if (action.kind === 'fall') {
      const changes = action.changes.filter(([id]) => countOf(cells[id]) === 0);
      return edges.add(
        changes.length > 0 ? this.fall(cells, changes, this.odds[state] * action.chance) : state,
        1,
      );
    }
    const changes = action.units.flatMap((id): Change[] => {
      const { life } = system.units[id];
      const tested = life?.stages[countOf(cells[id])].tested;
      return !life ? events.inspect(cells, id) : tested === undefined ? [] : [[id, tested]];
    });
    if (changes.length === 0) edges.add(state, 1);
    else this.addRise(edges, state, cells, changes, 1);
  }

  private addRise(
    edges: EdgeList,
    state: number,
    from: Cells,
    changes: readonly Change[],
    weight: number,
  ): void {
    this.eventOdds = this.odds[state];
    this.room = 2 * this.reach.mostStates;
    this.terrain.events.rise(from, changes, (cells, chance) => {
      const target = this.numberOf(cells);
      if (target === LOST) this.isWhole = false;
      if (target !== state || edges !== this.rates) edges.add(target, weight * chance);
    });
  }

  private fall(from: Cells, changes: readonly Change[], odds: number): number {
    const target = this.targetOf(odds, (arrive) => this.terrain.events.fall(from, changes, arrive));
    return target === LOST ? this.prune(odds) : target;
  }

  private prune(odds: number): number {
    this.isWhole = false;
    this.prunedByLevel[Math.min(LEVELS - 1, Math.floor(-Math.log2(odds)) || 0)]++;
    return LOST;
  }

  /** The state in which an event ends, or a choice where the order matters. */
  private targetOf(odds: number, happen: (arrive: Arrival) => void): number {
    this.eventOdds = odds;
    this.room = odds < this.reach.leastOdds ? 0 : this.reach.mostStates;
    const found: number[] = (this.found = []);
    happen(this.collect);
    if (found.length === 1) return found[0];
    if (found.includes(LOST)) return LOST;
    return ~remembered(this.choiceNumbers, ascending(found).join(), () => this.choices.push(found) - 1);
  }

  private readonly collect = (cells: Cells): void => {
    const target = this.numberOf(cells);
    if (!this.found.includes(target)) this.found.push(target);
  };

  private numberOf(cells: Cells): number {
    const { system, symmetry, absorbs } = this.terrain;
    if (absorbs && cells[system.outputs[0]] & DOWN) return HIT;
    if (this.room === 0) return LOST;
    symmetry.apply(cells);
    const number = this.states.numberOf(cells, this.labels.length < this.room);
    if (number < 0) return LOST;
    const state = number + FIRST_STATE;
    if (state === this.labels.length) {
      this.labels.push(system.outputs.reduce((mask, id, bit) => mask | ((cells[id] & DOWN) << bit), 0));
      this.odds.push(0);
    }
    this.odds[state] = Math.max(this.odds[state], this.eventOdds);
    return state;
  }
}

function staysOf(units: readonly RepairUnit[], id: number): number[] {
  const { life } = units[id];
  if (!life) return [];
  const waits = units.flatMap(({ inspection, inputs }) =>
    inspection && inputs.includes(id)
      ? [inspection.kind === 'staged' ? inspection.stages / inspection.rate : toNumber(inspection.period)]
      : [],
  );
  return life.stages.map(({ moves, tested, signals }) => {
    const repair = moves.find(({ wears }) => !wears);
    if (repair) return 1 / repair.rate;
    if (tested !== undefined) return toNumber(life.tests!.period);
    return Math.min(...(signals ? waits : []));
  });
}
