// Searches that go by a rating or the potential, or that bound the potential. Each is a series of plain searches, in
// which every rating has a highest level.
import { remembered } from '../../common';
import { compareExtended, type Constraint, type Rational } from '../../geometry';
import { type Budget, COST, type Model, POTENTIAL, ratedMeasures, TIME, totalOf } from '../../model';
import { compareSteps } from '../ranking/item';
import type { Attack } from '../search/attack';
import { COUNTING_WORK, type Listing, type ListRequest } from '../search/listing';
import { type Box, type Grid, type Levels, type Limit, partsBelow } from './grid';

/** The searches of an engine. */
export interface Searches {
  list(request: ListRequest, take: (attack: Attack) => void): Listing;
  best(measure: string): Attack | undefined;
  tradeOffs(weight: string, measure: string): Iterable<Attack>;
}

/** The bounds on the potential among these filters. */
export function potentialLimits(model: Model, filters: readonly Constraint[]): Limit[] {
  const total = totalOf(POTENTIAL);
  return (model.ratings?.length ? filters : [])
    .filter(({ variables }) => variables.includes(total))
    .map((filter) => ({
      measure: POTENTIAL,
      points: filter.limitOf(total).constant,
      isStrict: filter.relation === '>',
    }));
}

export class RatedSearch implements Searches {
  private readonly rated: readonly string[];
  /** By a measure and the highest levels. */
  private readonly bestFound = new Map<string, Attack | undefined>();
  private readonly listsFound = new Map<string, readonly Attack[]>();

  /** @param plainWith The searches of the problem with these bounds in place of its `limits`. */
  constructor(
    model: Model,
    private readonly grid: Grid,
    private readonly limits: readonly Limit[],
    private readonly plainWith: (bounds: readonly Constraint[]) => Searches,
    private readonly budget: Budget,
  ) {
    this.rated = ratedMeasures(model);
  }

  /** Ties in a rating or the potential go to the cheapest. */
  best(measure: string, limits = this.limits): Attack | undefined {
    if (this.rated.includes(measure)) {
      const lowest = this.lowest(measure, limits);
      return lowest && this.best(COST, [...limits, upTo(measure, lowest)]);
    }
    const order = byScores(measure === TIME ? [TIME, COST] : [measure]);
    let best: Attack | undefined;
    this.inBoxes(limits, (high) => {
      const attack = this.bestAt(high, measure);
      if (!attack || (best && order(attack, best) >= 0)) return [];
      if (this.meets(attack, limits)) best = attack;
      return [attack];
    });
    return best;
  }

  list(request: ListRequest, take: (attack: Attack) => void): Listing {
    const { sort, wanted } = request;
    const first = this.first({ ...request, sort: this.rated.includes(sort) ? COST : sort }, this.limits);
    const more = first.length > wanted;
    if (!this.rated.includes(sort)) first.slice(0, wanted).forEach(take);
    else if (more) this.listByLevels(request, take);
    else first.toSorted(byScores([sort, COST])).forEach(take);
    return { more, count: (effort) => (more ? this.count(request, effort) : countOf(first)) };
  }

  *tradeOffs(weight: string, measure: string): Generator<Attack, void> {
    const [other, rated] = this.rated.includes(measure) ? [weight, measure] : [measure, weight];
    if (!this.rated.includes(rated)) return yield* this.plainTradeOffs(weight, measure);
    let held: Attack | undefined;
    for (
      let attack = this.best(other);
      attack;
      attack = this.best(other, [...this.limits, below(rated, held)])
    ) {
      if (held && compareExtended(attack.score(other), held.score(other)) > 0) yield held;
      held = attack;
    }
    if (held) yield held;
  }

  /** Some attack with the lowest value. */
  private lowest(measure: string, limits: readonly Limit[]): Attack | undefined {
    const { grid } = this;
    const corner = grid.lowestCorner(grid.whole, measure, limits);
    let lowest = corner && this.bestAt(corner, COST);
    if (!corner || lowest) return lowest;
    // Each attack that is found lowers the limit, and so has its own box split.
    const falling = [...limits];
    this.inBoxes(falling, (high) => {
      const attack = this.bestAt(high, COST);
      if (attack && this.meets(attack, falling)) falling[limits.length] = below(measure, (lowest = attack));
      return attack ? [attack] : [];
    });
    return lowest;
  }

  /** One more than is wanted, if there are so many. */
  private first({ goal, sort, wanted }: ListRequest, limits: readonly Limit[]): Attack[] {
    const order = byScores([sort]);
    let first: Attack[] = [];
    this.inBoxes(limits, (high) => {
      const listed = this.listAt(high, { goal, sort, wanted: wanted + 1 });
      first = [...first, ...listed.filter((attack) => this.meets(attack, limits))]
        .sort(order)
        .filter((attack, at, all) => at === 0 || order(attack, all[at - 1]) !== 0)
        .slice(0, wanted + 1);
      if (listed.length <= wanted) return [];
      return first.length > wanted ? listed.filter((attack) => order(attack, first[wanted]) < 0) : listed;
    });
    return first;
  }

  /** For when there are more attacks than are wanted: lists them value by value of the rated measure. */
  private listByLevels(request: ListRequest, take: (attack: Attack) => void): void {
    const { sort, wanted } = request;
    const lowest = this.lowest(sort, this.limits)!.score(sort) as Rational;
    let taken = 0;
    for (const points of this.grid.valuesOf(sort).filter((value) => !value.lt(lowest))) {
      if (taken === wanted) return;
      const limit = { measure: sort, points, isStrict: false };
      const own = this.first({ ...request, sort: COST }, [...this.limits, limit])
        .filter((attack) => compareExtended(attack.score(sort), points) === 0)
        .slice(0, wanted - taken);
      own.forEach(take);
      taken += own.length;
    }
  }

  private count({ goal }: ListRequest, effort: number): bigint | null {
    const request = { goal, sort: COST, wanted: Infinity };
    if (this.limits.length > 0)
      return (
        this.budget.strictAttempt(effort * COUNTING_WORK, () => countOf(this.first(request, this.limits))) ??
        null
      );
    return this.plainWith([])
      .list({ ...request, wanted: 1 }, () => {})
      .count(effort);
  }

  private plainTradeOffs(weight: string, measure: string): Attack[] {
    const found: Attack[] = [];
    this.inBoxes(this.limits, (high) => {
      const front = [...this.plainAt(high).tradeOffs(weight, measure)];
      for (const attack of front) if (this.meets(attack, this.limits)) found.push(attack);
      return front;
    });
    const front: Attack[] = [];
    for (const attack of found.sort(byScores([weight, measure])))
      if (front.length === 0 || compareExtended(attack.score(measure), front.at(-1)!.score(measure)) < 0)
        front.push(attack);
    return front;
  }

  /**
   * Puts a search to boxes that together hold every attack within the limits. The search gives the attacks that may
   * hide others from it. Where one of those is past a limit, the box is split into parts that lack it.
   */
  private inBoxes(limits: readonly Limit[], search: (high: Levels) => readonly Attack[]): void {
    const { grid } = this;
    const done: Levels[] = [];
    for (let pending: Box[] = [grid.whole], next; (next = pending.pop());) {
      const box = grid.tightened(next, limits);
      if (!box || done.some((high) => box.high.every((level, rating) => level <= high[rating]))) continue;
      const past = search(box.high).find((attack) => !this.meets(attack, limits));
      if (past) pending.push(...partsBelow(box, grid.levelsOf(past.steps)));
      else done.push(box.high);
    }
  }

  private meets({ steps }: Attack, limits: readonly Limit[]): boolean {
    const levels = this.grid.levelsOf(steps);
    return limits.every((limit) => this.grid.meets(levels, limit));
  }

  private bestAt(high: Levels, measure: string): Attack | undefined {
    return remembered(this.bestFound, `${measure} ${high.join()}`, () => this.plainAt(high).best(measure));
  }

  private listAt(high: Levels, request: ListRequest): readonly Attack[] {
    return remembered(this.listsFound, `${Object.values(request).join(' ')} ${high.join()}`, () => {
      const listed: Attack[] = [];
      this.plainAt(high).list(request, (attack) => listed.push(attack));
      return listed;
    });
  }

  private plainAt(high: Levels): Searches {
    return this.plainWith(this.grid.boundsAt(high));
  }
}

function upTo(measure: string, attack: Attack): Limit {
  return { measure, points: attack.score(measure) as Rational, isStrict: false };
}

function below(measure: string, attack: Attack): Limit {
  return { ...upTo(measure, attack), isStrict: true };
}

/** By these measures in turn, and then as in any list. Zero only for one and the same scenario. */
function byScores(measures: readonly string[]): (a: Attack, b: Attack) => number {
  const key = ({ totals }: Attack): string => [...totals.values()].map((total) => total.key).join(' ');
  return (a, b) =>
    measures.reduce((order, measure) => order || compareExtended(a.score(measure), b.score(measure)), 0) ||
    a.steps.length - b.steps.length ||
    compareSteps(a.steps, b.steps) ||
    Number(key(a) > key(b)) - Number(key(a) < key(b));
}

function countOf(attacks: readonly Attack[]): bigint {
  return BigInt(new Set(attacks.map(({ steps }) => steps.join())).size);
}
