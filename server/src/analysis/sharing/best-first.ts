import Queue from 'tinyqueue';
import type { Budget, NodeId } from '../../model';
import { balanced } from '../lists';
import { type Family, product, single } from '../ranking/family';
import { compareItems, compareSteps, item, type Item, stepsOf } from '../ranking/item';
import { Bounds } from './bounds';
import type { Circuit } from './circuit';
import { type Choice, Derivation } from './derivation';

export interface Quest {
  readonly circuit: Circuit;
  /** The scenarios of each unit that can succeed. None is empty. */
  readonly units: ReadonlyMap<number, Family>;
  /** What a cell that is no unit adds to the score; undefined rules it out. */
  readonly score: (cell: number) => bigint | undefined;
  /** Minimal cut sets only, or the units of every derivation. */
  readonly minimal: boolean;
  /** Whether no superset of these units is of interest. */
  readonly settles?: (units: readonly number[]) => boolean;
  /** Whether some completion may be in time. */
  readonly inTime?: (derivation: Derivation) => boolean;
}

/** No completion of `last` comes before `cost`, then `steps`. */
interface Open {
  readonly last?: Choice;
  readonly depth: number;
  readonly cost: number;
  readonly steps: readonly NodeId[];
}

const BEFORE_ALL_STEPS: readonly NodeId[] = [-1];
/** Splitting a multiple of this among a few parents loses nothing to rounding. */
const SPLITTABLE = 840n;
const EXACT_BITS = 48;

const byBound = (a: Open, b: Open): number => a.cost - b.cost || compareSteps(a.steps, b.steps);

/** A* over derivations: sets of units in rising order, where a decision diagram would be too large or is not enough. */
export class BestFirst {
  private readonly open = new Queue<Open>([], (a, b) => byBound(a, b) || b.depth - a.depth);
  private readonly ready = new Queue<{ best: Item; family: Family; key: string }>([], (a, b) =>
    compareItems(a.best, b.best),
  );
  private readonly settled: (readonly number[])[] = [];
  private readonly wanted = new Map<string, boolean>();
  private readonly bounds: Bounds;
  private readonly scores: (bigint | undefined)[];
  /** Negative scores that the bounds cannot follow are all granted beforehand. */
  private readonly credit: bigint = 0n;
  private readonly sizeRange: bigint;
  private readonly droppedBits: bigint;

  constructor(
    private readonly quest: Quest,
    private readonly budget: Budget,
  ) {
    const { circuit, units, minimal } = quest;
    const bests = circuit.cells.map((_, cell) => units.get(cell)?.at(0, budget));
    this.scores = circuit.cells.map(({ needs }, cell) =>
      needs === 0 ? bests[cell]?.score : quest.score(cell),
    );
    for (const [cell, score = 0n] of this.scores.entries()) {
      if (score >= 0n || (minimal && !circuit.cyclic && units.has(cell))) continue;
      this.credit += score;
      this.scores[cell] = 0n;
    }
    this.sizeRange = BigInt(bests.reduce((sum, best) => sum + (best?.size ?? 0), 1));
    const costs = this.scores.map((score, cell) =>
      score === undefined ? score : this.costOf(score, bests[cell]?.size ?? 0),
    );
    const range = costs.reduce<bigint>((sum, cost = 0n) => sum + (cost < 0n ? -cost : cost), 0n);
    this.droppedBits = BigInt(Math.max(0, range.toString(2).length - EXACT_BITS));
    const rounded = Float64Array.from(costs, (cost) =>
      cost === undefined ? Infinity : Number(cost >> this.droppedBits),
    );
    this.bounds = new Bounds(circuit, rounded, (cell) => (bests[cell] ? stepsOf(bests[cell]) : []));
    this.open.push({ depth: 0, cost: -Infinity, steps: BEFORE_ALL_STEPS });
  }

  /** For each set of units, the product of their scenarios. */
  *families(): Generator<Family, void> {
    const listed = new Set<string>();
    while (this.open.length > 0 || this.ready.length > 0) {
      const found = this.ready.peek();
      if (!found || !this.leads(found.best)) this.expand(this.open.pop()!);
      else if (listed.size < listed.add(this.ready.pop()!.key).size) yield found.family;
    }
  }

  private costOf(score: bigint, size: number): bigint {
    return (score * this.sizeRange + BigInt(size)) * SPLITTABLE;
  }

  private leads(best: Item): boolean {
    const rival = this.open.peek();
    if (!rival || rival.cost === -Infinity) return !rival;
    const lead = (BigInt(rival.cost) << this.droppedBits) - this.costOf(best.score - this.credit, best.size);
    return (
      lead > 0n || (lead === 0n && this.droppedBits === 0n && compareSteps(stepsOf(best), rival.steps) <= 0)
    );
  }

  private expand(queued: Open): void {
    const { circuit, minimal, inTime } = this.quest;
    this.budget.tick(10 + ((circuit.cells.length + this.settled.length) >> 4));
    const derivation = new Derivation(circuit, !minimal, queued.last);
    const { goals, units } = derivation;
    if (this.settled.some((set) => set.length < units.length && set.every((unit) => derivation.counts[unit])))
      return;
    const cost = this.bounds.cost(derivation, goals);
    if (cost === Infinity) return;
    const rival = this.open.peek();
    const bounded = cost < queued.cost ? queued : { ...queued, cost, steps: BEFORE_ALL_STEPS };
    const state =
      cost < queued.cost || (rival && cost > rival.cost)
        ? bounded
        : { ...bounded, steps: this.bounds.firstSteps() };
    if (rival && byBound(state, rival) > 0) return this.open.push(state);
    if (inTime && !inTime(derivation)) return;
    if (goals.length === 0)
      return this.finish(
        derivation,
        units.sort((a, b) => a - b),
      );

    const goal = this.bounds.loosestGoal();
    const { inputs } = circuit.cells[goal];
    for (const place of this.worthwhile(derivation, goal)) {
      const bound = Math.max(state.cost, cost + this.bounds.surcharge(goal, inputs[place]));
      if (bound === Infinity) continue;
      const steps = bound === state.cost ? state.steps : BEFORE_ALL_STEPS;
      this.open.push({
        last: { before: state.last, cell: goal, place },
        depth: state.depth + 1,
        cost: bound,
        steps,
      });
    }
  }

  /** Every minimal cut set has a derivation that takes an input which counts already wherever it can. */
  private worthwhile(derivation: Derivation, goal: number): number[] {
    const { circuit, minimal, inTime } = this.quest;
    const options = derivation.options(goal);
    if (!minimal || inTime || circuit.cyclic || derivation.missing(goal) > 1) return options;
    const free = options.find((place) => derivation.counts[circuit.cells[goal].inputs[place]]);
    return free === undefined ? options : [free];
  }

  private finish(derivation: Derivation, units: readonly number[]): void {
    const key = units.join();
    if (!this.wanted.has(key)) this.wanted.set(key, this.judge(units));
    if (!this.wanted.get(key)) return;
    const parts = units.map((unit) => this.quest.units.get(unit)!);
    let rest = this.credit;
    for (const cell of derivation.counted) rest += this.scores[cell]!;
    for (const part of parts) rest -= part.items[0].score;
    const family = balanced([...parts, single(item(rest, []))], product);
    this.ready.push({ best: family.at(0, this.budget)!, family, key });
  }

  private judge(units: readonly number[]): boolean {
    const { circuit, minimal, settles } = this.quest;
    // A derivation may go round in a circle of triggers.
    if (!circuit.holding(units).has(circuit.root)) return false;
    const enough = minimal ? circuit.minimized(units) : settles?.(units) ? units : undefined;
    if (enough) this.settled.push(enough);
    return !enough || enough.length === units.length;
  }
}
