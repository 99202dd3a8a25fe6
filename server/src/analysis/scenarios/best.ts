import { compareExtended, Constraint, Linear, Polyhedron, type Rational } from '../../geometry';
import { COST, TIME, totalOf } from '../../model';
import { favoured } from '../candidates/favour';
import { Focus } from '../candidates/focus';
import type { Engine } from '../engine';
import { turnedTotal } from '../measures';
import { stepsOf } from '../ranking/item';
import { earliest } from '../timing/regions';
import type { Need } from '../timing/span';
import { Summaries } from '../timing/summaries';
import { Attack } from './attack';
import { searching } from './search';

/** The best attack in a weight, redundant or not. Ties go by size and file order. */
export function bestIn(
  engine: Engine,
  weight: string,
  beating?: { measure: string; score: Rational; orEqual?: boolean },
): Attack | undefined {
  const bound =
    beating &&
    Constraint.of(turnedTotal(beating.measure), beating.orEqual ? '<=' : '<', Linear.of(beating.score));
  const qualifies = (attack: Attack): boolean =>
    !beating || compareExtended(attack.score(beating.measure), beating.score) < (beating.orEqual ? 1 : 0);
  return searching(engine, { goal: 'best', sort: weight, bound, wanted: 1 }, (search) => {
    for (const attack of search.attacks()) if (qualifies(attack)) return attack;
    return undefined;
  });
}

/** The best attack in any measure. Of the fastest, the cheapest. */
export function bestAttack(engine: Engine, measure: string): Attack | undefined {
  if (measure !== TIME) return bestIn(engine, measure);
  const score = fastest(engine);
  if (!score) return undefined;
  // Under a strict bound, no run may be as fast as the infimum.
  return bestIn(engine, COST, { measure, score, orEqual: true }) ?? [...tradeOffs(engine, COST, TIME)].at(-1);
}

export function fastest(engine: Engine): Rational | undefined {
  const { filters, model } = engine.setting;
  const filtered = model.weights.find((weight) =>
    filters.some(({ variables }) => variables.includes(totalOf(weight))),
  );
  if (!filtered) {
    const { summaries, need } = timeSummaries(engine);
    const times = summaries.success(engine.structure.root, need);
    if (times) return earliest(times, summaries.instance.timing, Polyhedron.of(filters));
  }
  return [...tradeOffs(engine, filtered ?? COST, TIME)].at(-1)?.score(TIME) as Rational | undefined;
}

/** Summaries that are right about the least time, and about filters on the time alone. */
export function timeSummaries(engine: Engine): { summaries: Summaries; need: Need } {
  const focus = new Focus(engine, { goal: 'best', watch: TIME });
  const racesMatter = engine.structure.parts.some(({ kind }) => kind === 'automata');
  return { summaries: new Summaries(engine, favoured(engine, focus, racesMatter)), need: focus.need };
}

/** Attacks that no other beats in one of the two without being worse in the other, from the best in `weight` on. */
export function* tradeOffs(engine: Engine, weight: string, measure: string): Generator<Attack, void> {
  let held: Attack | undefined;
  for (const attack of groupLeaders(engine, weight, measure) ?? improvements(engine, weight, measure)) {
    if (held && compareExtended(attack.score(measure), held.score(measure)) >= 0) continue;
    if (held && compareExtended(attack.score(weight), held.score(weight)) > 0) yield held;
    held = attack;
  }
  if (held) yield held;
}

/** Where the candidates of a group agree in the measure, the front is among the groups' first. */
function groupLeaders(engine: Engine, weight: string, measure: string): Attack[] | undefined {
  return searching(engine, { goal: 'best', sort: weight, watch: measure, wanted: 1 }, ({ candidates }) => {
    if (!candidates.sharp) return undefined;
    const leaders = candidates.groups.flatMap(({ family }) => {
      const first = family.at(0, engine.budget);
      return first ? Attack.withSteps(engine, stepsOf(first)) : [];
    });
    return leaders.sort((a, b) => compareExtended(a.score(weight), b.score(weight)));
  });
}

/** The best attack in the weight, then the best of those that beat it in the measure, and so on. */
function* improvements(engine: Engine, weight: string, measure: string): Generator<Attack, void> {
  // A bound on the time prunes well enough to show that nothing is left. One on a weight may not.
  const utmost = measure === TIME ? '-inf' : bestIn(engine, measure)?.score(measure);
  for (let attack = bestIn(engine, weight); attack;) {
    yield attack;
    const score = attack.score(measure);
    if (typeof score === 'string' || compareExtended(score, utmost!) === 0) return;
    attack = bestIn(engine, weight, { measure, score });
  }
}
