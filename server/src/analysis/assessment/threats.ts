// The attacks on one goal that a search for plans has seen. Each shows the risk to be at least so high under many plans.
import type { Attack, Engine } from '../../engine';
import { Constraint } from '../../geometry';
import {
  applyDefenses,
  type Defense,
  type Effect,
  meetsRatedBounds,
  POTENTIAL,
  ratingsOf,
  relevantNodes,
  riskOf,
  totalOf,
} from '../../model';
import { Influence } from '../defenses/influence';
import { easiestAttack } from './goals';

/** Tells the defenses of a plan, by their places in the list. */
export type IsOn = (index: number) => boolean;

/** A risk for each choice of the cutters, in a binary tree that grows as it is read. */
interface Risks {
  on?: Risks;
  off?: Risks;
  risk?: number;
}

export interface Threat {
  readonly steps: Attack['steps'];
  /** The defenses without which it may not exist. */
  readonly given: readonly number[];
  /** The defenses that may end it. */
  readonly enders: readonly number[];
  /** Those, and the defenses that raise one of its ratings. */
  readonly cutters: readonly number[];
  readonly risks: Risks;
}

export class Threats {
  readonly known: Threat[] = [];
  private readonly influence: Influence;
  /** For each defense, the part of it that raises ratings. */
  private readonly raisers: readonly Defense[];
  /** The defenses that can affect the goal. */
  private readonly relevant: readonly number[];
  /** The sets of those under which the known threats give the true risk. */
  private readonly settled = new Set<string>();

  constructor(
    private readonly engine: Engine,
    defenses: readonly Defense[],
  ) {
    const nodes = new Set(relevantNodes(engine.problem.model));
    const only = (test: (effect: Effect) => boolean): Defense[] =>
      defenses.map((defense) => ({
        ...defense,
        effects: defense.effects.filter((effect) => nodes.has(effect.node) && test(effect)),
      }));
    this.raisers = only(({ kind }) => kind === 'raise');
    this.influence = new Influence(
      engine,
      only(({ kind }) => kind !== 'raise'),
      POTENTIAL,
    );
    this.relevant = [...defenses.keys()].filter((index) => this.defenseAt(index).effects.length > 0);
  }

  /** The least risk that a threat leaves under any plan that has all that `isSure` and nothing but what `isOn`. */
  riskOf(threat: Threat, isSure: IsOn, isOn = isSure): number {
    if (!threat.given.every(isSure)) return 0;
    let risks = threat.risks;
    for (const index of threat.cutters) risks = isOn(index) ? (risks.on ??= {}) : (risks.off ??= {});
    return (risks.risk ??= threat.enders.some(isOn)
      ? 0
      : this.riskAfter(threat, threat.cutters.filter(isOn)));
  }

  /** The same for the goal, as far as the known threats tell. */
  leastRisk(isSure: IsOn, isOn = isSure): number {
    return this.known.reduce((most, threat) => Math.max(most, this.riskOf(threat, isSure, isOn)), 0);
  }

  /** The goal's true risk under a plan. Where the known threats fall short of it, one more becomes known. */
  trueRisk(isOn: IsOn): number {
    const bought = this.relevant.filter(isOn);
    const key = bought.join();
    const attack = this.settled.has(key) ? undefined : this.attackAbove(this.leastRisk(isOn), bought);
    this.settled.add(key);
    if (attack) this.known.push(this.threatOf(attack, isOn));
    return this.leastRisk(isOn);
  }

  private attackAbove(risk: number, bought: readonly number[]): Attack | undefined {
    const { model, filters } = this.engine.problem;
    const harmless = model.bands!.find(({ from }) => riskOf(model, model.top, from) <= risk);
    if (harmless === model.bands![0]) return undefined;
    const bounds = harmless ? [Constraint.on(totalOf(POTENTIAL), '<', harmless.from)] : [];
    const defenses = bought.map((index) => this.defenseAt(index));
    return easiestAttack(
      this.engine.with({ model: applyDefenses(model, defenses), filters: [...filters, ...bounds] }),
    );
  }

  private threatOf(attack: Attack, isOn: IsOn): Threat {
    const { steps } = attack;
    const enders = this.influence.cuttersOf(attack).flatMap(({ index }) => (isOn(index) ? [] : index));
    const own = ratingsOf(this.engine.problem.model, steps);
    const raises = (effect: Effect): boolean =>
      effect.kind === 'raise' && steps.includes(effect.node) && effect.amount.gt(own.get(effect.attribute)!);
    return {
      steps,
      given: this.influence.mayOpen.filter(isOn),
      enders,
      cutters: this.relevant.filter(
        (index) => enders.includes(index) || this.raisers[index].effects.some(raises),
      ),
      risks: {},
    };
  }

  private riskAfter({ steps }: Threat, raising: readonly number[]): number {
    const { problem, budget } = this.engine;
    budget.tick(10 + (problem.model.nodes.length >> 5));
    const model = applyDefenses(
      problem.model,
      raising.map((index) => this.raisers[index]),
    );
    const isLeft = meetsRatedBounds(model, steps, problem.filters);
    return riskOf(model, model.top, isLeft ? ratingsOf(model, steps).get(POTENTIAL)! : null);
  }

  private defenseAt(index: number): Defense {
    const defense = this.influence.defenses[index];
    return { ...defense, effects: [...defense.effects, ...this.raisers[index].effects] };
  }
}
