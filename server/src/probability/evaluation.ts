import { remembered } from '../common';
import { type NodeId, Stopped, type StopReason, untilStopped } from '../model';
import {
  around,
  type Bracket,
  exactly,
  figureOf,
  negated,
  NEVER,
  SURELY,
  through,
  type Track,
  UNKNOWN,
  widthOf,
} from './chance';
import { Dormancy } from './dormancy';
import { type Region, type Setting, systemOf } from './dynamic/system';
import { type Round, sharedAmong, tryHarder } from './effort';
import { succeededBy } from './laws';
import { type ModuleRecipe, Decomposition } from './decomposition';
import { FaultGraph } from './fault-graph';
import { type Course, isForChains, type Refusal, RepairedModule } from './repair';
import type { SolutionCache, JointOutcome, DynamicModule } from './solvers';
import { downAt } from './states/modes';
import type { StaticCircuit, Inputs } from './static/circuit';
import type { Cluster } from './static/structure-function';
import { atLeast } from './static/votes';
import type { LeafLaw, Time } from './types';

/** A circuit whose clusters can stand in more ways than this is solved as one dynamic whole. */
const MOST_CASES = 70_000;

/** The brackets of a module and of those within it, at one time. */
export interface Pass {
  readonly brackets: ReadonlyMap<NodeId, Bracket>;
  /** For each circuit that was solved on its diagram, what that was given. */
  readonly inputs: ReadonlyMap<NodeId, (track: Track) => Inputs>;
  /** The dynamic modules that were solved exactly or with bounds, and those that were simulated. */
  readonly solved: ReadonlySet<DynamicModule>;
  readonly simulated: ReadonlySet<DynamicModule>;
  readonly stopped?: StopReason;
}

/** Throws `Stopped` for a pass that a limit cut short. */
export function finished(pass: Pass): Pass {
  if (pass.stopped) throw new Stopped(pass.stopped);
  return pass;
}

/** Solves the modules of a decomposition from the bottom up, with the numbers of one variant of the model. */
export class Evaluation {
  private readonly wholes = new Map<NodeId | Region['members'], DynamicModule>();
  /** How many dynamic modules could have used more effort in the last pass. */
  private unfinished = 0;

  constructor(
    readonly decomposition: Decomposition,
    private readonly dormancy: Dormancy,
    readonly setting: Setting,
    readonly cache: SolutionCache,
  ) {}

  /** Repeats `pass` with more effort until the figure is good enough. After a stop, gives the last finished pass. */
  settle(module: NodeId, time: Time): Pass {
    let kept: Pass | undefined;
    tryHarder((round) => {
      let pass = this.pass(module, time, round);
      if (pass.simulated.size > 1)
        pass = this.pass(module, time, { ...round, estimates: pass.simulated.size });
      kept = pass.stopped && kept ? { ...kept, stopped: pass.stopped } : pass;
      const bracket = pass.brackets.get(module)!;
      return pass.stopped ? undefined : { ...figureOf(bracket), improvable: bracket.improvable };
    });
    return kept!;
  }

  /** Solves a module once. One within it that a limit interrupts counts as 0 to 1, which the gates above can narrow. */
  pass(module: NodeId, time: Time, asked: Round): Pass {
    const round = sharedAmong(this.unfinished, asked);
    const unfinished = new Set<DynamicModule>();
    const brackets = new Map<NodeId, Bracket>();
    const inputs = new Map<NodeId, (track: Track) => Inputs>();
    const [solved, simulated] = [new Set<DynamicModule>(), new Set<DynamicModule>()];
    const { budget } = this.cache.context;
    const asWhole = (id: NodeId): Bracket => {
      const whole = this.wholeOf(id);
      const bounds = whole.exact.at(time, round);
      const suffices = bounds && (!round.mayEstimate || figureOf(bounds).complete);
      const estimate = suffices ? bounds : (whole.simulation?.at(time, round) ?? bounds ?? UNKNOWN);
      const bracket = bounds && widthOf(bounds) <= widthOf(estimate) ? bounds : estimate;
      (bracket === bounds || !whole.simulation ? solved : simulated).add(whole);
      if (bracket.improvable) unfinished.add(whole);
      return bracket;
    };
    const solve = (id: NodeId, recipe: ModuleRecipe): Bracket => {
      const children = recipe.children.map((child) => brackets.get(child)!);
      switch (recipe.kind) {
        case 'leaf': {
          if (this.setting.isBlocked(recipe.leaf)) return exactly(NEVER);
          const law = this.setting.lawOf(recipe.leaf);
          return exactly(
            law.modes && this.decomposition.tense === 'present' ? downAt(law, time) : succeededBy(law, time),
          );
        }
        case 'coin':
          return exactly(recipe.chance);
        case 'open':
          return exactly(this.setting.isBlocked(recipe.node) ? NEVER : SURELY);
        case 'vote':
          return through(children, (track) =>
            atLeast(
              recipe.needs,
              children.map((child) => child[track]),
              budget,
            ),
          );
        case 'not':
          return negated(children[0]);
        case 'dynamic':
          return asWhole(id);
        case 'circuit': {
          const outcomes = this.outcomesOf(recipe.circuit, time);
          if (!outcomes || !recipe.circuit.diagram()) return asWhole(id);
          const given = (track: Track): Inputs => ({
            children: children.map((child) => child[track]),
            outcomes,
          });
          const follow = recipe.circuit.isMonotone ? through : around;
          const bracket = follow(children, (track) => recipe.circuit.ofRoot(given(track)));
          inputs.set(id, given);
          return bracket;
        }
      }
    };
    let stopped: StopReason | undefined;
    const modules = this.decomposition.modulesIn(module);
    const solveRest = (): void => {
      while (brackets.size < modules.length) {
        const id = modules[brackets.size];
        brackets.set(id, solve(id, this.decomposition.recipeOf(id)));
      }
    };
    for (let reason; (reason = untilStopped(budget, solveRest)); stopped = reason)
      brackets.set(modules[brackets.size], UNKNOWN);
    this.unfinished = unfinished.size;
    return { brackets, inputs, solved, simulated, stopped };
  }

  /** A module as one dynamic system. */
  wholeOf(module: NodeId): DynamicModule {
    return remembered(this.wholes, module, () => this.dynamicModuleOf(this.decomposition.regionOf(module)));
  }

  /** How a module or a cluster goes down and comes up. Undefined where the solvers without repair take it. */
  courseOf(part: NodeId | Cluster): Course | undefined {
    const whole = typeof part === 'number' ? this.wholeOf(part) : this.clusterOf(part);
    return whole instanceof RepairedModule ? whole : undefined;
  }

  /** Of the dynamic modules and the clusters. */
  get refusals(): Refusal[] {
    const { decomposition } = this;
    return decomposition.modulesIn(decomposition.graph.top).flatMap((id) => {
      const recipe = decomposition.recipeOf(id);
      const clusters = recipe.kind === 'circuit' ? recipe.circuit.clusters : [];
      const isWhole =
        recipe.kind === 'dynamic' ||
        clusters.some((cluster) => !this.courseOf(cluster) && !this.clusterOf(cluster).exact.jointly?.(0));
      return (isWhole ? [id] : clusters).flatMap(
        (part: NodeId | Cluster) => this.courseOf(part)?.refusals ?? [],
      );
    });
  }

  private clusterOf(cluster: Cluster): DynamicModule {
    return remembered(this.wholes, cluster.members, () =>
      this.dynamicModuleOf({ ...cluster, elements: this.decomposition.elements }),
    );
  }

  private outcomesOf({ clusters }: StaticCircuit, time: Time): (readonly JointOutcome[])[] | undefined {
    const all: (readonly JointOutcome[])[] = [];
    let cases = 1;
    for (const cluster of clusters) {
      const outcomes = this.clusterOf(cluster).exact.jointly?.(time);
      if (!outcomes || (cases *= outcomes.length) > MOST_CASES) return undefined;
      all.push(outcomes);
    }
    return all;
  }

  private dynamicModuleOf(region: Region): DynamicModule {
    const { decomposition, dormancy, setting, cache } = this;
    const { graph, tense } = decomposition;
    if (!isForChains(region, graph, setting)) return cache.of(systemOf(region, graph, dormancy, setting));
    const alone = (gate: NodeId): ((time: Time) => Bracket) => this.alone(gate);
    return new RepairedModule(region, tense, { graph, dormancy, setting, cache, alone });
  }

  /** The probability of a gate as a top of its own. */
  private alone(gate: NodeId): (time: Time) => Bracket {
    const { setting, cache } = this;
    const graph = new FaultGraph(this.decomposition.graph.model, gate);
    const lawOf = (leaf: NodeId): LeafLaw => setting.lawOf(leaf);
    const blocked = new Set(graph.running.filter((id) => setting.isBlocked(id)));
    const decomposition = new Decomposition(graph, lawOf, blocked, false, cache.context.budget, 'first');
    const evaluation = new Evaluation(decomposition, new Dormancy(graph, lawOf), setting, cache);
    return (time) => finished(evaluation.settle(gate, time)).brackets.get(gate)!;
  }
}
