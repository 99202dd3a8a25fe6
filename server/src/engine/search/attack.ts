import { remembered } from '../../common';
import {
  type Extended,
  Linear,
  type Polyhedron,
  type Rational,
  type Union,
  unionIncludes,
  unionInfimum,
} from '../../geometry';
import {
  measureNamed,
  measureNames,
  type NodeId,
  ratingsOf,
  TIME,
  totalledNames,
  turned,
  turnedLinear,
  type Weights,
} from '../../model';
import { boundsFor } from '../candidates/filters';
import type { Passes } from '../passes/passes';
import { flatNodes, type Success, totalsKey } from '../success';
import { type TimeForms, timeFormsOf } from '../times/closed-form';
import { earlyRegions, inDomain, isParameter, meets, TIME_VARIABLE } from '../times/regions';
import { timeSetKey } from '../times/span';

/** Runs with the same steps and the same totals are one scenario. */
export interface Scenario extends TimeForms {
  /** In file order, as are `forced` and `gates`. */
  readonly steps: readonly NodeId[];
  /** The leaves that count as forced in some run of it. */
  readonly forced: readonly NodeId[];
  /** The gates that count in some run of it. With sharing, it may also have gates that succeed with them and lose a race. */
  readonly gates: readonly NodeId[];
  /** One for each of the model's `totalledNames`. */
  readonly totals: Weights;
  /** For `time` and each weight, the best value for the attacker. */
  readonly best: ReadonlyMap<string, Extended>;
  /** Where to find a run with the best values: `regions`, or if that is null, `Attack.earlyRegions`. */
  readonly bestRegions: Union;
}

/** A scenario that passes the filters. What is costly about it is worked out when asked for. */
export class Attack {
  private readonly scores = new Map<string, Extended>();
  private cachedRegions?: Union;
  private cachedRatings?: ReadonlyMap<string, Rational>;

  private constructor(
    private readonly passes: Passes,
    readonly steps: readonly NodeId[],
    private readonly success: Success,
    /** What the filters ask of the time and the parameters, given this attack's totals. */
    private readonly bounds: Polyhedron,
  ) {}

  static withSteps(passes: Passes, steps: readonly NodeId[], filters = passes.problem.filters): Attack[] {
    return passes.evaluator.successes(passes.structure.root, steps).flatMap((success) => {
      const bounds = boundsFor(filters, passes.structure.weightNames, success.totals);
      return meets(success.times, bounds, passes.timing) ? [new Attack(passes, steps, success, bounds)] : [];
    });
  }

  /**
   * Polyhedra that give exactly the parameter values for which it can happen, and the earliest time for each. Later
   * times may be wrong. They do not repeat the domain, some may be empty, and they may have helper variables.
   */
  get earlyRegions(): Union {
    return (this.cachedRegions ??= earlyRegions(this.success.times, this.bounds, this.passes.timing));
  }

  /** The parameter values for which it can happen. They do not repeat the domain. */
  get parameterValues(): Union {
    return this.earlyRegions.map((region) =>
      region.eliminate([...region.variables].filter((name) => !isParameter(name))),
    );
  }

  /** Whether it can happen only for parameter values that are among these. */
  isCoveredBy(cover: Union): boolean {
    const variables = cover.flatMap((piece) => [...piece.variables]);
    return unionIncludes(cover, inDomain(this.parameterValues, this.passes.timing.domain, variables));
  }

  /** The gates and the forced leaves that may count, of the model as it was asked about. */
  get counted(): NodeId[] {
    return flatNodes(this.success.counted).filter((id) => id < this.passes.problem.model.nodes.length);
  }

  get totals(): Weights {
    return new Map(totalledNames(this.passes.problem.model).map((name) => [name, this.total(name)]));
  }

  /** Equal for equal totals. */
  get totalsKey(): string {
    return totalsKey(this.success.totals);
  }

  total(measure: string): Linear {
    if (measure === TIME) return TIME_VARIABLE;
    const { weightNames, model } = this.passes.structure;
    const weight = weightNames.indexOf(measure);
    if (weight >= 0) return this.success.totals[weight];
    return Linear.of((this.cachedRatings ??= ratingsOf(model, this.steps)).get(measure)!);
  }

  /** Its best value of a measure, turned so that lower is better. */
  score(measure: string): Extended {
    return remembered(this.scores, measure, () => this.findScore(measure));
  }

  best(measure: string): Extended {
    return turned(measureNamed(this.passes.problem.model, measure), this.score(measure));
  }

  toScenario(): Scenario {
    const { steps, counted, bounds } = this;
    const { problem, timing, timeForms } = this.passes;
    const { times } = this.success;
    const forms = remembered(timeForms, `${timeSetKey(times)} ${bounds.key}`, () =>
      timeFormsOf(times, bounds, problem, timing),
    );
    return {
      steps,
      forced: this.reallyForced(counted),
      gates: counted.filter((id) => problem.model.nodes[id].kind !== 'leaf'),
      totals: this.totals,
      best: new Map(measureNames(problem.model).map((measure) => [measure, this.best(measure)])),
      ...forms,
      bestRegions: forms.regions ?? this.earlyRegions.map((region) => region.and(problem.narrowing)),
    };
  }

  /** Of the nodes that may count, the leaves that some run with these totals forces, within the filters. */
  private reallyForced(counted: readonly NodeId[]): NodeId[] {
    const { structure, evaluator, timing } = this.passes;
    /** For a leaf in doubt, what has to count: the leaf, or the FDEP in tree form that forces it. */
    const doubts = new Map<NodeId, NodeId>();
    for (const id of counted) {
      if (structure.wiring.forcersOf(id).length > 0) doubts.set(id, id);
      if (!structure.modules.has(id)) for (const leaf of structure.forcedBy(id)) doubts.set(leaf, id);
    }
    const leaves = counted.filter((id) => structure.model.nodes[id].kind === 'leaf');
    if (doubts.size === 0) return leaves;
    const forcing = evaluator.forcing(this.steps);
    const isOwn = ({ totals, times }: Success): boolean =>
      totalsKey(totals) === this.totalsKey && meets(times, this.bounds, timing);
    return leaves.filter((leaf) => !doubts.has(leaf) || forcing(doubts.get(leaf)!).some(isOwn));
  }

  private findScore(measure: string): Extended {
    const { domain, budget } = this.passes.timing;
    const objective = turnedLinear(measureNamed(this.passes.problem.model, measure), this.total(measure));
    if (objective.isConstant) return objective.constant;
    budget.tick(30 * this.earlyRegions.length);
    return unionInfimum(inDomain(this.earlyRegions, domain, objective.terms.keys()), objective)!.value;
  }
}
