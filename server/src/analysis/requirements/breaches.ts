// The scenarios that break a claim, and the values of the parameters for which there is one.
import { type Attack, beforeRedundancy, Engine, type Problem } from '../../engine';
import { compare, Constraint, Linear, Polyhedron, rational, type Union } from '../../geometry';
import {
  admits,
  type AttackClaim,
  type Budget,
  COST,
  isFault,
  isUpperBound,
  measureNamed,
  type Model,
  NEGATED,
  type NodeId,
  POTENTIAL,
  riskOf,
  TIME,
  TOTAL_TIME,
  type TotalClaim,
  totalOf,
  wantsLow,
  weightNames,
} from '../../model';
import { withOnlySteps } from '../only-steps';
import { narrowed } from '../problem';
import { Probes } from './probes';
import { intersection, isPossible, without } from './regions';

type Steps = readonly NodeId[];

/** A copy of a weight, which the attacker wants the other way. */
const REVERSED = 'reversed weight';

/** Whether it is the attacker's worst attack that breaks the claim, as under an upper bound on cost. */
export function isReversed(model: Model, claim: AttackClaim): boolean {
  if (claim.kind !== 'total') return false;
  const { measure } = claim;
  return (
    model.unusedWeights.includes(measure) || wantsLow(measureNamed(model, measure)) === isUpperBound(claim)
  );
}

/** Redundant scenarios are among the breaches, since one can be dearer, slower or more harmful than its subset. */
export class Breaches {
  /** Of all scenarios that the claim is about. */
  readonly all: Engine;
  /** The measure that ranks the worst breach first. No search ranks by the latest time, so there it is the cost. */
  readonly order: string;
  private readonly bounds: readonly Constraint[];
  private cachedEngine?: Engine;

  constructor(
    problem: Problem,
    private readonly claim: AttackClaim,
    budget: Budget,
  ) {
    if (claim.kind !== 'total') {
      this.all = new Engine(problem, budget);
      this.order = claim.kind === 'risk' ? POTENTIAL : COST;
      this.bounds = claim.kind === 'risk' ? riskierThan(problem.model, claim) : [];
      return;
    }
    const isTurned = isReversed(problem.model, claim);
    const measure = isTurned && claim.measure !== TIME ? REVERSED : claim.measure;
    const model = measure === REVERSED ? withReversed(problem.model, claim) : problem.model;
    // Steps that an accident makes needless still add to a total.
    const uncoveredWithin = isUpperBound(claim) ? undefined : problem.uncoveredWithin;
    this.all = new Engine({ ...problem, model, uncoveredWithin }, budget);
    this.order = isTurned && measure === TIME ? COST : measure;
    this.bounds = [
      Constraint.of(Linear.variable(totalOf(measure)), NEGATED[claim.operator], Linear.of(claim.limit)),
    ];
  }

  /** Of the breaches alone. */
  get engine(): Engine {
    return (this.cachedEngine ??= within(this.all, this.bounds));
  }

  /** Whether a scenario that an accident makes redundant can still be a breach, since that accident meets the bound. */
  get mayBeUncovered(): boolean {
    const { all, claim } = this;
    return (
      claim.kind === 'total' &&
      canBeCovered(all) &&
      [TIME, ...weightNames(all.problem.model)].includes(claim.measure)
    );
  }

  /** Exactly the values for which there is a breach. @param first One of them. */
  values(first: Attack): Union {
    const { all, engine, order, claim } = this;
    const probes =
      claim.kind === 'total' && claim.measure !== TIME && !canBeCovered(all) && Probes.of(all, order);
    if (!probes) return valuesOf(engine, first, (piece) => bestWithin(engine, piece, order));
    return valuesOf(engine, first, (piece) => {
      for (const steps of probes.stepsFor(piece))
        if (intersection(regionsOf(engine, steps), [piece], engine.domain).length > 0) return steps;
      return undefined;
    });
  }
}

function canBeCovered({ problem, structure }: Engine): boolean {
  return problem.uncoveredWithin !== undefined && !structure.isTree;
}

/** The potentials at which the risk of the top, which is a goal, breaks the bound. */
function riskierThan(
  model: Model,
  { operator, limit }: Extract<AttackClaim, { kind: 'risk' }>,
): Constraint[] {
  const harmless = model.bands!.find(({ from }) =>
    admits(operator, compare(rational(riskOf(model, model.top, from)), limit)),
  );
  return harmless ? [Constraint.of(Linear.variable(totalOf(POTENTIAL)), '<', Linear.of(harmless.from))] : [];
}

function withReversed(model: Model, claim: TotalClaim): Model {
  const nodes = model.nodes.map((node) => {
    const amount = node.weights.get(claim.measure);
    return amount ? { ...node, weights: new Map(node.weights).set(REVERSED, amount) } : node;
  });
  const direction = isUpperBound(claim) ? 'high' : 'low';
  const weight = { ...measureNamed(model, claim.measure), name: REVERSED, direction } as const;
  return { ...model, nodes, weights: [...model.weights, weight] };
}

/** An accident then stands in for a scenario only if it meets these bounds too. */
function within(engine: Engine, bounds: readonly Constraint[]): Engine {
  if (bounds.length === 0) return engine;
  const { narrowing, filters, uncoveredWithin } = narrowed(engine.problem, bounds);
  return engine.with({ narrowing, filters, uncoveredWithin: uncoveredWithin && { narrowing, filters } });
}

function bestWithin(engine: Engine, piece: Polyhedron, order: string): Steps | undefined {
  return firstOf(within(engine, piece.constraints), order)?.steps;
}

/** Under bounds on the time alone, one pass shows that there is no attack, where a search may take long. */
export function firstOf(engine: Engine, order: string): Attack | undefined {
  const { filters } = engine.problem;
  const isTimed = filters.length > 0 && filters.every(({ variables }) => variables.includes(TOTAL_TIME));
  return isTimed && !engine.fastest() ? undefined : engine.best(order);
}

/** The values for which these steps are an attack. A search within a piece gives them only for that piece. */
function regionsOf(engine: Engine, steps: Steps): Union {
  return engine
    .attacksWith(steps)
    .flatMap(({ parameterValues }) => parameterValues)
    .filter((region) => isPossible(region, engine.domain));
}

/** Takes the values of one attack after another out of the domain, until no piece of the rest has an attack. */
function valuesOf(
  engine: Engine,
  first: Attack | undefined,
  find: (piece: Polyhedron) => Steps | undefined,
): Union {
  const { domain, budget } = engine;
  const found: Polyhedron[] = [];
  let pending: Union = [Polyhedron.universe];
  for (let isFirst = true; pending.length > 0; isFirst = false) {
    const [piece, ...others] = pending;
    const steps = isFirst ? first?.steps : find(piece);
    pending = others;
    if (!steps) continue;
    const own = regionsOf(engine, steps);
    budget.tick(100 * own.length * (1 + others.length));
    const covers = accidentValues(engine, steps);
    const breaching = without(own, covers, domain);
    found.push(...breaching);
    pending = [
      ...without([piece], own, domain),
      ...intersection(intersection([piece], own, domain), covers, domain),
      ...without(others, breaching, domain),
    ];
  }
  return found;
}

/** Where faults among these steps would do alone. The engine leaves an attack out only if that is everywhere. */
function accidentValues(engine: Engine, steps: Steps): Union {
  const { model, filters } = engine.problem;
  const faults = new Set(steps.filter((step) => isFault(model.nodes[step])));
  if (!canBeCovered(engine) || faults.size === 0) return [];
  const accidents = engine.with({
    ...withOnlySteps({ model, filters: beforeRedundancy(model, filters) }, (id) => faults.has(id)),
    uncoveredWithin: undefined,
  });
  return valuesOf(accidents, accidents.best(), (piece) => bestWithin(accidents, piece, COST));
}
