import { appendTo, subsetsOf } from '../../common';
import type { Engine } from '../../engine';
import { type Constraint, type Rational, ZERO } from '../../geometry';
import { blockedBy, COST, type Defense, type Gate, type NodeId, successesNeeded, totalOf } from '../../model';
import { engineDespite } from './blocking';
import { type Trial, trials } from './cutting';
import { type PartPlan, PartPlans } from './part-plans';
import { homesOf, splitGates } from './splitting';

/** Each set of the defenses that reach into several parts is tried in turn, so there must be few. */
const MOST_SPANNING = 6;

/**
 * Sets of defenses by rising price, among which is the best for each price. Where the cheapest attack on a gate
 * follows from the cheapest on its inputs, so do the best defenses, and only what is left needs a search.
 * @param defenses As `Influence` has them.
 */
export function* bestSets(
  engine: Engine,
  defenses: readonly Defense[],
  measure: string,
  maxPrice?: Rational,
): Generator<Trial, void> {
  const { structure } = engine;
  const undefended = (): Trial => ({
    deployed: [],
    price: ZERO,
    score: engine.best(measure)?.score(measure) ?? null,
  });
  if (defenses.length === 0) return yield* [undefended()];
  const limits = measure === COST ? limitsOnCost(engine) : [];
  if (limits.length > 0) return yield* trialsUpTo(limits, engine, defenses, maxPrice);
  const parts = measure === COST ? splitGates(engine) : new Set<NodeId>();
  const homes = new Map(defenses.map((defense) => [defense, homesOf(defense, structure, parts)]));
  const spanning = defenses.filter((defense) => homes.get(defense)!.length > 1);
  if (parts.size === 0 || spanning.length > MOST_SPANNING)
    return yield* trials(engine, defenses, measure, maxPrice, parts);

  yield undefended();
  const local = new Map<NodeId, Defense[]>();
  for (const [defense, [home, other]] of homes)
    if (home !== undefined && other === undefined) appendTo(local, home, defense);
  const plans = new PartPlans(defenses, engine.budget, maxPrice);
  const fronts = subsetsOf(spanning).map((bought) => {
    const rest = bought.length > 0 ? engineDespite(engine, bought) : engine;
    return plans.with(bought, frontOf(rest, parts, local, plans, maxPrice));
  });
  yield* plans.best(fronts.flat()).map((plan) => plans.toTrial(plan));
}

/** The upper bounds on the cost alone, where no cost holds a parameter. */
function limitsOnCost({ problem, structure }: Engine): Constraint[] {
  const limits = problem.filters.filter((filter) => filter.isUpperBoundOn(totalOf(COST)));
  return structure.nodes.every((id) => structure.weight(id, COST).isConstant) ? limits : [];
}

/**
 * A limit on the cost changes no cheapest attack until that passes it, and then none is left.
 * Shortcut: under the limit, the search takes any added cost for one that may end an attack, and tries far more sets.
 */
function* trialsUpTo(
  limits: readonly Constraint[],
  engine: Engine,
  defenses: readonly Defense[],
  maxPrice?: Rational,
): Generator<Trial, void> {
  const open = engine.with({ filters: engine.problem.filters.filter((each) => !limits.includes(each)) });
  for (const trial of trials(open, defenses, COST, maxPrice, splitGates(open))) {
    const total = new Map([[totalOf(COST), trial.score as Rational]]);
    const isLeft = trial.score !== null && limits.every((limit) => limit.holdsAt(total));
    yield isLeft ? trial : { ...trial, score: null };
    if (!isLeft) return;
  }
}

function frontOf(
  engine: Engine,
  parts: ReadonlySet<NodeId>,
  local: ReadonlyMap<NodeId, readonly Defense[]>,
  plans: PartPlans,
  maxPrice?: Rational,
): readonly PartPlan[] {
  const { structure } = engine;
  const cheapestOf = engine.cheapestOfModules();
  const fronts = new Map<NodeId, readonly PartPlan[]>();
  for (const id of structure.order.filter((each) => parts.has(each) || parts.has(structure.parentOf(each)))) {
    const node = structure.model.nodes[id];
    const own = local.get(id) ?? [];
    const cheapest = cheapestOf(id);
    const stopping = own.map((defense) => plans.of([defense], null));
    if (parts.has(id) && !node.blocked) {
      const inputs = structure.childrenOf(id).map((child) => fronts.get(child)!);
      const front = plans.atLeast(successesNeeded(node as Gate), inputs, engine.leastCostOf(id) as Rational);
      fronts.set(id, plans.best([...front, ...stopping]));
    } else if (cheapest !== undefined && own.every((defense) => blockedBy(defense).includes(id))) {
      fronts.set(id, plans.best([plans.of([], cheapest), ...stopping]));
    } else {
      const found = trials(engine.with({ model: structure.model }, id), own, COST, maxPrice);
      fronts.set(
        id,
        plans.best(Array.from(found, (trial) => plans.of(trial.deployed, trial.score as Rational | null))),
      );
    }
  }
  return fronts.get(structure.root)!;
}
