// The words for plans that go by a measure.
import { COST, measureNamed, type Model, TIME, wantsLow } from '../model';

interface AimWords {
  /** What is best for the attacker: `cheapest attack`, `highest damage`. */
  readonly best: string;
  /** What stands before its value in a sentence: `the cheapest attack costs`. */
  readonly has: string;
  readonly hasThen: string;
  /** What a defense makes of that: `dearer`. */
  readonly worse: string;
  /** The same as a goal: `dear`. */
  readonly goal: string;
  /** How the value then moves. */
  readonly way: 'up' | 'down';
}

export function aimWords(model: Model, measure: string): AimWords {
  const worded = (best: string, verb: string, worse: string, goal: string): AimWords => ({
    ...{ best, worse, goal },
    has: `the ${best} ${verb}`,
    hasThen: `the ${best} then ${verb}`,
    way: wantsLow(measureNamed(model, measure)) ? 'up' : 'down',
  });
  if (measure === COST) return worded('cheapest attack', 'costs', 'dearer', 'dear');
  if (measure === TIME) return worded('fastest attack', 'takes', 'slower', 'slow');
  return wantsLow(measureNamed(model, measure))
    ? worded(`lowest ${measure}`, 'is', 'higher', 'high')
    : worded(`highest ${measure}`, 'is', 'lower', 'low');
}
