import { postOrder } from '../../../../common';
import type { NodeId } from '../../../../model';
import { compareSteps } from '../../../ranking/item';
import { isStart } from '../network/network';
import type { Derivation } from '../runs/derivation';

export const BEFORE_ALL_STEPS: readonly NodeId[] = [-1];

/** The cheapest way to complete a derivation, when each use of a shared cell pays only its share. */
export interface Completion {
  /** For breaking ties: no completion of this cost comes earlier in file order. It is cut off at a repeated step. */
  readonly steps: readonly NodeId[];
  /** For each cell that it adds, the regret: how much the bound would rise at least if that cell were barred. */
  readonly regrets: ReadonlyMap<number, number>;
  /** The cell to split on, where the bound understates a cost. With none, the completion costs just the bound. */
  readonly loosest?: number;
}

/** The cheapest inputs that a cell takes, and the share of the cheapest one that it does not take. */
interface CheapestInputs {
  readonly cell: number;
  readonly taken: readonly number[];
  readonly runnerUp: number;
}

/**
 * Lower bounds on what completing a derivation costs. A cell's cost is split among the parents that can still
 * use it, so that however many of them do, it is not paid more than once. Starts and failures are taken to be free.
 * Costs are whole numbers that a double holds exactly.
 */
export class Bounds {
  /** Cells with a negative cost that can count through a start or a cycle. The bound adds their cost outright. */
  private readonly windfalls: readonly number[];
  private readonly costs: Float64Array;
  private readonly isFree: Uint8Array;
  /** Of a cell that can count and does not yet: how many inputs of live cells it is. */
  private readonly parents: Int32Array;
  /** What such a cell costs with its inputs. */
  private readonly wholes: Float64Array;
  /** What taking a cell as an input costs: a part of its whole, nothing, or infinitely much. */
  private readonly shares: Float64Array;
  /** The cells that still have inputs to choose, or may come to, from the root downwards. */
  private readonly live: number[] = [];
  /** Of a live cell: the inputs that it can still take, and how many of them it needs. */
  private readonly options: (readonly number[])[];
  private readonly wanted: Int32Array;
  /** The steps of each cell that counts, if it has any. */
  private readonly counted: (readonly NodeId[])[] = [];

  constructor(
    private readonly derivation: Derivation,
    private readonly allCosts: Float64Array,
    /** By cell: the steps of a unit's first candidate. */
    private readonly unitSteps: readonly (readonly NodeId[])[],
  ) {
    const { cells, isCyclic } = derivation.network;
    const sources = [...cells.keys()].filter((cell) => isCyclic || cells[cell].role === 'start');
    const mayFall = allCosts.some((cost) => cost < 0);
    this.windfalls = postOrder(mayFall ? sources : [], (cell) => cells[cell].inputs).filter(
      (cell) => allCosts[cell] < 0,
    );
    this.costs = allCosts.slice();
    for (const cell of this.windfalls) this.costs[cell] = 0;
    this.isFree = Uint8Array.from(cells, (cell) => Number(isStart(cell) || cell.role === 'failure'));
    this.parents = new Int32Array(cells.length);
    this.wholes = new Float64Array(cells.length);
    this.shares = new Float64Array(cells.length);
    this.options = cells.map(({ inputs }) => inputs);
    this.wanted = new Int32Array(cells.length);
  }

  /** No completion of the settled derivation costs less. */
  cost(): number {
    const { derivation, parents, costs, live } = this;
    let total = this.findLive();
    for (const cell of this.windfalls) if (derivation.canCount(cell)) total += this.allCosts[cell];
    for (let index = live.length - 1; index >= 0; index--) {
      const cell = live[index];
      const below = this.cheapestSum(cell);
      if (derivation.counts(cell)) total += below;
      else {
        const whole = (this.wholes[cell] = costs[cell] + below);
        this.shares[cell] = whole > 0 && parents[cell] > 1 ? Math.floor(whole / parents[cell]) : whole;
      }
    }
    return total;
  }

  /** The completion that `cost` has just priced. Among inputs of equal shares, it takes those whose steps come first. */
  completion(): Completion {
    const { parents, live, unitSteps } = this;
    const regrets = new Map<number, number>();
    /** How many cells take it, and whether it is reached in more than one way. */
    const uses = new Int32Array(parents.length);
    const repeated = new Set<number>();
    const firsts = new Map<number, readonly NodeId[]>();
    const choices: CheapestInputs[] = [];
    for (const cell of live) {
      // A live cell with no parents is one that counts.
      if (parents[cell] > 0 && uses[cell] === 0) continue;
      const inherited = regrets.get(cell) ?? Infinity;
      const choice = this.choiceOf(cell, firsts);
      choices.push(choice);
      // What happens below a shared cell reaches the bound only in part.
      const isDiluted = parents[cell] > 1;
      for (const input of choice.taken) {
        const regret = isDiluted ? 0 : Math.min(inherited, choice.runnerUp - this.shares[input]);
        if (uses[input]++ > 0 || repeated.has(cell)) repeated.add(input);
        regrets.set(input, Math.min(regret, regrets.get(input) ?? Infinity));
      }
    }
    const chosen = [...regrets.keys(), ...repeated].map((cell) => unitSteps[cell]);
    // The bound has the gain of each open windfall, but the completion may lack its steps.
    const steps = this.openWindfalls().length > 0 ? BEFORE_ALL_STEPS : merged(this.counted.concat(chosen));
    return { steps, regrets, loosest: this.loosestAmong(choices, regrets, uses) };
  }

  /**
   * Picks the cell to branch on. Barring a cell raises the bound by its regret. Making it count raises the bound by its
   * looseness, which is the cost that is understated in it and below it. A good split does both, so the greatest
   * product wins. `choices` are from the root downwards.
   */
  private loosestAmong(
    choices: readonly CheapestInputs[],
    regrets: Completion['regrets'],
    uses: Int32Array,
  ): number | undefined {
    let loosest: number | undefined;
    let most = 0;
    const consider = (looseness: number, cell: number): void => {
      const gain = looseness > 0 ? looseness * (1 + (regrets.get(cell) ?? 0)) : 0;
      if (gain > most) [loosest, most] = [cell, gain];
    };
    const perUse = new Map<number, number>();
    for (const { cell, taken } of choices.toReversed()) {
      if (uses[cell] === 0) continue;
      let looseness = this.wholes[cell] - uses[cell] * this.shares[cell];
      for (const input of taken) looseness += perUse.get(input)!;
      perUse.set(cell, looseness / uses[cell]);
      consider(looseness, cell);
    }
    for (const cell of this.openWindfalls()) consider(-this.allCosts[cell], cell);
    return loosest;
  }

  private openWindfalls(): number[] {
    const { derivation } = this;
    return this.windfalls.filter((cell) => derivation.canCount(cell) && !derivation.counts(cell));
  }

  /** Fills `live` and the tables about it. Returns the cost of the cells that count already. */
  private findLive(): number {
    const { derivation, parents, isFree, shares, live, counted, unitSteps } = this;
    let paid = 0;
    parents.fill(0);
    live.length = counted.length = 0;
    for (let cell = parents.length - 1; cell >= 0; cell--) {
      const counts = derivation.counts(cell);
      if (counts) paid += this.costs[cell];
      if (counts && unitSteps[cell].length > 0) counted.push(unitSteps[cell]);
      shares[cell] =
        derivation.canCount(cell) || (isFree[cell] && derivation.canBeNeeded(cell)) ? 0 : Infinity;
      if (counts || isFree[cell] || shares[cell] !== 0) parents[cell] = 0;
      if (isFree[cell] || !(counts || parents[cell] > 0)) continue;
      this.wanted[cell] = derivation.missing(cell);
      if (counts && this.wanted[cell] <= 0) continue;
      live.push(cell);
      const inputs = (this.options[cell] = derivation.openInputs(cell));
      for (let place = 0; place < inputs.length; place++) if (inputs[place] < cell) parents[inputs[place]]++;
    }
    return paid;
  }

  /** The cheapest inputs for a cell, with ties in file order. `firsts` caches `firstSteps`. */
  private choiceOf(cell: number, firsts: Map<number, readonly NodeId[]>): CheapestInputs {
    const wanted = this.wanted[cell];
    const takesAll = wanted === this.options[cell].length;
    if (takesAll)
      return {
        cell,
        taken: this.options[cell].filter((input) => this.isPaid(cell, input)),
        runnerUp: Infinity,
      };
    const ranked = this.ranked(cell);
    const runnerUp = wanted < ranked.length ? this.share(cell, ranked[wanted]) : Infinity;
    if (runnerUp === this.share(cell, ranked[wanted - 1])) {
      const stepsOf = (input: number): readonly NodeId[] =>
        this.isPaid(cell, input) && this.shares[input] === runnerUp ? this.firstSteps(input, firsts) : [];
      ranked.sort((a, b) => this.byShare(cell, a, b) || compareSteps(stepsOf(a), stepsOf(b)));
    }
    return { cell, taken: ranked.slice(0, wanted).filter((input) => this.isPaid(cell, input)), runnerUp };
  }

  /** Of the cheapest ways to make a cell count, the steps of the first in file order. */
  private firstSteps(root: number, firsts: Map<number, readonly NodeId[]>): readonly NodeId[] {
    const cheapest = (cell: number): number[] => {
      const ranked = firsts.has(cell) ? [] : this.ranked(cell);
      const limit = this.share(cell, ranked[this.wanted[cell] - 1]);
      return ranked.filter((input) => this.isPaid(cell, input) && this.shares[input] <= limit);
    };
    for (const cell of firsts.has(root) ? [] : postOrder([root], cheapest)) {
      if (firsts.has(cell)) continue;
      firsts.set(
        cell,
        merged([
          this.unitSteps[cell],
          ...this.choiceOf(cell, firsts).taken.map((input) => firsts.get(input)!),
        ]),
      );
    }
    return firsts.get(root)!;
  }

  private isPaid(cell: number, input: number): boolean {
    return input < cell && this.parents[input] > 0;
  }

  /** An input further round a cycle is taken to be free. */
  private share(cell: number, input: number): number {
    return input < cell || !this.derivation.canCount(input) ? this.shares[input] : 0;
  }

  private byShare(cell: number, a: number, b: number): number {
    return Math.sign(this.share(cell, a) - this.share(cell, b)) || 0;
  }

  private ranked(cell: number): number[] {
    return this.options[cell].toSorted((a, b) => this.byShare(cell, a, b));
  }

  private cheapestSum(cell: number): number {
    const options = this.options[cell];
    const wanted = this.wanted[cell];
    const inputs = wanted === 1 || wanted === options.length ? options : this.ranked(cell).slice(0, wanted);
    let sum = wanted === 1 ? Infinity : 0;
    for (let place = 0; place < inputs.length; place++) {
      const share = this.share(cell, inputs[place]);
      sum = wanted === 1 ? Math.min(sum, share) : sum + share;
    }
    return sum;
  }
}

function merged(lists: readonly (readonly NodeId[])[]): readonly NodeId[] {
  const filled = lists.filter((list) => list.length > 0);
  if (filled.length <= 1) return filled[0] ?? [];
  const steps: NodeId[] = [];
  for (const list of filled) for (const step of list) steps.push(step);
  steps.sort((a, b) => a - b);
  const repeat = steps.findIndex((step, index) => step === steps[index - 1]);
  return repeat < 0 ? steps : steps.slice(0, repeat + 1);
}
