import { countdown, type Model } from '../model';
import type { Synthesis } from './answers';
import type { SynthesisQuestion } from './question';
import { synthesize } from './synthesize';

const FEW_SCENARIOS = 20;

/**
 * For the number of scenarios and their best values, where no list is shown.
 * Where scenarios can have the same steps, only a whole list tells how many there are.
 */
export function census(model: Model, question: SynthesisQuestion): Synthesis {
  const left = countdown(question.limits);
  const plain = { ...question, sort: undefined };
  const first = synthesize(model, { ...plain, limit: 1 });
  const counted = scenarioCount(first);
  if (!counted?.atLeast || counted.count > FEW_SCENARIOS || first.stopped) return first;
  const listed = synthesize(model, { ...plain, limit: FEW_SCENARIOS, limits: left() });
  return listed.stopped ? first : listed;
}

/** Whether a search found a scenario. If not, only one that finished shows that there is none. */
export function hasAttack({ scenarios, cheapest }: Synthesis): boolean {
  return scenarios.length > 0 || cheapest !== null;
}

/**
 * How many scenarios there are, or are at least. Null when they were not counted.
 * `count` is of sets of steps, and a heading must agree with a list in which two scenarios have the same steps.
 */
export function scenarioCount(synthesis: Synthesis): { count: bigint; atLeast: boolean } | null {
  const { count, scenarios, more, stepsMayRepeat } = synthesis;
  if (count === null) return null;
  const repeats = scenarios.length - new Set(scenarios.map(({ steps }) => steps.join())).size;
  return { count: count + BigInt(repeats), atLeast: more && stepsMayRepeat };
}

/** Whether it shows that there is no scenario. */
export function showsNone(synthesis: Synthesis): boolean {
  return !synthesis.stopped && !hasAttack(synthesis);
}
