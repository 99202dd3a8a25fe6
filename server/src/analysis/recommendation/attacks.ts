import { type Attack, Engine } from '../../engine';
import { compareExtended, Constraint, type Extended, type Point } from '../../geometry';
import {
  COST,
  COST_MEASURE,
  countdown,
  DAMAGE,
  measuredBy,
  type Model,
  POTENTIAL,
  totalOf,
  weightNames,
} from '../../model';
import type { SearchResult } from '../answers';
import { bestPoint } from '../best-point';
import { census } from '../census';
import { answering, narrowed } from '../problem';
import type { Question } from '../question';
import type { CheapestAttack, Exposure } from './answers';

/** The best attacks that the question's defenses leave. After a stop, some of it is absent. */
export function attacksLeft(model: Model, question: Question): SearchResult & { readonly outcome: Exposure } {
  let outcome: Exposure = {};
  const left = countdown(question.limits);
  const accidents =
    question.kind === 'attack'
      ? census(model, { ...question, all: false, kind: 'accident', limits: left(1 / 4) })
      : undefined;
  const answer = answering(model, { ...question, limits: left() }, (problem, budget) => {
    const engine = new Engine(problem, budget);
    const first = engine.domain.isEmpty() ? undefined : engine.best();
    if (!first) return void (outcome = { cheapest: null, attack: null, fastest: null });
    outcome = { cheapest: first.best(COST) };
    if (measuredBy(model).time) outcome = { ...outcome, fastest: engine.fastest() };
    outcome = { ...outcome, attack: cheapestAttack(engine, first) };
    if (model.ratings?.length) outcome = { ...outcome, potential: engine.best(POTENTIAL)!.best(POTENTIAL) };
  });
  return { ...answer, outcome: { ...outcome, accidents } };
}

/** Ties in cost go to the higher damage, so that the order of the file decides no warning. */
function cheapestAttack(engine: Engine, first: Attack): CheapestAttack {
  const { model, assumptions } = engine.problem;
  const others = weightNames(model).filter((weight) => weight !== COST);
  const tied = others.length > 0 ? asCheapAs(engine, first.best(COST)) : undefined;
  // No attack is that cheap where the lowest cost is only approached.
  const attack = tied?.best(others.includes(DAMAGE) ? DAMAGE : COST) ?? first;
  const open = attack.total(COST).terms;
  const point: Point =
    open.size > 0 ? bestPoint(attack.toScenario(), assumptions, [COST_MEASURE]) : new Map();
  const isReached = open.size > 0 && compareExtended(attack.total(COST).at(point), first.best(COST)) === 0;
  return {
    steps: attack.steps,
    weights: new Map(others.map((weight) => [weight, attack.best(weight)])),
    values: new Map(isReached ? [...point].filter(([name]) => open.has(name)) : []),
  };
}

function asCheapAs(engine: Engine, cost: Extended): Engine | undefined {
  if (typeof cost === 'string') return undefined;
  const bound = Constraint.on(totalOf(COST), '<=', cost);
  return engine.with(narrowed(engine.problem, [bound]));
}
