import { unlessThrown } from '../../common';
import { compareExtended, Constraint, Linear, min, Polyhedron, type Rational } from '../../geometry';
import { COST, measureNamed, type NodeId, TIME, totalOf, turnedTotal, weightNames } from '../../model';
import { precisionFor } from '../candidates/builder';
import { bestCase } from '../candidates/best-case';
import { pickingFilters } from '../candidates/filters';
import { focusOf, type Query, Unsuited } from '../candidates/query';
import type { Passes } from '../passes/passes';
import { endingsOf } from '../passes/endings';
import { stepsOf } from '../ranking/item';
import { earliest, TIME_VARIABLE } from '../times/regions';
import { Attack } from './attack';
import { CandidateSet } from './candidate-set';
import { searching } from './search';

/** The best attack in a weight, redundant or not. Ties go by size and file order. */
function bestIn(
  passes: Passes,
  weight: string,
  beating?: { measure: string; score: Rational; orEqual?: boolean },
): Attack | undefined {
  const bound =
    beating &&
    Constraint.of(
      turnedTotal(measureNamed(passes.problem.model, beating.measure)),
      beating.orEqual ? '<=' : '<',
      Linear.of(beating.score),
    );
  const qualifies = (attack: Attack): boolean =>
    !beating || compareExtended(attack.score(beating.measure), beating.score) < (beating.orEqual ? 1 : 0);
  return searching(passes, { goal: 'best', sort: weight, bound, wanted: 1 }, (search) => {
    for (const attack of search.attacks()) if (qualifies(attack)) return attack;
    return undefined;
  });
}

/** The best attack in any measure. Of the fastest, the cheapest. */
export function bestAttack(passes: Passes, measure: string): Attack | undefined {
  if (measure !== TIME) return bestIn(passes, measure);
  const score = fastest(passes);
  if (!score) return undefined;
  const swept = sweptLeaders(passes, COST, Constraint.of(TIME_VARIABLE, '<=', Linear.of(score)));
  // Under a strict bound, no run may be as fast as the infimum.
  return (
    swept?.[0] ??
    bestIn(passes, COST, { measure, score, orEqual: true }) ??
    [...tradeOffs(passes, COST, TIME)].at(-1)
  );
}

export function fastest(passes: Passes): Rational | undefined {
  const { filters, model } = passes.problem;
  const filtered = weightNames(model).find((weight) =>
    filters.some(({ variables }) => variables.includes(totalOf(weight))),
  );
  const known = filtered ? undefined : fastestOfModules(passes)(passes.structure.root);
  if (known !== undefined) return known ?? undefined;
  return [...tradeOffs(passes, filtered ?? COST, TIME)].at(-1)?.score(TIME) as Rational | undefined;
}

/** For each module: null where it has no attack, and undefined where one pass does not settle it. */
export type BestOfModules = (id: NodeId) => Rational | null | undefined;

/** The least time of each module, under filters that are on the time alone or only pick. */
export function fastestOfModules(passes: Passes): BestOfModules {
  const { problem, structure, timing } = passes;
  if (pickingFilters(problem.model, problem.filters).length > 0) return fastestPicked(passes);
  const focus = focusOf(problem, timing.domain, { goal: 'best', watch: TIME });
  const instance = bestCase(structure, timing, focus, false);
  const [endings, precision] = [endingsOf(passes, instance), precisionFor(focus.demand)];
  return (id) =>
    earliest(
      endings({ id, outcome: 'success', precision }),
      instance.timing,
      Polyhedron.of(problem.filters),
    ) ?? null;
}

/** The time sets of a module do not tell its steps, and its groups do. Modules are best asked from the top down. */
function fastestPicked(passes: Passes): BestOfModules {
  const solved = new Map<NodeId, CandidateSet>();
  return (id) => {
    if (!solved.has(id)) {
      const candidates = new CandidateSet(passes, { goal: 'best', watch: TIME, wanted: 1 }, id);
      for (const module of [id, ...candidates.timedModules]) solved.set(module, candidates);
    }
    const candidates = solved.get(id)!;
    const groups = candidates.pickedAt(id, ['precise', 'scored']);
    return groups && least(groups.flatMap((group) => candidates.earliestWithinBounds(group) ?? []));
  };
}

/** Solving the root solves the modules below it on the way. */
export function cheapestOfModules(passes: Passes): BestOfModules {
  const candidates = new CandidateSet(passes, { goal: 'best', order: COST, wanted: 1 });
  const { scores } = candidates;
  return (id) => {
    const groups = scores.exact ? candidates.pickedAt(id, ['scored']) : undefined;
    return groups && least(groups.map(({ family }) => scores.value(family.items[0].score)));
  };
}

function least(values: readonly Rational[]): Rational | null {
  return values.length === 0 ? null : values.reduce(min);
}

/** Attacks that no other beats in one of the two without being worse in the other, from the best in `weight` on. */
export function* tradeOffs(passes: Passes, weight: string, measure: string): Generator<Attack, void> {
  let held: Attack | undefined;
  for (const attack of groupLeaders(passes, weight, measure) ?? improvements(passes, weight, measure)) {
    if (held && compareExtended(attack.score(measure), held.score(measure)) >= 0) continue;
    if (held && compareExtended(attack.score(weight), held.score(weight)) > 0) yield held;
    held = attack;
  }
  if (held) yield held;
}

/**
 * The best attack of each group, when candidates are grouped by `measure`. The Pareto front is among those. Undefined
 * where the candidates' scores are only bounds.
 * Shortcut: for "1,000 leaves, the front".
 */
function groupLeaders(passes: Passes, weight: string, measure: string): Attack[] | undefined {
  return (
    (measure === TIME ? sweptLeaders(passes, weight) : undefined) ??
    searching(passes, { goal: 'best', sort: weight, watch: measure, wanted: 1 }, ({ candidates }) =>
      leadersOf(passes, candidates, weight),
    )
  );
}

/** The same by time, with the circuits swept. Undefined where that does not suit them. */
function sweptLeaders(passes: Passes, weight: string, bound?: Constraint): Attack[] | undefined {
  if (passes.structure.isTree) return undefined;
  const query: Query = {
    goal: 'best',
    order: weight,
    watch: TIME,
    bound,
    wanted: 1,
    filterLater: true,
    timed: true,
  };
  return unlessThrown(Unsuited, () => leadersOf(passes, new CandidateSet(passes, query), weight));
}

function leadersOf(passes: Passes, candidates: CandidateSet, weight: string): Attack[] | undefined {
  if (candidates.fit !== 'scored') return undefined;
  const leaders = candidates.groups.flatMap(({ family }) => {
    const first = family.at(0, passes.timing.budget);
    return first ? Attack.withSteps(passes, stepsOf(first)) : [];
  });
  return leaders.sort((a, b) => compareExtended(a.score(weight), b.score(weight)));
}

/** The best attack in the weight, then the best of those that beat it in the measure, and so on. */
function* improvements(passes: Passes, weight: string, measure: string): Generator<Attack, void> {
  // A bound on the time prunes well enough to show that nothing is left. One on a weight may not.
  const utmost = measure === TIME ? '-inf' : bestIn(passes, measure)?.score(measure);
  for (let attack = bestIn(passes, weight); attack;) {
    yield attack;
    const score = attack.score(measure);
    if (typeof score === 'string' || compareExtended(score, utmost!) === 0) return;
    attack = bestIn(passes, weight, { measure, score });
  }
}
