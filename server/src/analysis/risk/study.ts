import { ascending, NONE, remembered } from '../../common';
import type { Problem } from '../../engine';
import { Linear, type Point, type Polyhedron, type Rational, toNumber, ZERO } from '../../geometry';
import {
  actedOnBy,
  type Annotation,
  Budget,
  cannotFail,
  chanceParametersIn,
  COST,
  hasRandomTime,
  hasRepair,
  hasType,
  isRateDependency,
  isUncertain,
  type Leaf,
  type Metric,
  type Model,
  type NodeId,
  parametersOf,
  unaidedNodes,
} from '../../model';
import { Chances, type Figure, type LeafLaw, type Time as SolverTime } from '../../probability';
import { FLAGS } from '../controls';
import { problemOf } from '../problem';
import { QuestionError, RefusalError, type Time } from '../question';
import { admitted, checkAdmissible } from './admission';
import type { Basis } from '../answers';
import type { AttackerChoice, Attempt, ChanceAnswer } from './answers';
import { Freedom, skipping } from './choices/freedom';
import { Polarity } from './choices/polarity';
import { ModelShape } from './choices/structure';
import { withCoins } from './coins';
import { lawOf, least, attributeAt } from './laws';
import { isMean, metricFor, type TimedQuestion, timeFor } from './mission';
import { withStepsUntried } from './untried';
import { checkNegations, checkUpkeep } from './upkeep';
import { chanceWiring } from './wiring';

/** For a leaf that stands for a forced gate, or that cannot affect the top and so needs no usable values. */
const IDLE: LeafLaw = { law: { kind: 'fixed', time: ZERO }, prob: 0 };

export function solverTime(time: Time): SolverTime {
  return time === 'inf' ? Infinity : time;
}

/** A model made ready for a question about probabilities. Making it throws `RefusalError` or `QuestionError`. */
export class Study {
  readonly problem: Problem;
  readonly model: Model;
  readonly time: Time;
  readonly metric: Metric;
  /**
   * Set where the figure does not follow from those of the modules, as the searches by module assume: for a mean over
   * time, and with repair, an `rdep` or a negation. Each choice is then tried on the whole model.
   */
  readonly isWhole: boolean;
  /** The leaves that can affect the top, in file order. */
  readonly leaves: readonly NodeId[];
  /** The other leaves, as far as their laws need no parameter or `rdep`, and have no bad value. */
  readonly idleLeaves: readonly NodeId[];
  /** The leaves and gates with a cost, which happen only if they are attempted. */
  readonly steps: readonly NodeId[];
  /** The allowed values of the parameters. */
  readonly domain: Polyhedron;
  readonly structure: ModelShape;
  /** A node that has a cost, though the attacker cannot leave it out. */
  private readonly unpriceable?: NodeId;
  private cachedPolarity?: Polarity;
  private readonly freedoms = new Map<boolean, Freedom>();
  private readonly relevant: ReadonlySet<NodeId>;
  private readonly laws = new Map<NodeId, LeafLaw>();
  private readonly solvers = new Map<NodeId, Chances>();

  /**
   * @param sibling A study of the same question at other values, whose diagrams can serve again.
   * @param replaced Laws in the place of those that the attributes give.
   */
  constructor(
    readonly source: Model,
    readonly question: TimedQuestion,
    readonly budget = new Budget(question.limits),
    sibling?: Study,
    replaced?: ReadonlyMap<NodeId, LeafLaw>,
  ) {
    const problem = withStepsUntried(problemOf(admitted(source, question), question));
    this.problem = { ...problem, model: withCoins(problem.model) };
    const model = (this.model = this.problem.model);
    this.structure = new ModelShape(model, chanceWiring(model));
    this.relevant = new Set(this.structure.wiring.nodes);
    checkAdmissible(model, this.relevant, question);
    checkUpkeep(this.structure, this.relevant, question);
    const metric = (this.metric = metricFor(model, question));
    if (metric === 'unreliability' || metric === 'frequency')
      checkNegations(this.structure, metric, question);
    const domain = (this.domain = this.problem.assumptions.and(this.problem.narrowing));
    if (domain.isEmpty()) throw new QuestionError("No values meet the bounds and the model's assumptions.");
    this.leaves = ascending(this.relevant).filter((id) => source.nodes.at(id)?.kind === 'leaf');
    const flawed = new Set(model.badValues?.map(({ node }) => node));
    const hastened = new Set(
      model.nodes.flatMap((node, id) => (isRateDependency(node) ? actedOnBy(model, id) : NONE)),
    );
    this.idleLeaves = source.nodes.flatMap((node, id) =>
      node.kind === 'leaf' &&
      !this.relevant.has(id) &&
      !flawed.has(id) &&
      !hastened.has(id) &&
      parametersOf(node.chances).length === 0
        ? [id]
        : [],
    );
    const coins = [...this.relevant].filter(
      (id) => id >= problem.model.nodes.length && model.nodes[id].kind === 'leaf',
    );
    this.readLaws(domain, coins);
    for (const [id, law] of replaced ?? NONE) this.laws.set(id, law);
    this.time = timeFor(model, question);
    this.isWhole =
      isMean(metric) ||
      [...this.relevant].some((id) => {
        const { modes, restored, factors } = this.lawOf(id);
        return (
          (modes ?? restored ?? factors) !== undefined ||
          this.structure.canComeUp(id) ||
          hasType(model.nodes[id], 'not')
        );
      });
    const unaided = unaidedNodes(this.structure.wiring);
    const isUnavoidable = (id: NodeId): boolean =>
      model.nodes[id].kind === 'leaf' ? cannotFail(model.nodes[id]) : unaided.has(id);
    const costly = ascending(this.relevant).filter((id) => {
      const node = model.nodes[id];
      const cost = node.weights.get(COST);
      return node.kind === 'leaf' ? cost && !node.onlyForced : node.kind === 'gate' && cost?.isZero === false;
    });
    this.steps = costly.filter((id) => !isUnavoidable(id));
    this.unpriceable = costly.find((id) => isUnavoidable(id) && !this.costOf(id).isZero);
    if (sibling) this.solvers.set(model.top, sibling.chances().with({ laws: this.laws }));
  }

  get polarity(): Polarity {
    return (this.cachedPolarity ??= new Polarity(
      this.structure,
      this.metric === 'frequency' && this.structure.canComeUp(this.model.top),
    ));
  }

  /** With nothing blocked or withheld but what the question says. */
  get given(): { time: Time; blocked: readonly NodeId[]; withheld: readonly NodeId[] } {
    return { time: this.time, blocked: NONE, withheld: NONE };
  }

  /** @param isPriced Whether costs matter, as they do under a budget. */
  freedom(isPriced: boolean): Freedom {
    return remembered(this.freedoms, isPriced, () => new Freedom(this, isPriced));
  }

  /** For a question that reads what an attempt costs. Throws `RefusalError` where that has no meaning. */
  pricedFreedom(): Freedom {
    if (this.unpriceable === undefined) return this.freedom(true);
    const { name, origin } = this.model.nodes[this.unpriceable];
    throw new RefusalError(
      `"${name}" has a cost, but \`fails=never\` lets it succeed without an attempt, so attempts cannot be priced. Remove one of the two.`,
      origin,
    );
  }

  /** Undefined where a parameter lets it fall without end. */
  leastCostOf(step: NodeId): Rational | undefined {
    return least(this.costOf(step), this.domain);
  }

  /** The leaf's law before any choice. Without a random time, the leaf takes the least that it can. */
  lawOf(leaf: NodeId): LeafLaw {
    return this.laws.get(leaf) ?? IDLE;
  }

  /** The leaf's law with the duration that the attacker chose, whether or not it is attempted. */
  lawUnder(leaf: NodeId, { durations, values }: AttackerChoice): LeafLaw {
    const time = durations.get(leaf);
    if (!time) return this.lawOf(leaf);
    const limit = this.leaf(leaf).maxTime?.substitute(values);
    return {
      ...this.lawOf(leaf),
      law: { kind: 'fixed', time },
      ...(limit?.isConstant && { forcedUntil: limit.constant }),
    };
  }

  /** The solver for the top, or for a module taken as the top, with every step attempted. */
  chances(top = this.model.top): Chances {
    return remembered(this.solvers, top, () => {
      const model = top === this.model.top ? this.model : { ...this.model, top };
      const chances = this.chancesOf(model);
      const [refusal] = [...chances.refusals, ...chances.unfollowed];
      if (refusal) throw new RefusalError(refusal.message, refusal.origin);
      return chances;
    });
  }

  /** The solver for a model that was derived from the study's, and has the same leaves. */
  chancesOf(model: Model): Chances {
    return Chances.of(model, (leaf) => this.lawOf(leaf), this.budget, {
      metric: this.metric,
      onProgress: this.question.onProgress,
    });
  }

  /** The solver for a relaxation, which gives upper bounds. A leaf with `dorm` above 1 takes no time there. */
  ceilingOf(relaxation: Model): Chances {
    const hasty = this.leaves.filter((id) => this.lawOf(id).dorm?.gt(1));
    const durations = new Map(hasty.map((id) => [id, ZERO]));
    return this.under({ ...skipping([]), durations }, this.chancesOf(relaxation));
  }

  /** Applies a choice to a solver. A leaf that is skipped can still be forced, and a skipped gate is blocked. */
  under(choice: AttackerChoice, chances = this.chances()): Chances {
    const { skipped, durations } = choice;
    if (skipped.length + durations.size === 0) return chances;
    const isLeaf = (id: NodeId): boolean => this.model.nodes[id].kind === 'leaf';
    const laws = new Map([...durations.keys()].map((id) => [id, this.lawUnder(id, choice)]));
    for (const id of skipped)
      if (isLeaf(id)) laws.set(id, { ...this.lawUnder(id, choice), onlyForced: true });
    return chances.with({ laws, blocked: skipped.filter((id) => !isLeaf(id)) });
  }

  attemptOf({ skipped, values }: AttackerChoice): Attempt {
    const left = new Set(skipped);
    const steps = this.steps.filter((step) => !left.has(step));
    return {
      cost: Linear.sum(steps.map((step) => this.costOf(step))).at(values),
      steps: this.inSource(steps),
    };
  }

  /**
   * What is worth telling of a choice, if anything.
   * @param isPriced Whether its attempt is told too, which says what is skipped.
   */
  told({ skipped, durations, values }: AttackerChoice, isPriced: boolean): AttackerChoice | undefined {
    const left = new Set(skipped);
    const longer = [...durations].filter(
      ([id, time]) => !left.has(id) && !time.equals(this.leaf(id).minTime.at(values)),
    );
    const told = {
      skipped: isPriced ? [] : this.inSource(skipped),
      durations: new Map(longer.sort(([a], [b]) => a - b)),
      values,
    };
    return told.skipped.length + longer.length + values.size > 0 ? told : undefined;
  }

  figureOf(chances: Chances, time = this.time): Figure {
    return chances.at([solverTime(time)])[0];
  }

  /** The fields that every answer about probability has. */
  answer(figures: readonly Pick<Figure, 'complete' | 'stopped'>[]): ChanceAnswer {
    const unfinished = figures.filter(({ complete }) => !complete);
    const stopped = unfinished.find((figure) => figure.stopped)?.stopped;
    const { assumptions } = this.problem;
    return {
      assumptions,
      basis: this.basis(),
      complete: unfinished.length === 0,
      ...(stopped && { stopped }),
    };
  }

  basis(): Basis {
    const { model, question, leaves } = this;
    const isFree = (id: NodeId): boolean =>
      this.freedom(true).costOf(id).isZero && this.polarity.ofSuccess(id) === 'helps';
    const { structure } = this;
    return {
      metric: this.metric,
      time: this.time,
      isTimeDefault: !question.time && !model.mission,
      certain: leaves.filter(
        (id) => !isUncertain(this.leaf(id)) && !this.leaf(id).onlyForced && !this.leaf(id).neverFails,
      ),
      overruled: leaves.filter((id) => hasRandomTime(this.leaf(id)) && !this.leaf(id).minTime.isZero),
      dormancy: this.solvers.get(model.top)?.assumedDormancy ?? new Map(),
      freeSteps: this.inSource(this.steps.filter(isFree)),
      costlyGates: this.inSource(this.steps.filter((id) => model.nodes[id].kind === 'gate')),
      ignoresRepair: question.withoutRepair === true && hasRepair(this.source),
      followsRepair: leaves.some((id) => structure.canComeUp(id)),
      freesSharedSpares: structure.wiring.nodes.some(
        (id) => hasType(model.nodes[id], 'claim') && structure.canComeUp(id),
      ),
    };
  }

  private costOf(step: NodeId): Linear {
    return this.model.nodes[step].weights.get(COST)!;
  }

  /** In file order. A gate that an FDEP can force has its cost on a node that was added, under the same name. */
  private inSource(ids: readonly NodeId[]): NodeId[] {
    const { nodes } = this.source;
    const original = (id: NodeId): NodeId =>
      nodes.findIndex(({ name }) => name === this.model.nodes[id].name);
    return ascending(ids.map((id) => (id < nodes.length ? id : original(id))));
  }

  private leaf(id: NodeId): Leaf {
    return this.model.nodes[id] as Leaf;
  }

  private readLaws(domain: Polyhedron, coins: readonly NodeId[]): void {
    const values: Point = new Map(
      this.model.parameters.flatMap(({ name, low, high }) => (low && high?.equals(low) ? [[name, low]] : [])),
    );
    const { nodes } = this.model;
    const rates = [...nodes.keys()].filter(
      (id) =>
        isRateDependency(nodes[id]) && actedOnBy(this.model, id).some((leaf) => this.relevant.has(leaf)),
    );
    const used = new Set([...this.leaves, ...rates].flatMap((id) => chanceParametersIn(nodes[id])));
    const unset = [...used].filter((name) => !values.has(name));
    if (unset.length > 0) {
      const [which, each] = unset.length === 1 ? ['parameter', 'it'] : ['parameters', 'each'];
      throw new QuestionError(
        `The probability depends on the ${which} ${unset.join(', ')}. Give ${each} a value${(this.question.controls ?? FLAGS).value(unset[0])}.`,
      );
    }
    for (const id of [...this.leaves, ...this.idleLeaves, ...coins])
      this.laws.set(id, lawOf(this.leaf(id), values, domain));
    for (const id of rates) {
      const { name, factor } = nodes[id] as Annotation;
      const value = toNumber(attributeAt({ name, chances: { lambda: factor } }, 'lambda', values, 'rdep')!);
      for (const leaf of actedOnBy(this.model, id))
        this.laws.set(leaf, {
          ...this.lawOf(leaf),
          factors: new Map(this.lawOf(leaf).factors).set(id, value),
        });
    }
  }
}
