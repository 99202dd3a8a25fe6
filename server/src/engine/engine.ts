import type { Exploration, Semantics } from '../automata';
import { compareExtended, type Constraint, type Extended, type Polyhedron, type Rational } from '../geometry';
import {
  type Budget,
  COST,
  type LeafRun,
  meetsRatedBounds,
  type NodeId,
  POTENTIAL,
  ratedMeasureIn,
  ratedMeasures,
  TIME,
  weightNames,
  type Weights,
} from '../model';
import { bestCase } from './candidates/best-case';
import { focusOf } from './candidates/query';
import { type Passes, passesOf } from './passes/passes';
import type { Problem } from './problem';
import { Grid, type Limit } from './ratings/grid';
import { potentialLimits, RatedSearch } from './ratings/rated-search';
import { withStepsRuledOut } from './ratings/ruling-out';
import { revisionOf } from './revision';
import type { Attack } from './search/attack';
import {
  bestAttack,
  type BestOfModules,
  cheapestOfModules,
  fastest,
  fastestOfModules,
  tradeOffs,
} from './search/best';
import { list, type Listing, type ListRequest } from './search/listing';
import { uncoveredWith, withoutRedundant } from './search/redundancy';
import { AutomataSolver } from './solvers/automata';
import { solverFor } from './solvers/kinds';
import type { Site, Solver } from './solvers/solver';
import { Structure } from './structure';
import { deadlineOf } from './times/ceiling';
import { isInterval } from './times/span';
import { Timing } from './times/timing';

export interface EngineOptions {
  /** The top when absent. */
  readonly root?: NodeId;
  /** Gives the whole model to the automata engine, with these semantics. */
  readonly automata?: Semantics;
}

/** What an engine takes over from the one that made it. */
interface Inherited {
  readonly exploration?: Exploration;
  /** Only where both engines have the same root. */
  readonly passes?: Passes;
  readonly hasSameBounds?: boolean;
}

/** Finds the attacks of one problem. Every answer is exact; a search that meets a limit of the budget throws. */
export class Engine {
  /** The model's modules, for questions that can be put to each of them by itself. */
  readonly structure: Structure;
  /** The parameter values in question. No search may be asked for when there are none. */
  readonly domain: Polyhedron;
  private readonly passes: Passes;
  /** The bounds on the potential, which the passes cannot follow. */
  private readonly limits: readonly Limit[];
  private cachedRated?: RatedSearch;

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
    private readonly options: EngineOptions = {},
    { exploration, passes: earlier, hasSameBounds }: Inherited = {},
  ) {
    const { root = problem.model.top, automata: semantics } = options;
    const plain = withStepsRuledOut(problem, root, semantics !== undefined);
    this.limits = potentialLimits(problem.model, problem.filters);
    const revision = earlier && revisionOf(earlier, plain.model);
    const kept = hasSameBounds ? revision : undefined;
    const timing = kept?.timing ?? new Timing(problem.assumptions.and(problem.narrowing), budget);
    this.structure = revision?.structure ?? new Structure(plain.model, root, !semantics);
    this.domain = timing.domain;
    const makeSolver = (site: Site, id: NodeId): Solver =>
      semantics
        ? new AutomataSolver(site, id, {
            semantics,
            exploration,
            deadline: deadlineOf(problem.filters, this.domain)?.limit,
          })
        : solverFor(site, id);
    this.passes = passesOf(plain, this.structure, timing, makeSolver, kept?.solverOf);
    budget.tick(this.structure.order.length);
  }

  /** For a changed problem, or another root, under the same budget. */
  with(changes: Partial<Problem>, root = this.structure.root): Engine {
    const { problem, budget, options, structure } = this;
    const inherited = {
      passes: root === structure.root && !options.automata ? this.passes : undefined,
      hasSameBounds: Object.keys(changes).every((field) => field === 'model'),
    };
    return new Engine({ ...problem, ...changes }, budget, { ...options, root }, inherited);
  }

  /** For the same problem under another budget. It shares the modules, and nothing that a search has built. */
  under(budget: Budget): Engine {
    return new Engine(this.problem, budget, this.options, { passes: this.passes });
  }

  /** Hands over the first attacks, in order, each as soon as it is certain. */
  list(request: ListRequest, take: (attack: Attack) => void): Listing {
    return this.ratedFor(request.sort)?.list(request, take) ?? list(this.passes, request, take);
  }

  /** The best attack in a measure, redundant or not. Of the fastest, the cheapest; other ties go by size and file order. */
  best(measure: string = COST): Attack | undefined {
    const rated = this.ratedFor(measure);
    return rated ? rated.best(measure) : bestAttack(this.passes, measure);
  }

  fastest(): Rational | undefined {
    return this.limits.length > 0
      ? (this.best(TIME)?.score(TIME) as Rational | undefined)
      : fastest(this.passes);
  }

  /** The attacks whose best values no other beats in one of the two without being worse in the other. */
  tradeOffs(weight: string, measure: string): Iterable<Attack> {
    return (
      this.ratedFor(weight, measure)?.tradeOffs(weight, measure) ?? tradeOffs(this.passes, weight, measure)
    );
  }

  /** The attacks whose steps are exactly these leaves, which must be in file order. */
  attacksWith(steps: readonly NodeId[]): Attack[] {
    return meetsRatedBounds(this.problem.model, steps, this.problem.filters)
      ? uncoveredWith(this.passes, steps)
      : [];
  }

  /**
   * The cheapest of those that are not redundant.
   * @param isMinimal Set where it is known that no attack has only some of these steps.
   */
  cheapestWith(steps: readonly NodeId[], isMinimal = false): Attack | undefined {
    const attacks = this.attacksWith(steps);
    const listed = isMinimal || this.structure.isTree ? attacks : withoutRedundant(this.passes, attacks);
    return listed.toSorted((a, b) => compareExtended(a.score(COST), b.score(COST))).at(0);
  }

  /**
   * The cheapest attack on each module. Each filter must be a pick or a deadline.
   * With a deadline, the values hold only for modules that have nothing but parallel gates above them.
   */
  cheapestOfModules(): BestOfModules {
    return this.limits.length > 0 ? () => undefined : cheapestOfModules(this.passes);
  }

  /** The least time of each module. The problem has no filters but those that only pick. */
  fastestOfModules(): BestOfModules {
    return this.limits.length > 0 ? () => undefined : fastestOfModules(this.passes);
  }

  /** The least that a node adds to the cost by itself. */
  leastCostOf(id: NodeId): Extended {
    return this.passes.extremes.lowest(this.structure.weight(id, COST));
  }

  /** One run of a scenario that takes so long. The model has no parameters. */
  run(steps: readonly NodeId[], totals: Weights, time: Rational): LeafRun[] {
    return this.passes.evaluator.unfold(
      steps,
      weightNames(this.problem.model).map((name) => totals.get(name)!),
      time,
    );
  }

  /** The leaves whose times, and the nodes whose cost, depend on a parameter that has no one best value for the attacker. */
  undecided(): { times: Set<NodeId>; cost: Set<NodeId> } {
    const { structure, timing } = this.passes;
    const instance = bestCase(
      structure,
      timing,
      focusOf(this.passes.problem, this.domain, { goal: 'best', order: COST }),
      true,
    );
    const hasOpenTimes = (id: NodeId): boolean => {
      const node = structure.model.nodes[id];
      return node.kind === 'leaf' && !instance.durations(node).every(isInterval);
    };
    return {
      times: new Set(structure.nodes.filter(hasOpenTimes)),
      cost: new Set(structure.nodes.filter((id) => !instance.amount(structure.weight(id, COST)).isConstant)),
    };
  }

  /** After the automata engine was stopped: an engine on the scenarios that it had found, if it had any. */
  salvaged(budget: Budget): Engine | undefined {
    const solver = this.options.automata && this.passes.solverOf(this.structure.root);
    const exploration = solver instanceof AutomataSolver ? solver.exploration : undefined;
    return exploration?.successes.length
      ? new Engine(this.problem, budget, this.options, { exploration })
      : undefined;
  }

  /** Undefined where the passes can answer a search by these measures themselves. */
  private ratedFor(...measures: string[]): RatedSearch | undefined {
    const { problem, structure, limits, budget } = this;
    const { model } = problem;
    if (limits.length === 0 && !ratedMeasures(model).some((name) => measures.includes(name)))
      return undefined;
    const others = problem.filters.filter((filter) => ratedMeasureIn(model, filter) !== POTENTIAL);
    const plainWith = (bounds: readonly Constraint[]): Engine =>
      this.with({ filters: [...others, ...bounds] });
    return (this.cachedRated ??= new RatedSearch(
      model,
      new Grid(structure, budget),
      limits,
      plainWith,
      budget,
    ));
  }
}
