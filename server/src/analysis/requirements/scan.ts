// The verdict on a bound on a probability, along the range of one parameter.
import { remembered } from '../../common';
import {
  compare,
  Constraint,
  Linear,
  max,
  min,
  Polyhedron,
  rangeOf,
  type Rational,
  rounded,
  roundedTo,
  type Side,
  toNumber,
} from '../../geometry';
import { Budget, type ChanceClaim, isUpperBound, type Model, Stopped, untilStopped } from '../../model';
import { problemOf } from '../problem';
import { orRefusal, QuestionError } from '../question';
import { admitted } from '../risk/admission';
import type { Figure, ValueRange } from '../risk/answers';
import type { TimedQuestion } from '../risk/mission';
import { Outlook } from '../risk/outlook';
import { Study } from '../risk/study';
import type { Ceiling } from '../risk/sweep/ceiling';
import { ceilingsFor, samplesOf, stretchesOf, sweep } from '../risk/sweep/sweep';
import { compareFigure, type Finding, type Margin, type Verdict } from './judgement';
import { marginOf } from './margins';
import { outside } from './regions';

/** Of a crossing, and of the end of a proof that falls short of it. */
const [DIGITS, PROVEN_DIGITS] = [6, 3];
/** A proof has to come within this share of a crossing. */
const NEAR = 0.02;
/** The share of a value by which another lies just beside it. */
const HAIR = 1e-9;
/** For one side of a stretch. */
const MOST_BOUNDS = 300;

interface End {
  readonly value: Rational;
  readonly isIncluded: boolean;
}

/** A stretch of values with one verdict. */
interface Stay {
  readonly down: End;
  readonly up: End;
  readonly isSampled: boolean;
}

/** Its methods throw `Stopped`. */
export class Scan {
  private readonly samples = new Map<string, { value: Rational; figure: Figure }>();
  private first?: Study;
  private cachedCeilings?: Ceiling;

  private constructor(
    private readonly model: Model,
    private readonly claim: ChanceClaim,
    private readonly question: TimedQuestion,
    private readonly name: string,
    private readonly budget: Budget,
    private readonly range: ValueRange,
  ) {}

  /** Undefined where the range is not finite. */
  static of(
    model: Model,
    claim: ChanceClaim,
    question: TimedQuestion,
    name: string,
    budget: Budget,
  ): Scan | undefined {
    const { from, to } = rangeOf(domainOf(model, question), name);
    if (typeof from === 'string' || typeof to === 'string') return undefined;
    return new Scan(model, claim, question, name, budget, { from, to });
  }

  /** @param highest What the highest figure over the range says, where that is known. */
  judge(highest?: Finding): Finding {
    const { model, claim, question, name, range } = this;
    const values = samplesOf(range.from, range.to, highest?.onlyAt?.get(name));
    const verdicts = values.map((value) => this.verdictAt(value));
    const chance = highest?.chance;
    if (verdicts.includes('fails')) {
      const starts = values.filter((_, at) => verdicts[at] === 'holds' && verdicts[at - 1] !== 'holds');
      if (starts.length === 0) return { verdict: 'fails', chance, isSampled: true };
      const stays = starts.map((start) => this.stayAround(start, 'holds'));
      const whole = this.pieceOf(closed(range.from), closed(range.to));
      const failsWhen = outside(
        stays.map(({ down, up }) => this.pieceOf(down, up)),
        whole,
      );
      const isSampled = stays.some((stay) => stay.isSampled);
      return { verdict: 'depends', chance, failsWhen, holdsWhen: outside(failsWhen, whole), isSampled };
    }
    if (highest) return highest;
    if (!isUpperBound(claim)) return { verdict: 'unknown', why: 'open' };
    const { figure, basis, choice } = sweep(model, question, name, toNumber(claim.limit));
    const peak = { ...compareFigure(figure, claim), chance: { figure, basis } };
    return peak.verdict === 'fails' ? { ...peak, onlyAt: choice?.values ?? new Map() } : peak;
  }

  margin(usual: Rational, verdict: Verdict): Margin | undefined {
    if (this.verdictAt(usual) !== verdict) return undefined;
    const margin = this.marginAround(usual, verdict);
    if (verdict !== 'fails') return margin;
    const starts = (['down', 'up'] as const).flatMap((side) => this.holdingBeyond(usual, side) ?? []);
    return { ...margin, wouldHold: starts.map((start) => this.marginAround(start, 'holds')) };
  }

  /** The middle of the longest run of samples on one side at which it holds. A figure with teeth has short ones too. */
  private holdingBeyond(usual: Rational, side: Side): Rational | undefined {
    let [run, longest]: Rational[][] = [[], []];
    for (const value of samplesOf(this.range.from, this.range.to)) {
      run = isPast(value, usual, side) && this.verdictAt(value) === 'holds' ? [...run, value] : [];
      if (run.length > longest.length) longest = run;
    }
    return longest.at(longest.length >> 1);
  }

  private marginAround(start: Rational, verdict: Verdict): Margin {
    const { down, up, isSampled } = this.stayAround(start, verdict);
    const stretch = {
      from: down.value,
      to: up.value,
      includesFrom: down.isIncluded,
      includesTo: up.isIncluded,
    };
    return {
      ...marginOf(this.name, stretch, { ...this.range, includesFrom: true, includesTo: true }),
      isSampled,
    };
  }

  private stayAround(start: Rational, verdict: Verdict): Stay {
    const sampled = (side: Side): End => this.sampledEnd(start, verdict, side);
    const stay = { down: sampled('down'), up: sampled('up'), isSampled: true };
    if (verdict !== 'holds' || !isUpperBound(this.claim)) return stay;
    // A stop loses only the proof.
    untilStopped(this.budget, () => {
      const [down, up] = (['down', 'up'] as const).map((side) => {
        const proven = this.provenEnd(start, stay[side], side);
        // The proof takes more samples, which can show a breach between the first ones.
        const { value } = (stay[side] = sampled(side));
        const gap = Math.abs(toNumber(value.sub(proven.value)));
        return gap <= (this.isRangeEnd(value) ? 0 : NEAR * Math.abs(toNumber(value))) && proven;
      });
      if (down && up) Object.assign(stay, { down, up, isSampled: false });
    });
    return stay;
  }

  /** The last value with the verdict on one side, as far as samples show. It is rounded towards the start. */
  private sampledEnd(start: Rational, verdict: Verdict, side: Side): End {
    const { range } = this;
    const stays = (value: Rational): boolean => this.verdictAt(value) === verdict;
    const tried = [...this.samples.values()].map(({ value }) => value);
    const outwards = [...samplesOf(range.from, range.to), ...tried]
      .filter((value) => isPast(value, start, side))
      .sort((a, b) => (side === 'up' ? compare(a, b) : compare(b, a)));
    const at = outwards.findIndex((value) => !stays(value));
    if (at < 0) return closed(outwards.at(-1) ?? start);
    const inside = outwards[at - 1] ?? start;
    const [{ from, to }] = stretchesOf([inside, outwards[at]].sort(compare), stays);
    const crossing = side === 'up' ? to : from;
    const before = this.justBefore(crossing, side);
    const isInside = (value: Rational): boolean =>
      !isPast(start, value, side) && isPast(outwards[at], value, side) && stays(value);
    if (isInside(crossing)) return closed(crossing);
    if (isInside(before)) return { value: crossing, isIncluded: false };
    return closed([roundedTo(before, DIGITS, opposite(side))].find(isInside) ?? inside);
  }

  /**
   * How far upper bounds on the figure show the claim to hold. Where the figure is monotone, one bound reaches the end.
   * Elsewhere a bound is close only over a short step, so the steps shrink as the figure nears the limit.
   */
  private provenEnd(start: Rational, end: End, side: Side): End {
    const goal = end.isIncluded ? end.value : this.justBefore(end.value, side);
    const cut = (value: Rational): Rational => {
      const short = roundedTo(value, PROVEN_DIGITS, opposite(side));
      return isPast(short, start, side) ? short : start;
    };
    let [reach, step] = [start, toNumber(goal.sub(start))];
    for (let count = 0; count < MOST_BOUNDS && isPast(goal, reach, side); count++) {
      const stepped = rounded(toNumber(reach) + step, 12);
      const next = count > 0 && isPast(goal, stepped, side) ? stepped : goal;
      const bound = this.boundOver(min(reach, next), max(reach, next));
      const rise = (bound?.range[1] ?? Infinity) - this.figureAt(reach).range[1];
      const isShown = !!bound && compareFigure(bound, this.claim, 0).verdict === 'holds';
      step = toNumber(next.sub(reach));
      this.figureAt(next);
      if (isShown) reach = next;
      // A bound rises about in proportion to the step, so the next step is to use most of the room that is left.
      const room = toNumber(this.claim.limit) - this.figureAt(reach).range[1];
      step *= Math.max(0.1, Math.min(isShown ? 4 : 0.7, rise > 0 ? (0.9 * room) / rise : 4));
      const isEnough = !this.isRangeEnd(goal) && cut(reach).equals(cut(goal));
      if (isEnough || Math.abs(step) < 1e-7 * Math.abs(toNumber(reach) || toNumber(goal))) break;
    }
    return isPast(goal, reach, side) ? closed(cut(reach)) : end;
  }

  /** An upper bound on the figure between two values. The costlier one is only found where the other does not do. */
  private boundOver(low: Rational, high: Rational): Figure | undefined {
    const ceilings = (this.cachedCeilings ??= ceilingsFor(this.first!, this.name));
    this.budget.poll();
    const near = ceilings.fromEnds?.([low, high], [this.figureAt(low), this.figureAt(high)]);
    if (near && compareFigure(near, this.claim, 0).verdict === 'holds') return near;
    const corner = orRefusal(() => ceilings.atCorner([low, high]));
    return corner instanceof Error || (near && near.range[1] < corner.range[1]) ? near : corner;
  }

  private verdictAt(value: Rational): Verdict {
    return compareFigure(this.figureAt(value), this.claim, 0).verdict;
  }

  private figureAt(value: Rational): Figure {
    const { model, question, name, budget } = this;
    return remembered(this.samples, value.toFraction(), () => {
      budget.poll();
      const set = new Map(question.set).set(name, value);
      const study = new Study(model, { ...question, set }, budget, this.first);
      this.first ??= study;
      const { figure } = new Outlook(study).best();
      if (figure.stopped) throw new Stopped(figure.stopped);
      return { value, figure };
    }).figure;
  }

  private justBefore(value: Rational, side: Side): Rational {
    const size = value.equals(0) ? this.range.to.sub(this.range.from) : value.abs();
    return value.add(size.mul(rounded(side === 'up' ? -HAIR : HAIR)));
  }

  private isRangeEnd(value: Rational): boolean {
    return value.equals(this.range.from) || value.equals(this.range.to);
  }

  private pieceOf(down: End, up: End): Polyhedron {
    const variable = Linear.variable(this.name);
    return Polyhedron.of([
      Constraint.of(variable, down.isIncluded ? '>=' : '>', Linear.of(down.value)),
      Constraint.of(variable, up.isIncluded ? '<=' : '<', Linear.of(up.value)),
    ]);
  }
}

/** The values of the parameters that are in question. Throws `QuestionError` where there are none. */
export function domainOf(model: Model, question: TimedQuestion): Polyhedron {
  const { assumptions, narrowing } = problemOf(admitted(model, question), question);
  const domain = assumptions.and(narrowing);
  if (domain.isEmpty()) throw new QuestionError("No values meet the bounds and the model's assumptions.");
  return domain;
}

function closed(value: Rational): End {
  return { value, isIncluded: true };
}

function isPast(value: Rational, other: Rational, side: Side): boolean {
  return side === 'up' ? value.gt(other) : value.lt(other);
}

function opposite(side: Side): Side {
  return side === 'up' ? 'down' : 'up';
}
