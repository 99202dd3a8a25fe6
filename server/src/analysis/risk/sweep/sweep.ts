import { remembered } from '../../../common';
import { compare, max, min, ONE, rangeOf, type Rational, rounded, toNumber } from '../../../geometry';
import {
  ALL_CHANCE_KEYS,
  Budget,
  CHANCE_KEYS,
  chanceParametersIn,
  isRateDependency,
  type Leaf,
  missionParametersOf,
  type Model,
  parametersOf,
  untilStopped,
} from '../../../model';
import { unknownFigure } from '../../../probability/chance';
import { listed } from '../../names';
import { problemOf } from '../../problem';
import { type ChanceQuestion, orRefusal, QuestionError, type Time } from '../../question';
import { admitted } from '../admission';
import type { AttackerChoice, Figure, Risk, ValueRange } from '../answers';
import { beats, exceeds } from '../choices/figures';
import { skipping } from '../choices/freedom';
import { timeFor } from '../mission';
import { Outlook } from '../outlook';
import { silOf } from '../sil';
import { Study } from '../study';
import { AttributeEnds } from './attribute-ends';
import type { Ceiling } from './ceiling';
import { ceilingOver, gapsBetween } from './gaps';
import { highest } from './highest';
import { UpperLaws } from './upper-laws';

const INTERVALS = 20;
/** A limit is looked for at so many times as many values as are listed. */
const FINER = 5;
/** A crossing is narrowed down until its ends agree in this many digits. */
const DIGITS = 6;
const MOST_HALVINGS = 100;

interface Sample {
  readonly value: Rational;
  readonly figure: Figure;
  readonly choice?: AttackerChoice;
}

/** The top's probability over the range of a parameter, and with a limit, where it exceeds that. */
export function sweep(model: Model, question: ChanceQuestion, name: string, limit?: number): Risk {
  const [low, high] = sweptRange(model, question, name);
  const budget = new Budget(question.limits);
  const samples = new Map<string, Sample>();
  let first: Study | undefined;
  const figureAt = (value: Rational): Figure =>
    remembered(samples, value.toFraction(), () => {
      const stopped = first && untilStopped(budget, () => budget.poll());
      if (stopped) return { value, figure: unknownFigure(first!.metric, stopped) };
      const set = new Map(question.set).set(name, value);
      const study = new Study(model, { ...question, set }, budget, first);
      first ??= study;
      return { value, ...toldBest(study) };
    }).figure;
  const isInMission = movesMission(model, question, name);
  const timeAt = (value: Rational): Time =>
    timeFor(model, { ...question, set: new Map(question.set).set(name, value) });
  const points = spread(low, high, INTERVALS).map((value) => ({
    value,
    figure: figureAt(value),
    ...(isInMission && { time: timeAt(value) }),
  }));
  const tried = (): Rational[] => [...samples.values()].map(({ value }) => value).sort(compare);
  if (limit !== undefined) samplesOf(low, high).forEach(figureAt);

  const isInFactor = model.nodes.some(
    (node) => isRateDependency(node) && chanceParametersIn(node).includes(name),
  );
  const [keys, ceilings] = [keysHolding(first!, name), ceilingsFor(first!, name)];
  // A parameter that is in no law is one more choice of the attacker's.
  const asChoice =
    keys.length === 0 && !isInFactor && !isInMission
      ? orRefusal(() => toldBest(new Study(model, question, budget)))
      : undefined;
  const open = asChoice instanceof Error ? undefined : asChoice;
  const chosen = open?.choice?.values.get(name);
  if (chosen) figureAt(chosen);
  const figure = open?.figure ?? highest(first!, ceilings, tried(), figureAt, limit);
  const peak = [...samples.values()].reduce((a, b) => (beats(b.figure, a.figure) ? b : a));

  const isAbove = (value: Rational): boolean => exceeds(figureAt(value), limit!) === true;
  const above = limit === undefined ? undefined : stretchesOf(tried(), isAbove);
  const keepsLimit = (gap: ValueRange): boolean => {
    let ceiling: Figure | undefined;
    untilStopped(budget, () => (ceiling = ceilingOver(ceilings, gap, [low, high])));
    return !!ceiling && exceeds(ceiling, limit!) === false;
  };
  const isSampled = !!above?.length && !gapsBetween(above, [low, high]).every(keepsLimit);
  const values = new Map([[name, peak.value], ...(peak.choice?.values ?? [])]);
  const answer = first!.answer([figure, ...[...samples.values()].map((sample) => sample.figure)]);
  return {
    ...answer,
    ...(isInMission && { basis: { ...answer.basis, time: timeAt(peak.value) } }),
    figure,
    sil: first!.metric === 'pfd' ? silOf(first!, figure) : undefined,
    choice: { ...(peak.choice ?? skipping([])), values },
    sweep: { parameter: name, points, above, ...(isSampled && { isSampled }) },
    exceeds: limit === undefined ? undefined : above!.length > 0 || exceeds(figure, limit),
  };
}

function movesMission(model: Model, { time }: ChanceQuestion, name: string): boolean {
  return !time && missionParametersOf(model).includes(name);
}

/** The attributes of laws that a parameter stands in. */
function keysHolding({ leaves, source }: Study, name: string): string[] {
  return leaves.flatMap((id) =>
    ALL_CHANCE_KEYS.filter((key) =>
      parametersOf({ [key]: (source.nodes[id] as Leaf).chances?.[key] ?? ONE }).includes(name),
    ),
  );
}

/** @param study At some value of the parameter. */
export function ceilingsFor(study: Study, name: string): Ceiling {
  const isPlain = (key: string): boolean => (CHANCE_KEYS as readonly string[]).includes(key);
  const isInMission = movesMission(study.source, study.question, name);
  return !study.isWhole && !isInMission && keysHolding(study, name).every(isPlain)
    ? new AttributeEnds(study, name)
    : new UpperLaws(study, name, isInMission);
}

/** The values at which a limit is looked for, rising. */
export function samplesOf(low: Rational, high: Rational, also?: Rational): Rational[] {
  const values = spread(low, high, FINER * INTERVALS);
  return also && !values.some((value) => value.equals(also)) ? [...values, also].sort(compare) : values;
}

function toldBest(study: Study): Omit<Sample, 'value'> {
  const { figure, choice } = new Outlook(study).best();
  return { figure, choice: choice && study.told(choice, false) };
}

/** As far as the model's assumptions, the values that are set and the bounds allow. */
function sweptRange(model: Model, question: ChanceQuestion, name: string): [Rational, Rational] {
  const names = model.parameters.map((parameter) => parameter.name);
  if (!names.includes(name))
    throw new QuestionError(`There is no parameter "${name}" to sweep. The model has: ${listed(names)}.`);
  if (question.set?.has(name)) throw new QuestionError(`${name} cannot be both set and swept.`);
  const { assumptions, narrowing } = problemOf(admitted(model, question), question);
  const domain = assumptions.and(narrowing);
  if (domain.isEmpty()) throw new QuestionError(`No value of ${name} meets the bounds.`);
  const { from, to } = rangeOf(domain, name);
  if (typeof from !== 'string' && typeof to !== 'string') return [from, to];
  throw new QuestionError(`To sweep ${name}, give it a finite range, as in \`param ${name} in [0, 1];\`.`);
}

/** Even steps, or even ratios where the range spans two powers of ten or more, as those of rates do. */
function spread(low: Rational, high: Rational, intervals: number): Rational[] {
  if (low.equals(high)) return [low];
  const isWide = low.gt(0) && !high.lt(low.mul(100n));
  const inner = Array.from({ length: intervals - 1 }, (_, index) => {
    if (!isWide)
      return low.add(
        high
          .sub(low)
          .mul(BigInt(index + 1))
          .div(BigInt(intervals)),
      );
    return rounded(toNumber(low) * toNumber(high.div(low)) ** ((index + 1) / intervals), 3);
  });
  return [low, ...inner.map((value) => max(low, min(value, high))), high];
}

/** Each end is narrowed down between two of the values. */
export function stretchesOf(values: readonly Rational[], holds: (value: Rational) => boolean): ValueRange[] {
  const crossing = (inside: Rational, outside: Rational | undefined): Rational => {
    if (!outside) return inside;
    const digits = (value: Rational): Rational => rounded(toNumber(value), DIGITS);
    for (let step = 0; step < MOST_HALVINGS && !digits(inside).equals(digits(outside)); step++) {
      if (Math.abs(toNumber(inside.sub(outside))) < 1e-9 * Math.abs(toNumber(inside))) break;
      const middle: Rational = inside.add(outside).div(2n);
      if (holds(middle)) inside = middle;
      else outside = middle;
    }
    return digits(outside);
  };
  const stretches: ValueRange[] = [];
  for (let start = 0; start < values.length; start++) {
    if (!holds(values[start])) continue;
    let end = start;
    while (end + 1 < values.length && holds(values[end + 1])) end++;
    stretches.push({
      from: crossing(values[start], values[start - 1]),
      to: crossing(values[end], values[end + 1]),
    });
    start = end;
  }
  return stretches;
}
