import {
  type Constraint,
  type Extended,
  type Linear,
  Polyhedron,
  simplifyUnion,
  type Union,
  unionInfimum,
} from '../../geometry';
import { type NodeId, TIME, totalOf, type Weights } from '../../model';
import type { Scenario } from '../answers';
import type { Engine } from '../engine';
import { lowest, turned, turnedLinear } from '../measures';
import { measuresOf } from '../setting';
import { inDomain, meets, regionsOf, TIME_VARIABLE } from '../timing/regions';
import { numericLow, timeSetKey } from '../timing/span';
import { flatNodes, type Success } from './success';

/** A scenario that passes the filters. What is costly about it is worked out when asked for. */
export class Attack {
  private readonly scores = new Map<string, Extended>();
  private cachedRegions?: Union;

  private constructor(
    private readonly engine: Engine,
    readonly steps: readonly NodeId[],
    readonly success: Success,
    /** The filters, for its totals. */
    private readonly bounds: Polyhedron,
  ) {}

  static withSteps(engine: Engine, steps: readonly NodeId[]): Attack[] {
    const { filters, model } = engine.setting;
    return engine.evaluator.successes(steps).flatMap((success) => {
      const bounds = boundsFor(filters, model.weights, success.totals);
      return meets(success.times, bounds, engine.timing) ? [new Attack(engine, steps, success, bounds)] : [];
    });
  }

  /** Over `total_time` and the parameters. They do not repeat the engine's domain, and some may be empty. */
  get regions(): Union {
    return (this.cachedRegions ??= regionsOf(this.success.times).map((region) => region.and(this.bounds)));
  }

  /** The gates that count and the leaves that are forced, of the model as it was asked about. */
  get counted(): NodeId[] {
    return flatNodes(this.success.counted).filter((id) => id < this.engine.setting.model.nodes.length);
  }

  get totals(): Weights {
    return new Map(this.engine.setting.model.weights.map((name) => [name, this.total(name)]));
  }

  total(measure: string): Linear {
    return measure === TIME
      ? TIME_VARIABLE
      : this.success.totals[this.engine.setting.model.weights.indexOf(measure)];
  }

  /** Its best value of a measure, turned so that lower is better. */
  score(measure: string): Extended {
    if (!this.scores.has(measure)) this.scores.set(measure, this.findScore(measure));
    return this.scores.get(measure)!;
  }

  best(measure: string): Extended {
    return turned(measure, this.score(measure));
  }

  toScenario(): Scenario {
    const { engine, steps, counted } = this;
    const { model, assumptions, narrowing } = engine.setting;
    const regions = engine.remembered(`regions ${timeSetKey(this.success.times)} ${this.bounds.key}`, () => {
      engine.budget.tick(100 * this.regions.length);
      return simplifyUnion(
        this.regions.map((region) => region.and(narrowing)),
        assumptions,
      );
    });
    return {
      steps,
      forced: counted.filter((id) => model.nodes[id].kind === 'leaf'),
      gates: counted.filter((id) => model.nodes[id].kind !== 'leaf'),
      totals: this.totals,
      best: new Map(measuresOf(model).map((measure) => [measure, this.best(measure)])),
      regions,
    };
  }

  private findScore(measure: string): Extended {
    const { domain, setting, budget } = this.engine;
    const objective = turnedLinear(measure, this.total(measure));
    if (objective.isConstant) return objective.constant;
    if (this.bounds === Polyhedron.universe) {
      const low = measure === TIME && numericLow(this.success.times);
      if (low) return low;
      if (measure !== TIME && setting.narrowing === Polyhedron.universe) return lowest(objective, domain);
    }
    budget.tick(30 * this.regions.length);
    return unionInfimum(inDomain(this.regions, domain, objective.terms.keys()), objective)!.value;
  }
}

/** What filters on totals ask of the time and the parameters, when the weights add up to these totals. */
export function boundsFor(
  filters: readonly Constraint[],
  weights: readonly string[],
  totals: readonly Linear[],
): Polyhedron {
  if (filters.length === 0) return Polyhedron.universe;
  const values = new Map(weights.map((name, index) => [totalOf(name), totals[index]]));
  return Polyhedron.of(filters.map((filter) => filter.substitute(values)));
}
