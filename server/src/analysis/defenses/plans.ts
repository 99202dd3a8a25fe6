import { appendTo } from '../../common';
import type { Engine } from '../../engine';
import { type Constraint, type Rational, ZERO } from '../../geometry';
import { blockedBy, COST, type Defense, type Gate, type NodeId, successesNeeded, totalOf } from '../../model';
import { engineDespite } from './blocking';
import { type Trial, trials } from './cutting';
import { type Offer, Offers } from './offers';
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
  const offers = new Offers(defenses, engine.budget, maxPrice);
  const subsets = spanning.reduce<Defense[][]>(
    (sets, next) => [...sets, ...sets.map((set) => [...set, next])],
    [[]],
  );
  const fronts = subsets.map((bought) => {
    const rest = bought.length > 0 ? engineDespite(engine, bought) : engine;
    return offers.with(bought, frontOf(rest, parts, local, offers, maxPrice));
  });
  yield* offers.best(fronts.flat()).map((offer) => offers.toTrial(offer));
}

/** The upper bounds on the cost alone, where no cost holds a parameter. */
function limitsOnCost({ problem, structure }: Engine): Constraint[] {
  const limits = problem.filters.filter(
    ({ variables, coefficients }) => variables.join() === totalOf(COST) && coefficients[0] < 0n,
  );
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
  offers: Offers,
  maxPrice?: Rational,
): readonly Offer[] {
  const { structure } = engine;
  const cheapestOf = engine.cheapestOfModules();
  const fronts = new Map<NodeId, readonly Offer[]>();
  for (const id of structure.order.filter((each) => parts.has(each) || parts.has(structure.parentOf(each)))) {
    const node = structure.model.nodes[id];
    const own = local.get(id) ?? [];
    const cheapest = cheapestOf(id);
    const stopping = own.map((defense) => offers.of([defense], null));
    if (parts.has(id) && !node.blocked) {
      const inputs = structure.childrenOf(id).map((child) => fronts.get(child)!);
      const front = offers.atLeast(successesNeeded(node as Gate), inputs, engine.leastCostOf(id) as Rational);
      fronts.set(id, offers.best([...front, ...stopping]));
    } else if (cheapest !== undefined && own.every((defense) => blockedBy(defense).includes(id))) {
      fronts.set(id, offers.best([offers.of([], cheapest), ...stopping]));
    } else {
      const found = trials(engine.with({ model: structure.model }, id), own, COST, maxPrice);
      fronts.set(
        id,
        offers.best(Array.from(found, (trial) => offers.of(trial.deployed, trial.score as Rational | null))),
      );
    }
  }
  return fronts.get(structure.root)!;
}
