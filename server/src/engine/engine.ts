import type { Exploration, Semantics } from '../automata';
import type { Extended, Polyhedron, Rational } from '../geometry';
import { type Budget, COST, type LeafRun, type NodeId, weightNames, type Weights } from '../model';
import { favoured } from './candidates/best-case';
import { focusOf } from './candidates/query';
import { type Passes, passesOf } from './passes/passes';
import type { Problem } from './problem';
import type { Attack } from './search/attack';
import {
  bestAttack,
  type BestOfModules,
  cheapestOfModules,
  fastest,
  fastestOfModules,
  tradeOffs,
} from './search/best';
import { list, type Listing } from './search/listing';
import { uncoveredWith } from './search/redundancy';
import { AutomataSolver } from './solvers/automata';
import { solverFor } from './solvers/kinds';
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

export interface ListRequest {
  readonly goal: 'every' | 'irredundant';
  /** A measure. */
  readonly sort: string;
  readonly wanted: number;
  /** A time that no attack beats, if one is known. */
  readonly fastest?: Rational;
}

/** Finds the attacks of one problem. Every answer is exact; a search that meets a limit of the budget throws. */
export class Engine {
  /** The model's modules, for questions that can be put to each of them by itself. */
  readonly structure: Structure;
  /** The parameter values in question. No search may be asked for when there are none. */
  readonly domain: Polyhedron;
  private readonly passes: Passes;

  constructor(
    readonly problem: Problem,
    readonly budget: Budget,
    private readonly options: EngineOptions = {},
    exploration?: Exploration,
  ) {
    const { root = problem.model.top, automata: semantics } = options;
    this.structure = new Structure(problem.model, root, !semantics);
    this.domain = problem.assumptions.and(problem.narrowing);
    this.passes = passesOf(problem, this.structure, new Timing(this.domain, budget), (site, id) =>
      semantics
        ? new AutomataSolver(site, id, {
            semantics,
            exploration,
            deadline: deadlineOf(problem.filters, this.domain)?.limit,
          })
        : solverFor(site, id),
    );
    budget.tick(this.structure.order.length);
  }

  /** For a changed problem, or another root, under the same budget. */
  with(changes: Partial<Problem>, root = this.structure.root): Engine {
    return new Engine({ ...this.problem, ...changes }, this.budget, { ...this.options, root });
  }

  /** Hands over the first attacks, in order, each as soon as it is certain. */
  list(request: ListRequest, take: (attack: Attack) => void): Listing {
    return list(this.passes, request, take);
  }

  /** The best attack in a measure, redundant or not. Of the fastest, the cheapest; other ties go by size and file order. */
  best(measure: string = COST): Attack | undefined {
    return bestAttack(this.passes, measure);
  }

  fastest(): Rational | undefined {
    return fastest(this.passes);
  }

  /** The attacks whose best values no other beats in one of the two without being worse in the other. */
  tradeOffs(weight: string, measure: string): Iterable<Attack> {
    return tradeOffs(this.passes, weight, measure);
  }

  /** The attacks whose steps are exactly these leaves, which must be in file order. */
  attacksWith(steps: readonly NodeId[]): Attack[] {
    return uncoveredWith(this.passes, steps);
  }

  /**
   * The cheapest attack on each module. A filter only picks, or is a deadline.
   * With a deadline, they hold only for modules with none but parallel gates above them.
   */
  cheapestOfModules(): BestOfModules {
    return cheapestOfModules(this.passes);
  }

  /** The least time of each module. The problem has no filters but those that only pick. */
  fastestOfModules(): BestOfModules {
    return fastestOfModules(this.passes);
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
    const instance = favoured(
      structure,
      timing,
      focusOf(this.problem, this.domain, { goal: 'best', order: COST }),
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
      ? new Engine(this.problem, budget, this.options, exploration)
      : undefined;
  }
}
