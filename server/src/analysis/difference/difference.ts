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
  const { limit, limits, smallModule = SMALL_MODULE } = options;
  const budget = new Budget(limits);
  const scenarios: Scenario[] = [];
  let more = true;
  const stopped = untilStopped(budget, () => {
    const [engine, rival] = [own, other].map(
      ({ model, question }) => new Engine(problemAtTop(model, question), budget),
    );
    const candidates = candidatesOf(engine, rival, smallModule);
    const [ownSteps, otherSteps] = [engine, rival].map(lookUp);
    const seen = new Set<string>();
    let hasNext = false;
    const consider = (steps: readonly string[]): void => {
      if (hasNext || seen.size === seen.add(JSON.stringify(steps.toSorted())).size || otherSteps(steps))
        return;
      const attack = ownSteps(steps);
      if (attack && scenarios.length === limit) hasNext = true;
      else if (attack) scenarios.push(attack.toScenario());
    };
    for (let wanted = limit + 1; candidates && !hasNext && candidates(wanted, consider);) wanted *= GROWTH;
    more = hasNext;
  });
  return { scenarios, more, stopped };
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
