import Queue from 'tinyqueue';
import { balanced, remembered } from '../../../../common';
import type { Budget, NodeId } from '../../../../model';
import { type Family, lazyUnion, product, single } from '../../../ranking/family';
import { compareItems, compareSteps, item, type Item, stepsOf } from '../../../ranking/item';
import { isUnit } from '../network/network';
import type { Runs } from '../runs/runs';
import { BEFORE_ALL_STEPS, Bounds, type Completion } from './bounds';
import { Costs } from './costs';
import { type Quota, QuotaBound } from './knapsack';
import type { Units } from './units';

export interface Verdict {
  readonly isListed: boolean;
  /** No superset of the units is wanted. */
  readonly isEnough: boolean;
}

export interface Quest {
  /** It is used for propagation alone and not searched, so some of the sets that are found may have no run. */
  readonly runs: Runs;
  readonly units: Pick<Units, 'families' | 'score'>;
  readonly quotas: readonly Quota[];
  judge(units: readonly number[]): Verdict;
}

/** That a cell counts or does not, after the decisions before. */
interface Decision {
  readonly before?: Decision;
  readonly cell: number;
  readonly counts: boolean;
}

/** A node of the search: the derivations that agree with some decisions. `cost` and `steps` bound their rank. */
interface Branch {
  readonly last: Decision | undefined;
  readonly depth: number;
  readonly cost: number;
  readonly steps: readonly NodeId[];
}

interface Found {
  readonly units: readonly number[];
  readonly family: Family;
  readonly first: Item;
}

const byBound = (a: Branch, b: Branch): number => a.cost - b.cost || compareSteps(a.steps, b.steps);

function rebounded({ last, depth }: Branch, cost: number, steps: readonly NodeId[]): Branch {
  return { last, depth, cost, steps };
}

/**
 * The sets of units that can count together, in rising order, by best-first branch and bound.
 * The bound shares out the cost of a shared cell among its parents, which can understate it. While it does, the branch
 * is split on whether that cell, or a gate above it, counts. Once the bound is exact, its units are a candidate. The
 * rest of the branch is then split by the first unit in which a set differs from that one (Lawler).
 */
export class BestFirst {
  private readonly open = new Queue<Branch>([], (a, b) => byBound(a, b) || b.depth - a.depth);
  private readonly ready = new Queue<Found>([], (a, b) => compareItems(a.first, b.first));
  /** Sets of units that have been dealt with, and all their supersets too. */
  private readonly settled: (readonly number[])[] = [];
  private readonly listed = new Set<string>();
  /** Found by `findsWithin`, and not yet read. */
  private readonly ahead: Family[] = [];
  private readonly verdicts = new Map<string, Verdict>();
  private readonly costs: Costs;
  private readonly bounds: Bounds;
  private readonly quotas: readonly QuotaBound[];
  /** The least that the cells with no steps can add, and whether they can add anything. */
  private readonly leastBesideUnits: number;
  private readonly isAdditive: boolean;

  constructor(
    private readonly quest: Quest,
    private readonly budget: Budget,
  ) {
    const { derivation, network } = quest.runs;
    const { ofCells } = (this.costs = new Costs(network, quest.units));
    const unitSteps = network.cells.map((_, cell) => {
      const first = quest.units.families.get(cell)?.items[0];
      return first ? stepsOf(first) : [];
    });
    this.bounds = new Bounds(derivation, ofCells, unitSteps);
    this.quotas = quest.quotas.map((quota) => new QuotaBound(quota, ofCells));
    const besideUnits = ofCells.filter((cost, cell) => cost !== Infinity && !isUnit(network.cells[cell]));
    this.leastBesideUnits = besideUnits.reduce((sum, cost) => sum + Math.min(0, cost), 0);
    this.isAdditive = besideUnits.every((cost) => cost === 0);

    derivation.count(network.root);
    ofCells.forEach((cost, cell) => cost === Infinity && derivation.bar(cell));
    if (quest.runs.settle())
      this.open.push({ last: undefined, depth: 0, cost: -Infinity, steps: BEFORE_ALL_STEPS });
  }

  /** Each set with every candidate of its units. To be asked for once. */
  family(): Family {
    const next = (): IteratorResult<Family, void> => {
      this.findsWithin(1, Infinity);
      return this.ahead.length > 0 ? { value: this.ahead.shift()! } : { done: true, value: undefined };
    };
    return lazyUnion(null, { next });
  }

  /** Goes on for so many branches at most. Says whether it then has the next so many sets, or all that there are. */
  findsWithin(sets: number, branches: number): boolean {
    while (this.ahead.length < sets && this.open.length + this.ready.length > 0) {
      const found = this.ready.peek();
      if (found && this.leads(found.first)) this.release(this.ready.pop()!);
      else if (branches-- > 0) this.quest.runs.trying(() => this.expand(this.open.pop()!));
      else return false;
    }
    return true;
  }

  private release({ units, family }: Found): void {
    if (this.listed.size === this.listed.add(units.join()).size) return;
    if (this.verdictOn(units).isEnough) this.settled.push(units);
    this.ahead.push(family);
  }

  private leads(first: Item): boolean {
    const rival = this.open.peek();
    if (!rival || rival.cost === -Infinity) return !rival;
    const lead = this.costs.lead(first, rival.cost);
    return lead > 0 || (lead === 0 && compareSteps(stepsOf(first), rival.steps) <= 0);
  }

  private expand(queued: Branch): void {
    if (!this.enter(queued)) return;
    const { derivation, network } = this.quest.runs;
    this.budget.tick(5 + (network.cells.length >> 4));
    const split = this.bounds.cost();
    const quota = this.quotas
      .map((bound) => bound.of(derivation))
      .reduce((a, b) => (b.cost > a.cost ? b : a), { cost: split });
    if (quota.cost === Infinity) return;
    const rival = this.open.peek();
    const bounded = quota.cost > queued.cost ? rebounded(queued, quota.cost, BEFORE_ALL_STEPS) : queued;
    if (rival && bounded.cost > rival.cost) return this.open.push(bounded);
    if (quota.pivot !== undefined) return this.splitOn(quota.pivot, bounded);

    const completion = this.bounds.completion();
    const { loosest, regrets } = completion;
    const isSharper = split === bounded.cost && compareSteps(completion.steps, bounded.steps) > 0;
    const branch = isSharper ? rebounded(bounded, split, completion.steps) : bounded;
    const claim = loosest === undefined ? undefined : this.openClaim();
    if (claim !== undefined) this.splitOn(claim, branch);
    else if (loosest !== undefined) this.splitOn(loosest, branch, split + (regrets.get(loosest) ?? 0));
    else if (isSharper && rival && byBound(branch, rival) > 0) this.open.push(branch);
    else this.splitAround(completion, split, branch);
  }

  /**
   * The win of an entrant with several rivals, if it is open whether that counts. Until then, each rival that could lose
   * to it shares the cost of its steps, and the bound is far too low.
   * Shortcut: for "pool-vote".
   */
  private openClaim(): number | undefined {
    const { derivation, network } = this.quest.runs;
    return network.claims.find((cell) => derivation.canCount(cell) && !derivation.counts(cell));
  }

  /** Puts the derivation in the state of a branch. False when it holds nothing that is wanted. */
  private enter({ last }: Branch): boolean {
    const { runs } = this.quest;
    const { derivation } = runs;
    for (let decision = last; decision; decision = decision.before) {
      if (decision.counts) derivation.count(decision.cell);
      else derivation.bar(decision.cell);
    }
    for (let mark = -1; ; mark = derivation.trail.mark) {
      this.budget.tick(this.settled.length >> 2);
      for (const set of this.settled) {
        const missing = set.findIndex((unit) => !derivation.counts(unit));
        if (missing < 0) return false;
        if (set.every((unit, place) => place <= missing || derivation.counts(unit)))
          derivation.bar(set[missing]);
      }
      if (mark === derivation.trail.mark) return true;
      if (!runs.settle()) return false;
    }
  }

  /** `without` is a lower bound on the part of the branch in which the cell does not count. */
  private splitOn(cell: number, branch: Branch, without = branch.cost): void {
    this.offer(branch, { before: branch.last, cell, counts: true }, branch.cost);
    this.offer(branch, { before: branch.last, cell, counts: false }, without);
  }

  private splitAround({ regrets }: Completion, cost: number, branch: Branch): void {
    const { derivation, network } = this.quest.runs;
    const { ofCells } = this.costs;
    const units = network.units.filter((unit) => derivation.counts(unit) || regrets.has(unit));
    let { last } = branch;
    for (const cell of units.filter((unit) => regrets.has(unit))) {
      this.offer(branch, { before: last, cell, counts: false }, cost + regrets.get(cell)!);
      last = { before: last, cell, counts: true };
    }
    const ofUnits = units.reduce((sum, unit) => sum + ofCells[unit], 0);
    const { isListed, isEnough } =
      units.length > 0 ? this.verdictOn(units) : { isListed: false, isEnough: false };
    if (isListed) this.list(units, this.isAdditive ? 0n : this.costs.scoreOf(branch.cost - ofUnits));
    else if (isEnough) this.settled.push(units);
    if (isEnough) return;

    const others = network.units.filter(
      (unit) => derivation.canCount(unit) && !derivation.counts(unit) && !regrets.has(unit),
    );
    const least = others.reduce(
      (sum, unit) => sum + Math.min(0, ofCells[unit]),
      ofUnits + this.leastBesideUnits,
    );
    for (const cell of others) {
      this.offer(branch, { before: last, cell, counts: true }, least + Math.max(0, ofCells[cell]));
      last = { before: last, cell, counts: false };
    }
  }

  private offer(parent: Branch, last: Decision, cost: number): void {
    if (cost === Infinity) return;
    const bound = cost > parent.cost ? { cost, steps: BEFORE_ALL_STEPS } : parent;
    this.open.push({ last, depth: parent.depth + 1, cost: bound.cost, steps: bound.steps });
  }

  private verdictOn(units: readonly number[]): Verdict {
    return remembered(this.verdicts, units.join(), () => this.quest.judge(units));
  }

  /** Queues a set of units. `rest` is a lower bound on the score of the other cells that count with them. */
  private list(units: readonly number[], rest: bigint): void {
    const parts = units.map((unit) => this.quest.units.families.get(unit)!);
    const family = balanced([...parts, single(item(rest, []))], product);
    this.ready.push({ units, family, first: family.at(0, this.budget)! });
  }
}
