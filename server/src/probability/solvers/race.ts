import { type Bracket, judged, widthOf } from '../chance';
import type { Time } from '../types';
import type { Effort, JointOutcome, MeanBracket, Solution } from './solver';

/** Several methods for one system. Each gets the same effort, until one of them leaves nothing to improve. */
export class Race implements Solution {
  /** The one that last settled a question is first. */
  private solutions: readonly Solution[];

  constructor(solutions: readonly Solution[]) {
    this.solutions = solutions;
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

  jumps(): readonly number[] {
    return this.solutions.at(0)?.jumps?.() ?? [];
  }

  jointly(time: Time): readonly JointOutcome[] | undefined {
    return this.solutions.at(0)?.jointly?.(time);
  }

  private best<T extends Pick<Bracket, 'method' | 'improvable'>>(
    ask: (solution: Solution) => T | undefined,
    width: (answer: T) => number,
    isExact: (answer: T) => boolean,
  ): T | undefined {
    const answers: T[] = [];
    for (const solution of this.solutions) {
      const answer = ask(solution);
      if (!answer) continue;
      if (answer.method !== 'bounds' || isExact(answer)) {
        this.solutions = [solution, ...this.solutions.filter((other) => other !== solution)];
        return answer;
      }
      answers.push(answer);
    }
    const narrowest = answers.sort((a, b) => width(a) - width(b)).at(0);
    return narrowest && { ...narrowest, improvable: answers.some(({ improvable }) => improvable) };
  }
}
