import type { NodeId } from '../../model';
import { compareSteps } from '../ranking/item';
import type { Circuit } from './circuit';
import type { Derivation } from './derivation';

/**
 * Lower bounds on what completing a derivation costs. A cell's cost is split among the parents that can still
 * use it, so that however many of them do, it is not paid more than once.
 * Costs are whole numbers that a double holds exactly, and infinite for a cell that is ruled out.
 */
export class Bounds {
  private readonly parents: Int32Array;
  private readonly shares: Float64Array;
  /** How much of a cell's share was left to other parents, along its best completion. */
  private readonly discounts: Float64Array;
  private readonly limits: Float64Array;
  private derivation!: Derivation;
  private goals: readonly number[] = [];
  /** The goals and the cells below them that do not count yet, each after its inputs. */
  private live: number[] = [];

  constructor(
    private readonly circuit: Circuit,
    private readonly costs: Float64Array,
    private readonly unitSteps: (cell: number) => readonly NodeId[],
  ) {
    const { length } = circuit.cells;
    this.parents = new Int32Array(length);
    this.shares = new Float64Array(length);
    this.discounts = new Float64Array(length);
    this.limits = new Float64Array(length);
  }

  /** No completion costs less. The other methods speak of the derivation last given here. */
  cost(derivation: Derivation, goals: readonly number[]): number {
    this.derivation = derivation;
    this.goals = goals;
    const { parents, shares, discounts } = this;
    const { counts } = derivation;
    this.findLive();
    let total = 0;
    for (const cell of derivation.counted) total += this.costs[cell];
    for (const cell of this.live) {
      const below = this.cheapestInputs(cell);
      if (counts[cell]) {
        total += below;
        continue;
      }
      const whole = this.costs[cell] + below;
      shares[cell] = whole > 0 && parents[cell] > 1 ? Math.floor(whole / parents[cell]) : whole;
      if (whole !== Infinity) discounts[cell] += whole - shares[cell];
    }
    return total;
  }

  /** At least how much more a completion costs when a goal takes this input. */
  surcharge(goal: number, input: number): number {
    return Math.max(0, this.share(goal, input) - this.limits[goal]);
  }

  /** The goal whose bound leans most on sharing, so that choosing for it tightens the bound most. */
  loosestGoal(): number {
    const { discounts } = this;
    return this.goals.reduce((a, b) => ((discounts[b] - discounts[a] || b - a) > 0 ? b : a));
  }

  /**
   * No completion that costs exactly the bound comes earlier in file order than these steps.
   * The list ends at a step that it has twice, since what follows could be anything.
   */
  firstSteps(): readonly NodeId[] {
    const { counts } = this.derivation;
    const tight = new Map<number, number[]>(this.goals.map((goal) => [goal, []]));
    const order: number[] = [];
    for (const cell of this.live.toReversed()) {
      if (!tight.has(cell)) continue;
      const inputs = this.openInputs(cell).filter((input) => this.share(cell, input) <= this.limits[cell]);
      tight.set(cell, inputs);
      order.push(cell);
      for (const input of inputs) if (input < cell && !counts[input]) tight.set(input, []);
    }
    const best = new Map<number, readonly NodeId[]>();
    for (const cell of order.reverse()) {
      const stepsOf = (input: number): readonly NodeId[] =>
        input < cell && !counts[input] ? best.get(input)! : [];
      const inputs = tight.get(cell)!;
      const wanted = this.wanted(cell);
      if (inputs.length > wanted) {
        inputs.sort(
          (a, b) => this.share(cell, a) - this.share(cell, b) || compareSteps(stepsOf(a), stepsOf(b)),
        );
      }
      best.set(cell, wanted === 0 ? this.unitSteps(cell) : merged(inputs.slice(0, wanted).map(stepsOf)));
    }
    return merged([
      ...this.derivation.units.map(this.unitSteps),
      ...this.goals.map((goal) => best.get(goal)!),
    ]);
  }

  private findLive(): void {
    const { parents } = this;
    const { counts } = this.derivation;
    parents.fill(0);
    let highest = 0;
    for (const goal of this.goals) [parents[goal], highest] = [1, Math.max(highest, goal)];
    this.live = [];
    for (let cell = highest; cell >= 0; cell--) {
      if (parents[cell] === 0) continue;
      this.live.push(cell);
      for (const input of this.openInputs(cell)) if (input < cell && !counts[input]) parents[input]++;
    }
    this.live.reverse();
  }

  private openInputs(cell: number): readonly number[] {
    const { inputs } = this.circuit.cells[cell];
    return this.derivation.counts[cell] ? inputs.slice(this.derivation.firstOpenPlace(cell)) : inputs;
  }

  private wanted(cell: number): number {
    return this.derivation.counts[cell] ? this.derivation.missing(cell) : this.circuit.cells[cell].needs;
  }

  /** An input around a cycle is taken to be free. */
  private share(cell: number, input: number): number {
    return input < cell && !this.derivation.counts[input] ? this.shares[input] : 0;
  }

  /** The sum of the lowest shares that a cell needs. Also notes the highest of them, and their discounts. */
  private cheapestInputs(cell: number): number {
    const wanted = this.wanted(cell);
    let inputs = this.openInputs(cell);
    if (wanted > inputs.length) return Infinity;
    if (wanted === 1) {
      let best = inputs[0];
      for (const input of inputs) if (this.share(cell, input) < this.share(cell, best)) best = input;
      inputs = [best];
    } else if (wanted < inputs.length) {
      inputs = inputs
        .toSorted((a, b) => (this.share(cell, a) < this.share(cell, b) ? -1 : 1))
        .slice(0, wanted);
    }
    let sum = 0;
    let limit = -Infinity;
    let discount = 0;
    for (const input of inputs) {
      const share = this.share(cell, input);
      sum += share;
      if (share > limit) limit = share;
      if (input < cell && !this.derivation.counts[input]) discount += this.discounts[input];
    }
    this.limits[cell] = limit;
    this.discounts[cell] = discount;
    return sum;
  }
}

function merged(lists: readonly (readonly NodeId[])[]): readonly NodeId[] {
  if (lists.length === 1) return lists[0];
  const steps: NodeId[] = [];
  for (const list of lists) for (const step of list) steps.push(step);
  steps.sort((a, b) => a - b);
  const repeat = steps.findIndex((step, index) => step === steps[index - 1]);
  return repeat < 0 ? steps : steps.slice(0, repeat + 1);
}
