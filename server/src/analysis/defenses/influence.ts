// What each defense can do to the best attack in one measure, as far as that can be told without a search.
import { type Attack, beforeRedundancy, type Engine } from '../../engine';
import { Linear, ONE, type Rational, sign, ZERO } from '../../geometry';
import {
  COST,
  type Defense,
  doubtedBy,
  type Effect,
  type Hardening,
  hardeningsOf,
  measureNamed,
  type NodeId,
  POTENTIAL,
  slowedBy,
  addedBy,
  TIME,
  TOTAL_TIME,
  totalOf,
  wantsLow,
  weightNames,
} from '../../model';
import { isPlainlyMonotone, openingNodes, unsettlingNodes } from './blocking';
import { Delays } from './delays';
import type { Headroom } from './headroom';

/** The most that something can add to an attack's score. */
interface Gain {
  /** Absent where it may end the attack. */
  readonly amount?: Rational;
  /** Set where it adds just that, whatever else is deployed. */
  readonly isExact?: boolean;
}

/** A defense that can change an attack, by its place in the list. */
export type Cutter = Gain & { readonly index: number };

/** Defenses go by their places in the list. */
export class Influence {
  /** The defenses, with only those effects that can change the best attack. */
  readonly defenses: readonly Defense[];
  /** Those whose deployment may make a new attack possible, or an old one better. */
  readonly mayOpen: readonly number[];
  /** Whether the gates' logic alone decides which attacks there are, whatever is deployed. */
  private readonly isByLogic: boolean;
  private readonly unsettling: ReadonlySet<NodeId>;
  private readonly opening: ReadonlySet<NodeId>;
  /** Whether a hardening can move an accident across a bound, and so decide whether a scenario is an attack. */
  private readonly movesAccidents: boolean;
  private readonly factors: readonly Hardening[];
  private cachedDelays?: Delays;

  constructor(
    private readonly engine: Engine,
    defenses: readonly Defense[],
    private readonly measure: string,
  ) {
    const hardenings = defenses.flatMap(hardeningsOf);
    this.factors = hardenings.filter(({ kind }) => kind === 'scale');
    const { model, filters, uncoveredWithin } = engine.problem;
    this.movesAccidents =
      !!uncoveredWithin && !engine.structure.isTree && beforeRedundancy(model, filters).length > 0;
    const keepsCostsPlain = (effect: Hardening): boolean =>
      effect.attribute !== COST ||
      (this.changeAloneBy(effect)?.lt(ZERO) === false &&
        (model.nodes[effect.node].kind === 'leaf' || engine.structure.modules.has(effect.node)));
    this.isByLogic =
      [COST, TIME].includes(measure) && isPlainlyMonotone(engine) && hardenings.every(keepsCostsPlain);
    this.unsettling = this.isByLogic ? new Set() : unsettlingNodes(engine, measure, slowedBy(defenses));
    this.opening = openingNodes(engine, measure);
    this.defenses = defenses.map((defense) => ({
      ...defense,
      effects: [
        ...defense.effects.filter((effect) =>
          effect.kind === 'block' ? !defense.chance : this.matters(effect),
        ),
        ...doubtedBy(engine.problem.model, defense).map((node): Effect => ({ kind: 'block', node })),
      ],
    }));
    this.mayOpen = [...defenses.keys()].filter((index) =>
      this.defenses[index].effects.some((effect) => this.opens(effect)),
    );
  }

  /** The attack stays as it is under any of the others. With `headroom`, a gain is that over the attacks like it. */
  cuttersOf(attack: Attack, headroom?: Headroom): Cutter[] {
    const { isTree, model } = this.engine.structure;
    const steps = new Set(attack.steps);
    const counted = new Set([...steps, ...attack.counted]);
    let isDelayed: ((leaf: NodeId) => boolean) | undefined;
    const gainOf = (effect: Effect): Gain | undefined => {
      const { node } = effect;
      if (effect.kind === 'block') return this.unsettling.has(node) || counted.has(node) ? {} : undefined;
      if (effect.kind === 'raise') return steps.has(node) ? {} : undefined;
      const isFiltered = this.filtersOn(effect).length > 0;
      if (isFiltered && this.movesAccidents) return {};
      if (effect.attribute === TIME) {
        if (!(isDelayed ??= this.delays.reaches(attack))(node)) return undefined;
        return !isFiltered && this.delays.onlySlows(node) ? { amount: effect.amount } : {};
      }
      if (!counted.has(node)) return undefined;
      const change = this.changeBy(effect);
      if (isFiltered || !change) return {};
      const amount = this.turned(change);
      return sign(amount) < 0
        ? undefined
        : { amount, isExact: steps.has(node) || (isTree && model.nodes[node].kind === 'gate') };
    };
    return this.defenses.flatMap(({ effects }, index) => {
      const gains = effects.flatMap((effect) => {
        const gain = gainOf(effect);
        const most = gain && headroom?.(effect.node);
        return most && !gain.amount?.lt(most) ? { ...gain, amount: most } : (gain ?? []);
      });
      if (gains.length === 0) return [];
      if (gains.some(({ amount }) => !amount)) return { index };
      const amount = gains.reduce((sum, gain) => sum.add(gain.amount!), ZERO);
      return {
        index,
        amount,
        isExact: gains.every(({ isExact }) => isExact) && !this.mayOpen.includes(index),
      };
    });
  }

  private get delays(): Delays {
    return (this.cachedDelays ??= new Delays(this.engine, this.measure));
  }

  private matters(effect: Hardening): boolean {
    const { kind, node, attribute, amount } = effect;
    if (kind === 'raise')
      return [attribute, POTENTIAL].some(
        (name) => name === this.measure || this.filtersOn({ ...effect, attribute: name }).length > 0,
      );
    if (amount.equals(kind === 'add' ? ZERO : ONE)) return false;
    if (attribute === TIME) return !(this.isByLogic && this.measure === COST) && this.delays.matters(node);
    const isWeight = weightNames(this.engine.problem.model).includes(attribute);
    return isWeight && (attribute === this.measure || this.filtersOn(effect).length > 0);
  }

  private opens(effect: Effect): boolean {
    const { node } = effect;
    if (effect.kind === 'block') return this.unsettling.has(node) || this.opening.has(node);
    if (effect.kind === 'raise') return false;
    if (this.movesAccidents && this.filtersOn(effect).length > 0) return true;
    if (effect.attribute === TIME) return !this.delays.onlySlows(node);
    const change = this.changeAloneBy(effect);
    if (!change) return true;
    const eases = this.filtersOn(effect).some((coefficient) => sign(change.mul(coefficient)) > 0);
    return eases || (effect.attribute === this.measure && sign(this.turned(change)) < 0);
  }

  /** The coefficient of the total that it changes, in each filter that reads it. */
  private filtersOn({ attribute }: Hardening): bigint[] {
    const total = attribute === TIME ? TOTAL_TIME : totalOf(attribute);
    return this.engine.problem.filters
      .map((filter) => filter.coefficient(total))
      .filter((each) => each !== 0n);
  }

  /** What it adds to its node's weight, unless that depends on a parameter or on other defenses. */
  private changeBy(effect: Hardening): Rational | undefined {
    const isRival = (other: Hardening): boolean =>
      other !== effect && other.node === effect.node && other.attribute === effect.attribute;
    return effect.kind === 'scale' && this.factors.some(isRival) ? undefined : this.changeAloneBy(effect);
  }

  /** The same with no other factor bought. Those can make it larger or smaller, but cannot turn its sign. */
  private changeAloneBy({ kind, node, attribute, amount }: Hardening): Rational | undefined {
    if (kind === 'add') return amount;
    const { nodes, applied = [] } = this.engine.problem.model;
    const weight = nodes[node].weights.get(attribute) ?? Linear.zero;
    const earlier = applied.flatMap(hardeningsOf).filter((each) => each.node === node);
    return weight.isConstant
      ? weight.constant.sub(addedBy(earlier, attribute)).mul(amount.sub(ONE))
      : undefined;
  }

  private turned(change: Rational): Rational {
    return wantsLow(measureNamed(this.engine.problem.model, this.measure)) ? change : change.neg();
  }
}
