// A new way is an attack whose steps were not enough in the old model. An old attack with one more step is none.
import { postOrder } from '../../common';
import {
  Budget,
  isAccident,
  isFault,
  type Limits,
  type Model,
  namesOf,
  type NodeId,
  type StopReason,
  untilStopped,
} from '../../model';
import { withOnlySteps } from '../only-steps';
import { enginesOf, forEachUnmatched, type Unmatched, type Version } from './difference';
import { Shape } from './shape';
import { Terms } from './terms';

/** Gained scenarios that are looked at. */
const MOST_GAINED = 1000;
const PROOF_WORK = 200_000;

/** Empty where there is none. */
interface NewWay {
  /** Of the cheapest. */
  readonly steps?: readonly string[];
  readonly stopped?: StopReason | 'cut';
}

/**
 * Accidents are left to the probability, so that a redundant pair may replace one part. Throws `RefusalError`.
 * @param gained The first gained scenarios, where they have been listed already.
 */
export function newWayOf(before: Version, after: Version, limits?: Limits, gained?: Unmatched): NewWay {
  if (gained?.scenarios.length === 0 && !gained.more) return {};
  const budget = new Budget(limits);
  let found: NewWay = {};
  const stopped = untilStopped(budget, () => {
    const [old, now] = enginesOf([before, after], budget);
    const { model, nodes } = now.structure;
    const hasOnlyFaults = nodes.every((id) => model.nodes[id].kind !== 'leaf' || isFault(model.nodes[id]));
    const terms = new Terms();
    const [was, is] = [old, now].map((engine) => new Shape(engine, terms));
    if (hasOnlyFaults || implies(is, was, terms)) return;
    const wasEnough = enoughIn(was, after.model);
    let count = 0;
    const isNoNewWay = ({ steps }: { steps: readonly NodeId[] }): boolean => {
      const names = namesOf(after.model, steps);
      if (++count > MOST_GAINED) found = { stopped: 'cut' };
      else if (!isAccident(after.model, steps) && !wasEnough(names)) found = { steps: names };
      else return true;
      return false;
    };
    if (gained && !(gained.scenarios.every(isNoNewWay) && gained.more)) return;
    count = 0;
    forEachUnmatched(now, old, { expected: 1 }, isNoNewWay);
  });
  return stopped ? { stopped } : found;
}

/** Whether the formulas alone show that the steps of each new scenario were enough. */
function implies(now: Shape, old: Shape, terms: Terms): boolean {
  if ([now, old].some(({ engine }) => engine.problem.filters.length > 0 || engine.domain.isEmpty()))
    return false;
  const [is, was, { budget }] = [now.termAt(), old.termAt(), now.engine];
  return budget.attempt(PROOF_WORK, () => terms.implies(is, was, budget)) === true;
}

/** Tells whether the old model has a scenario among the steps of these names. */
function enoughIn(shape: Shape, after: Model): (steps: readonly string[]) => boolean {
  const old = shape.engine;
  const { model } = old.problem;
  const refined = refinementsOf(model, after);
  const known: string[][] = [];
  return (steps) => {
    const allowed = new Set(steps.flatMap((step) => [step, ...(refined.get(step) ?? [])]));
    const byFormula = shape.hasScenarioAmong([...allowed]);
    if (byFormula !== undefined) return byFormula;
    if (known.some((each) => each.every((name) => allowed.has(name)))) return true;
    const within = withOnlySteps(old.problem, (id) => allowed.has(model.nodes[id].name));
    const attack = old.with(within).best();
    if (attack) known.push(namesOf(model, attack.steps));
    return attack !== undefined;
  };
}

/** For each new node, the old leaves that have become gates above it. */
function refinementsOf(before: Model, after: Model): Map<string, string[]> {
  const kinds = new Map(before.nodes.map(({ name, kind }) => [name, kind]));
  const refined = new Map<string, string[]>();
  for (const [id, { name, kind }] of after.nodes.entries()) {
    if (kind !== 'gate' || kinds.get(name) !== 'leaf') continue;
    const below = postOrder([id], (each) => after.nodes[each].inputs);
    for (const part of namesOf(after, below).filter((each) => !kinds.has(each)))
      refined.set(part, [...(refined.get(part) ?? []), name]);
  }
  return refined;
}
