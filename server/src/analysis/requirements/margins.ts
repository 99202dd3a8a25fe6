// What the margins of attacks and of probabilities share.
import { compareExtended, type Interval } from '../../geometry';
import type { Model, Parameter } from '../../model';
import type { Question } from '../question';
import type { Margin } from './judgement';

/** A file with more defaults that have no range uses them as constants. */
const MOST_UNRANGED = 3;

/** Those with a default and a range, and those with a default alone where they are few. */
export function marginParameters({ parameters }: Model): Parameter[] {
  const all = parameters.filter((parameter) => parameter.default);
  const ranged = all.filter(({ hasMargin }) => hasMargin);
  return all.length - ranged.length > MOST_UNRANGED ? ranged : all;
}

/** The question with no value for this parameter. */
export function lifted<Asked extends Question>(question: Asked, name: string): Asked {
  const [set, defaults] = [question.set, question.defaults].map(
    (values = new Map()) => new Map([...values].filter(([other]) => other !== name)),
  );
  return { ...question, set, defaults };
}

export function marginOf(parameter: string, stretch: Interval, whole: Interval): Margin {
  const { from, to, includesFrom, includesTo } = stretch;
  return {
    ...{ parameter, from, to, includesFrom, includesTo },
    endsBelow: compareExtended(from, whole.from) > 0 || includesFrom !== whole.includesFrom,
    endsAbove: compareExtended(to, whole.to) < 0 || includesTo !== whole.includesTo,
  };
}
