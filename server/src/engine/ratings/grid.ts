// A rating has few levels, so the ratings of all attacks lie on a small grid, which is searched in boxes.
import { appendTo, NONE, nthLowest } from '../../common';
import { compare, Constraint, distinctRising, type Rational, ZERO } from '../../geometry';
import {
  type Budget,
  canBeTaken,
  countingInputs,
  type Model,
  type NodeId,
  pointsOf,
  POTENTIAL,
  successesNeeded,
  totalOf,
} from '../../model';
import type { Structure } from '../structure';

/** For each rating, the place of a level among those that some step has. */
export type Levels = readonly number[];

/** The attacks whose ratings are all from `low` up to `high`. */
export interface Box {
  readonly low: Levels;
  readonly high: Levels;
}

/** An upper bound on a rating or on the potential. */
export interface Limit {
  readonly measure: string;
  readonly points: Rational;
  readonly isStrict: boolean;
}

/** A node can count only if so many of its inputs do, or else as a step with these levels. */
interface Rule {
  readonly inputs: readonly number[];
  readonly needs: number;
  readonly step?: Levels;
}

const NEVER = 2 ** 30;

export class Grid {
  readonly whole: Box;
  private readonly names: readonly string[];
  /** For each rating, its levels in rising order. */
  private readonly points: readonly (readonly Rational[])[];
  /** Each after its inputs, unless a trigger depends on what it forces. */
  private readonly rules: readonly Rule[];
  private readonly root: number;
  private readonly isCyclic: boolean;
  /** Room for a level of each input of a rule. */
  private readonly scratch: Float64Array;
  private readonly levelsOfStep = new Map<NodeId, number[]>();

  constructor(
    { model, nodes, wiring, root }: Structure,
    private readonly budget: Budget,
  ) {
    this.names = model.ratings!.map(({ name }) => name);
    const leaves = nodes.filter((id) => model.nodes[id].kind === 'leaf');
    this.points = this.names.map((name) => this.rank(model, leaves, name));
    this.whole = { low: this.names.map(() => 0), high: this.points.map(({ length }) => length - 1) };
    const places = new Map(nodes.map((id, place) => [id, place]));
    const rule = (ids: readonly NodeId[], needs: number, step?: Levels): Rule => ({
      inputs: ids.map((id) => places.get(id)!),
      needs,
      step,
    });
    this.rules = nodes.map((id) => {
      const node = model.nodes[id];
      if (node.blocked) return rule(NONE, 1);
      if (node.kind === 'leaf') {
        return rule(wiring.triggersOf(id), 1, canBeTaken(node) ? this.levelsOfStep.get(id) : undefined);
      }
      return rule(
        countingInputs(node),
        node.kind === 'gate' && node.type !== 'claim' ? successesNeeded(node) : 1,
      );
    });
    this.scratch = new Float64Array(
      this.rules.reduce((most, { inputs }) => Math.max(most, inputs.length), 0),
    );
    this.root = places.get(root)!;
    this.isCyclic = this.rules.some(({ inputs }, place) => inputs.some((input) => input >= place));
  }

  levelsOf(steps: readonly NodeId[]): Levels {
    return this.names.map((_, rating) =>
      steps.reduce((most, step) => Math.max(most, this.levelsOfStep.get(step)![rating]), 0),
    );
  }

  /** The value of a rating or of the potential. */
  valueAt(levels: Levels, measure: string): Rational {
    if (measure !== POTENTIAL) {
      const rating = this.names.indexOf(measure);
      return this.points[rating][levels[rating]];
    }
    return levels.reduce((sum, level, rating) => sum.add(this.points[rating][level]), ZERO);
  }

  meets(levels: Levels, { measure, points, isStrict }: Limit): boolean {
    return compare(this.valueAt(levels, measure), points) < (isStrict ? 0 : 1);
  }

  /** Every value that a rating or the potential can have, in rising order. */
  valuesOf(measure: string): readonly Rational[] {
    if (measure !== POTENTIAL) return this.points[this.names.indexOf(measure)];
    return this.points.reduce((sums, own) => {
      this.budget.tick(sums.length * own.length);
      return distinctRising(sums.flatMap((sum) => own.map((points) => sum.add(points))));
    });
  }

  /** The bounds on single ratings that keep an attack at or below these levels. */
  boundsAt(levels: Levels): Constraint[] {
    return this.names.flatMap((name, rating) =>
      levels[rating] === this.whole.high[rating]
        ? []
        : Constraint.on(totalOf(name), '<=', this.points[rating][levels[rating]]),
    );
  }

  /** A smaller box with the same attacks within the limits. Undefined where it is plain that there are none. */
  tightened(box: Box, limits: readonly Limit[]): Box | undefined {
    const isWithin = (levels: Levels): boolean => limits.every((limit) => this.meets(levels, limit));
    let { low, high } = box;
    for (let isFirst = true; isWithin(low); isFirst = false) {
      const lower = high.map((level, rating) => {
        while (!isWithin(low.with(rating, level))) level--;
        return level;
      });
      if (!isFirst && lower.every((level, rating) => level === high[rating])) return { low, high };
      high = lower;
      const needed = this.leastNeeded(high);
      if (needed[0] === NEVER) return undefined;
      low = low.map((level, rating) => Math.max(level, needed[rating]));
    }
    return undefined;
  }

  /** Levels below which no attack in the box has a value of the measure. Mostly one has just these. */
  lowestCorner(box: Box, measure: string, limits: readonly Limit[]): Levels | undefined {
    let corner: Levels | undefined;
    let within = limits;
    for (let pending = [box], next; (next = pending.pop());) {
      const tight = this.tightened(next, within);
      if (!tight) continue;
      const { low, high } = tight;
      const open = low.findIndex((level, rating) => level < high[rating]);
      if (open < 0) {
        corner = low;
        within = [...limits, { measure, points: this.valueAt(low, measure), isStrict: true }];
      } else
        pending.push({ low: low.with(open, low[open] + 1), high }, { low, high: high.with(open, low[open]) });
    }
    return corner;
  }

  /**
   * For each rating by itself, the least level that an attack needs, given that it stays within `high`. This goes by
   * the gates' logic alone, and ignores times, bounds and races, which only take attacks away.
   */
  private leastNeeded(high: Levels): Levels {
    const { rules, scratch } = this;
    const width = high.length;
    const least = new Int32Array(rules.length * width).fill(NEVER);
    for (let hasChanged = true; hasChanged; hasChanged &&= this.isCyclic) {
      hasChanged = false;
      this.budget.tick(1 + (least.length >> 5));
      rules.forEach(({ inputs, needs, step }, place) => {
        const own = step?.every((level, rating) => level <= high[rating]) ? step : undefined;
        for (let rating = 0; rating < width; rating++) {
          for (let at = 0; at < inputs.length; at++) scratch[at] = least[inputs[at] * width + rating];
          const level = Math.min(own?.[rating] ?? NEVER, nthLowest(scratch, inputs.length, needs));
          hasChanged ||= level !== least[place * width + rating];
          least[place * width + rating] = level;
        }
      });
    }
    return [...least.subarray(this.root * width, (this.root + 1) * width)];
  }

  /** Gives the levels of one more rating, and notes that of each leaf. */
  private rank({ nodes }: Model, leaves: readonly NodeId[], rating: string): Rational[] {
    const own = leaves.map((id) => pointsOf(nodes[id], rating));
    const objects = [...new Set(own)];
    const levels = distinctRising([ZERO, ...objects]);
    const places = new Map(levels.map((points, level) => [points.toFraction(), level]));
    const levelOf = new Map(objects.map((points) => [points, places.get(points.toFraction())!]));
    leaves.forEach((id, at) => appendTo(this.levelsOfStep, id, levelOf.get(own[at])!));
    return levels;
  }
}

/** Splits off all of a box that is below these levels in some rating. */
export function partsBelow({ low, high }: Box, levels: Levels): Box[] {
  return levels.flatMap((level, rating) => {
    const floor = low.map((each, other) => (other < rating ? Math.max(each, levels[other]) : each));
    return level > low[rating] ? { low: floor, high: high.with(rating, level - 1) } : [];
  });
}
