import { combinations } from '../../../common';
import {
  commonDenominator,
  Constraint,
  Linear,
  max,
  min,
  negate,
  ONE,
  type Point,
  type Polyhedron,
  rational,
  type Rational,
  ZERO,
} from '../../../geometry';
import { hasRandomTime, type NodeId } from '../../../model';
import { chanceBy } from '../../../probability';
import type { Time } from '../../question';
import { least } from '../laws';
import type { Study } from '../study';
import { boundariesOf, cellsOf } from './cells';
import type { SearchEffort } from './effort';
import type { Freedom } from './freedom';
import { latest, type TimeBounds, spansOf } from './waiting';

/** Where no finite set of choices is sure to hold the best, the attacker tries to end at these shares of the time. */
const SHARES = [rational(1, 2), rational(1, 4), rational(3, 4), rational(1, 10), rational(1, 100)];
const SOLVING = 10;

/** The durations and parameter values that are worth trying in one module. */
export class Timings {
  /** When each node can succeed, under any choice. */
  readonly spans: ReadonlyMap<NodeId, TimeBounds>;
  readonly space: Polyhedron;
  /** The leaves with a fixed time, and those with a random one. */
  private readonly fixed: readonly NodeId[];
  private readonly random: readonly NodeId[];

  constructor(
    private readonly study: Study,
    private readonly freedom: Freedom,
    private readonly root: NodeId,
    private readonly ids: readonly NodeId[],
  ) {
    const { nodes } = study.model;
    this.space = freedom.spaceOf(ids);
    this.random = ids.filter((id) => hasRandomTime(nodes[id]));
    this.fixed = ids.filter((id) => nodes[id].kind === 'leaf' && !hasRandomTime(nodes[id]));
    this.spans = spansOf(study.structure, root, (id) =>
      hasRandomTime(nodes[id]) ? [ZERO, 'inf'] : spanOf(freedom.durationOf(id), this.space),
    );
  }

  /** Each open leaf at its shortest, though they may not all be so at once. */
  get shortest(): Map<NodeId, Rational> {
    const open = this.fixed.filter((id) => this.freedom.open.has(id));
    return new Map(open.map((id) => [id, spanOf(this.freedom.durationOf(id), this.space)[0]]));
  }

  /**
   * Good guesses first. Unless the effort falls short, the best choice of each attempt is among them.
   * @param prices The costs that matter, with the budget.
   */
  *points(time: Time, effort: SearchEffort, prices: readonly Linear[]): Generator<Point> {
    const { freedom, root, space } = this;
    yield this.nearest(new Map());
    if (!this.ids.some((id) => freedom.open.has(id))) return;
    const deadline = time === 'inf' ? this.horizon() : time;
    const waiting = (share: Rational): Point =>
      this.nearest(
        latest(this.study.structure, root, deadline.mul(share), this.spans, this.random.length > 0),
      );
    yield waiting(ONE);
    const boundaries = boundariesOf(freedom, root, time, effort);
    if (!boundaries) {
      effort.fellShort = true;
      for (const share of SHARES) yield waiting(share);
    }
    for (const cell of cellsOf(space, boundaries ?? [], effort)) yield* cheapestPoints(cell, prices, effort);
  }

  /** The point whose durations are nearest to these, taken one by one. A leaf that has none is to be short. */
  private nearest(wanted: ReadonlyMap<NodeId, Rational>): Point {
    let { space } = this;
    for (const id of this.fixed) {
      const duration = this.freedom.durationOf(id);
      if (duration.isConstant) continue;
      const [low, high] = spanOf(duration, space);
      const value = max(low, min(wanted.get(id) ?? ZERO, high) as Rational);
      const narrowed = space.and([Constraint.of(duration, '=', Linear.of(value))]);
      if (!narrowed.isEmpty()) space = narrowed;
    }
    return space.point()!;
  }

  /** A round time by which all that does not wait has all but surely ended. */
  private horizon(): Rational {
    const { study, random } = this;
    const needed = this.fixed.reduce(
      (sum, id) => sum.add(spanOf(this.freedom.durationOf(id), this.space)[0]),
      ZERO,
    );
    const hasEnded = (id: NodeId, by: Rational): boolean =>
      chanceBy(study.lawOf(id), by.div(BigInt(random.length))) >=
      (1 - 1e-9) * chanceBy(study.lawOf(id), Infinity);
    let horizon = rational(10);
    for (let power = 1; power < 200; power++, horizon = horizon.mul(10n))
      if (horizon.gt(needed.mul(2n)) && random.every((id) => hasEnded(id, horizon))) break;
    return horizon;
  }
}

function spanOf(duration: Linear, space: Polyhedron): TimeBounds {
  return [least(duration, space) ?? ZERO, negate(least(duration.negated(), space) ?? '-inf')];
}

/** For each set of the open prices, a point of the cell at which their sum is least. */
function* cheapestPoints(
  cell: Polyhedron,
  prices: readonly Linear[],
  effort: SearchEffort,
): Generator<Point> {
  const open = prices.filter(({ isConstant }) => !isConstant);
  const known = prices.filter(({ isConstant }) => isConstant).map(({ constant }) => constant);
  for (const parts of combinations(open.map((price) => [price, Linear.zero]))) {
    if (!effort.spend(SOLVING)) return;
    const sum = Linear.sum(parts);
    const { value, attained } = cell.infimum(sum)!;
    if (value === '-inf') continue;
    // A least sum that is only approached is missed by less than any sum of prices can miss the budget.
    const slack = attained ? ZERO : rational(1n, 10n ** 6n * commonDenominator([value, ...known]));
    yield cell.and([Constraint.of(sum, '<=', Linear.of(value.add(slack)))]).point()!;
  }
}
