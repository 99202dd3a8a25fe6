import { type Bracket, judged, widthOf } from '../chance';
import type { Time } from '../types';
import type { Effort, JointOutcome, MeanBracket, Solution } from './solver';

/** Several methods for one system. Each gets the same effort, until one of them leaves nothing to improve. */
export class Race implements Solution {
  /** Each is made when it is first needed. The one that last settled a question is first. */
  private entrants: readonly (() => Solution | undefined)[];
  /** The one that settled the last question, or else all that gave bounds on it. */
  private answering: Solution[] = [];

  constructor(makers: readonly (() => Solution | undefined)[]) {
    this.entrants = makers.map((make) => {
      let made: [Solution | undefined] | undefined;
      return () => (made ??= [make()])[0];
    });
  }

  at(time: Time, effort: Effort): Bracket | undefined {
    const isExact = ({ low, high, method }: Bracket): boolean =>
      judged(low.yes, high.yes, method).method === 'exact';
    return this.best((solution) => solution.at(time, effort), widthOf, isExact);
  }

  meanTime(effort: Effort): MeanBracket | undefined {
    return this.best(
      (solution) => solution.meanTime(effort),
      ({ low, high }) => (high < Infinity ? 1 - low / high : 1 + 1 / (1 + low)),
      ({ method }) => method === 'exact',
    );
  }

  isDear(): boolean {
    return this.answering.some((solution) => solution.isDear?.());
  }

  jumps(): readonly number[] {
    return this.answering.flatMap((solution) => solution.jumps?.() ?? []);
  }

  jointly(time: Time): readonly JointOutcome[] | undefined {
    return this.entrants[0]()?.jointly?.(time);
  }

  private best<T extends Pick<Bracket, 'method' | 'improvable'>>(
    ask: (solution: Solution) => T | undefined,
    width: (answer: T) => number,
    isExact: (answer: T) => boolean,
  ): T | undefined {
    const answers: T[] = [];
    this.answering = [];
    for (const entrant of this.entrants) {
      const solution = entrant();
      const answer = solution && ask(solution);
      if (!answer) continue;
      if (answer.method !== 'bounds' || isExact(answer)) {
        this.entrants = [entrant, ...this.entrants.filter((other) => other !== entrant)];
        this.answering = [solution];
        return answer;
      }
      answers.push(answer);
      this.answering.push(solution);
    }
    const narrowest = answers.sort((a, b) => width(a) - width(b)).at(0);
    return narrowest && { ...narrowest, improvable: answers.some(({ improvable }) => improvable) };
  }
}
