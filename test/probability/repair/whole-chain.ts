// The figures of a repaired system from its whole chain, a quarter of a unit of time after the other.
import type { Plant } from './plant';
import { Rules, type Spread, type State } from './whole-rules';

const TICK = 0.25;
/** Every test and inspection repeats after so long, and no fixed time is later. */
const CYCLE = 3;
const MOST_SQUARED = 70;

export interface Figures {
  unreliability: number;
  unavailability: number;
  pfd: number;
  frequency: number;
  /** Absent where the chain is too large for them. */
  longRun?: number;
  meanTime?: number;
}

type Edges = [number, number][];

/** The chance of each state, and what has added up on the way. */
interface Run {
  chances: number[];
  timeDown: number;
  timeUp: number;
  falls: number;
}

class Chain {
  readonly states: State[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly moves: Edges[] = [];
  private readonly visits = new Map<string, Edges>();

  constructor(
    private readonly rules: Rules,
    /** The leaves with a fixed time that succeed, by their time. */
    private readonly steps: [string, number][],
    private readonly staysDown: boolean,
  ) {}

  start(): Run {
    const state = this.rules.afterSteps(this.rules.first(), this.stepsAt(0));
    return { ...this.runFrom(this.numberOf(state)), falls: Number(this.isDown(0)) };
  }

  runFrom(state: number): Run {
    return {
      chances: this.states.map((_, other) => Number(other === state)),
      timeDown: 0,
      timeUp: 0,
      falls: 0,
    };
  }

  isDown(state: number) {
    return this.states[state].down.includes(this.rules.plant.top);
  }

  /** From just before the tests at one time to just before those at another. */
  advance(run: Run, from: number, to: number): Run {
    for (let time = from; time < to; time += TICK) {
      const phase = time < CYCLE ? time : CYCLE + (time % CYCLE);
      run = this.jump(run, `${phase}`, (state) => this.rules.afterVisits(state, time));
      run = this.flow(run, Math.min(TICK, to - time));
      const due = time + TICK <= to ? this.stepsAt(time + TICK) : [];
      if (due.length > 0)
        run = this.jump(run, due.join(), (state) => [[this.rules.afterSteps(state, due), 1]]);
    }
    return run;
  }

  private stepsAt(time: number) {
    return this.steps.filter(([, at]) => at === time).map(([leaf]) => leaf);
  }

  private numberOf(state: State) {
    const key = this.staysDown && state.down.includes(this.rules.plant.top) ? 'down' : JSON.stringify(state);
    if (!this.numbers.has(key)) this.numbers.set(key, this.states.push(state) - 1);
    return this.numbers.get(key)!;
  }

  private edgesOf(state: number, spread: (state: State) => Spread): Edges {
    if (this.staysDown && this.isDown(state)) return [[state, 1]];
    return spread(this.states[state]).map(([next, weight]) => [this.numberOf(next), weight]);
  }

  private jump(run: Run, name: string, spread: (state: State) => Spread): Run {
    const next = { ...run, chances: [] as number[] };
    run.chances.forEach((chance, state) => {
      if (!chance) return;
      const key = `${name} ${state}`;
      if (!this.visits.has(key)) this.visits.set(key, this.edgesOf(state, spread));
      for (const [target, share] of this.visits.get(key)!) {
        next.chances[target] = (next.chances[target] ?? 0) + chance * share;
        if (this.isDown(target) && !this.isDown(state)) next.falls += chance * share;
      }
    });
    return next;
  }

  /** Jensen's method, with steps at a rate that no state exceeds. */
  private flow(run: Run, time: number): Run {
    const { moves, states } = this;
    while (moves.length < states.length)
      moves.push(this.edgesOf(moves.length, (state) => this.rules.movesOf(state)));
    const rate = 1 + Math.max(...moves.map((edges) => edges.reduce((sum, [, weight]) => sum + weight, 0)));
    const weights = [Math.exp(-rate * time)];
    while (weights.length < rate * time || weights.at(-1)! > 1e-22)
      weights.push((weights.at(-1)! * rate * time) / weights.length);
    const result = { ...run, chances: states.map(() => 0) };
    const downs = states.map((_, state) => this.isDown(state));
    let chances = states.map((_, state) => run.chances[state] ?? 0);
    weights.forEach((weight, count) => {
      const stay = weights.slice(count + 1).reduce((sum, later) => sum + later, 0) / rate;
      const next = [...chances];
      chances.forEach((chance, state) => {
        result.chances[state] += weight * chance;
        result[downs[state] ? 'timeDown' : 'timeUp'] += stay * chance;
        for (const [target, own] of moves[state]) {
          next[state] -= (chance * own) / rate;
          next[target] += (chance * own) / rate;
          if (downs[target] && !downs[state]) result.falls += stay * chance * own;
        }
      });
      chances = next;
    });
    return result;
  }

  /** The run after 2^50 cycles, and the cycle that follows it. */
  forever(): [Run, Run] | undefined {
    const first = this.advance(this.start(), 0, CYCLE);
    let cycles: Run[] = [];
    while (cycles.length < this.states.length) {
      if (this.states.length > MOST_SQUARED) return undefined;
      cycles.push(this.advance(this.runFrom(cycles.length), CYCLE, 2 * CYCLE));
    }
    const then = (run: Run, more: Run[]): Run => {
      const sum = { ...run, chances: this.states.map(() => 0) };
      const total = run.chances.reduce((all, chance) => all + chance, 0);
      run.chances.forEach((chance, state) => {
        if (!chance) return;
        const [share, { chances, timeDown, timeUp }] = [chance / total, more[state]];
        for (let to = 0; to < chances.length; to++) sum.chances[to] += share * chances[to];
        sum.timeDown += share * timeDown;
        sum.timeUp += share * timeUp;
      });
      return sum;
    };
    const single = cycles;
    for (let doubling = 0; doubling < 50; doubling++) cycles = cycles.map((run) => then(run, cycles));
    const last = then(first, cycles);
    return [last, then({ ...last, timeDown: 0 }, single)];
  }
}

/** Each way in which the coins of the leaves with fixed times can fall: when each of them succeeds, and the chance. */
function timetablesOf({ parts, gates }: Plant): [[string, number][], number][] {
  const fixed = Object.keys(parts).filter((name) => !parts[name].lambda);
  return Array.from({ length: 2 ** fixed.length }, (_, coins) => {
    const wins = (leaf: string) => (coins >> fixed.indexOf(leaf)) % 2 === 1;
    const endOf = (node: string): number => {
      if (node in gates)
        return (gates[node].type === 'or' ? Math.min : Math.max)(...gates[node].inputs.map(endOf));
      const sequence = Object.values(gates).find(
        ({ type, inputs }) => type === 'sand' && inputs.indexOf(node) > 0,
      );
      const start = sequence ? endOf(sequence.inputs[sequence.inputs.indexOf(node) - 1]) : 0;
      return wins(node) ? start + (parts[node].time ?? 0) : Infinity;
    };
    const chance = fixed.reduce(
      (all, leaf) => all * (wins(leaf) ? parts[leaf].prob! : 1 - parts[leaf].prob!),
      1,
    );
    return [fixed.map((leaf) => [leaf, endOf(leaf)]), chance];
  });
}

export function figuresOf(plant: Plant, time: number, rank: (name: string) => number): Figures {
  const rules = new Rules(plant, rank);
  const sums = { unreliability: 0, unavailability: 0, pfd: 0, frequency: 0, longRun: 0, meanTime: 0 };
  for (const [steps, chance] of timetablesOf(plant)) {
    const [free, absorbing] = [false, true].map((staysDown) => new Chain(rules, steps, staysDown));
    const chanceOf = (chain: Chain, run: Run, isDown: boolean) =>
      run.chances.reduce((sum, own, state) => sum + (chain.isDown(state) === isDown ? own : 0), 0);
    const run = free.advance(free.start(), 0, time);
    sums.unreliability += chance * chanceOf(absorbing, absorbing.advance(absorbing.start(), 0, time), true);
    sums.unavailability += chance * chanceOf(free, run, true);
    sums.pfd += (chance * run.timeDown) / time;
    sums.frequency += (chance * run.falls) / time;
    sums.longRun += (chance * (free.forever()?.[1].timeDown ?? NaN)) / CYCLE;
    const end = absorbing.forever()?.[0];
    sums.meanTime += !end ? NaN : chanceOf(absorbing, end, false) > 1e-12 ? Infinity : chance * end.timeUp;
  }
  const known = (value: number) => (Number.isNaN(value) ? undefined : value);
  return { ...sums, longRun: known(sums.longRun), meanTime: known(sums.meanTime) };
}
