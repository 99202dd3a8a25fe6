import { Linear, type Point } from '../../../geometry';
import { COST } from '../../../model';
import type { Figure } from '../../../probability';
import { Study } from '../study';
import type { Interval } from './enclosure';

/** Upper bounds on the top's figure over stretches of a parameter's range. */
export interface Ceiling {
  atCorner(interval: Interval): Figure;
  /** A cheaper bound, where there is one. The bounds then close in on the figure, so that it can be exact. */
  fromEnds?(interval: Interval, figures: readonly [Figure, Figure]): Figure;
}

/** Whether a parameter is also in a cost or a time, or is tied to another by a bound. */
export function isInAmounts({ question, source }: Study, name: string): boolean {
  const holds = (amount?: Linear | null): boolean => amount?.terms.has(name) === true;
  return (
    question.where?.some(({ variables }) => variables.length > 1 && variables.includes(name)) ||
    source.nodes.some(
      (node) =>
        holds(node.weights.get(COST)) ||
        (node.kind === 'leaf' && (holds(node.minTime) || holds(node.maxTime))),
    )
  );
}

/** The values of a study's parameters. Each that stands in a law has just one. */
export function valuesOf({ model }: Study): Point {
  return new Map(model.parameters.flatMap(({ name, low }) => (low ? [[name, low]] : [])));
}
