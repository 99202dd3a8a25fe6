// The scenarios that one model has and another lacks, by their steps.
// docs/internals/review-methods.md has the method.
import { ascending } from '../../common';
import { type Attack, Engine, type Scenario } from '../../engine';
import { Budget, type Limits, type Model, type StopReason, untilStopped } from '../../model';
import { problemAtTop } from '../problem';
import type { Question } from '../question';
import { candidatesOf } from './candidates';

const SMALL_MODULE = 30;
const GROWTH = 8;

/** A model, and what is asked of it. */
export interface Version {
  readonly model: Model;
  readonly question: Question;
}

export interface Unmatched {
  /** Cheapest first, with one for each set of steps. A stop cuts the list, and changes nothing in it. */
  readonly scenarios: readonly Scenario[];
  /** False when it is known that none is left unlisted. */
  readonly more: boolean;
  readonly stopped?: StopReason;
}

interface DifferenceOptions {
  readonly limit: number;
  readonly limits?: Limits;
  /** Changed modules of up to so many nodes are listed whole. */
  readonly smallModule?: number;
}

/** Of the scenarios of `own` that are not redundant, those whose steps are not so in `other`. Throws `RefusalError`. */
export function unmatchedScenarios(own: Version, other: Version, options: DifferenceOptions): Unmatched {
  const { limit, limits, smallModule } = options;
  const budget = new Budget(limits);
  const scenarios: Scenario[] = [];
  let more = true;
  const stopped = untilStopped(budget, () => {
    const [engine, rival] = enginesOf([own, other], budget);
    more = !forEachUnmatched(engine, rival, { expected: limit + 1, smallModule }, (attack) => {
      if (scenarios.length === limit) return false;
      scenarios.push(attack.toScenario());
      return true;
    });
  });
  return { scenarios, more, stopped };
}

export function enginesOf(versions: readonly Version[], budget: Budget): Engine[] {
  return versions.map(({ model, question }) => new Engine(problemAtTop(model, question), budget));
}

/** Hands them over cheapest first, as long as `take` asks for more. True where it came to the end. */
export function forEachUnmatched(
  engine: Engine,
  rival: Engine,
  { expected, smallModule = SMALL_MODULE }: { readonly expected: number; readonly smallModule?: number },
  take: (attack: Attack) => boolean,
): boolean {
  const candidates = candidatesOf(engine, rival, smallModule);
  const [ownSteps, otherSteps] = [engine, rival].map(lookUp);
  const seen = new Set<string>();
  let goesOn = true;
  const consider = (steps: readonly string[]): void => {
    const key = JSON.stringify(steps.toSorted());
    if (!goesOn || seen.has(key)) return;
    seen.add(key);
    const attack = otherSteps(steps) ? undefined : ownSteps(steps);
    if (attack) goesOn = take(attack);
  };
  for (let wanted = expected; candidates && goesOn && candidates(wanted, consider);) wanted *= GROWTH;
  return goesOn;
}

/** Gives the cheapest scenario with the steps of these names, if there is one that is not redundant. */
function lookUp(engine: Engine): (steps: readonly string[]) => Attack | undefined {
  const { nodes, model } = engine.structure;
  const leaves = nodes.filter((id) => model.nodes[id].kind === 'leaf');
  const ids = new Map(engine.domain.isEmpty() ? [] : leaves.map((id) => [model.nodes[id].name, id]));
  return (steps) =>
    steps.every((name) => ids.has(name))
      ? engine.cheapestWith(ascending(steps.map((name) => ids.get(name)!)))
      : undefined;
}
