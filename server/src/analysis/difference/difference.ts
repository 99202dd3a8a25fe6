// The scenarios that one model has and another lacks, by their steps.
// docs/internals/review-methods.md has the method.
import { ascending, remembered, unlessThrown } from '../../common';
import { type Attack, Engine, type Scenario } from '../../engine';
import { Budget, type Limits, type Model, type StopReason, untilStopped } from '../../model';
import { problemAtTop } from '../problem';
import type { Question } from '../question';
import { candidatesOf } from './candidates';
import { Shape } from './shape';
import { Terms } from './terms';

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

/** Each part of a comparison has its own budget, but a version is cut into modules only once. */
const prepared = new WeakMap<Version, Engine>();

export function enginesOf(versions: readonly Version[], budget: Budget): Engine[] {
  const prepare = ({ model, question }: Version): Engine => new Engine(problemAtTop(model, question), budget);
  return versions.map((version) => remembered(prepared, version, () => prepare(version)).under(budget));
}

/** Ends a list of candidates before it has the length that was asked for. */
class Enough extends Error {}

/** Hands them over cheapest first, as long as `take` asks for more. True where it came to the end. */
export function forEachUnmatched(
  engine: Engine,
  rival: Engine,
  { expected, smallModule = SMALL_MODULE }: { readonly expected: number; readonly smallModule?: number },
  take: (attack: Attack) => boolean,
): boolean {
  const terms = new Terms();
  const [own, other] = [engine, rival].map((each) => new Shape(each, terms));
  const candidates = candidatesOf([own, other], terms, smallModule);
  const seen = new Set<string>();
  const consider = (steps: readonly string[]): void => {
    const key = JSON.stringify(steps.toSorted());
    if (seen.has(key)) return;
    seen.add(key);
    const isMatched = other.isScenario(steps) ?? scenarioWith(other, steps) !== undefined;
    const attack = isMatched ? undefined : scenarioWith(own, steps);
    if (attack && !take(attack)) throw new Enough();
  };
  const isAtEnd = unlessThrown(Enough, () => {
    for (let wanted = expected; candidates?.(wanted, consider);) wanted *= GROWTH;
    return true;
  });
  return isAtEnd ?? false;
}

/** The cheapest scenario with the steps of these names, if there is one that is not redundant. */
function scenarioWith(shape: Shape, steps: readonly string[]): Attack | undefined {
  const isScenario = shape.isScenario(steps);
  if (isScenario === false) return undefined;
  return shape.engine.cheapestWith(ascending(steps.map((name) => shape.leaves.get(name)!)), isScenario);
}
