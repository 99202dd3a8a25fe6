import { ascending, remembered } from '../../common';
import type { Problem } from '../../engine';
import { type Point, type Polyhedron, type Rational, sign, ZERO } from '../../geometry';
import {
  type Budget,
  COST,
  hasRandomTime,
  isUncertain,
  type Leaf,
  type Model,
  type NodeId,
  parametersOf,
} from '../../model';
import { Chances, type Figure, type LeafLaw, type Time as SolverTime } from '../../probability';
import { FLAGS } from '../controls';
import { problemOf } from '../problem';
import { QuestionError, RefusalError, type Time } from '../question';
import { admitted, checkAdmissible } from './admission';
import type { Basis } from '../answers';
import type { ChanceAnswer } from './answers';
import { lawOf, least } from './laws';
import { type TimedQuestion, timeFor } from './mission';
import { chanceWiring } from './wiring';

/** For a leaf that stands for a forced gate, or that cannot affect the top and so needs no usable values. */
const IDLE: LeafLaw = { law: { kind: 'fixed', time: ZERO }, prob: 0 };

/** An attack step that must be paid for. Its cost is undefined where a parameter lets it fall without end. */
export interface PaidStep {
  readonly leaf: NodeId;
  readonly cost?: Rational;
}

export function solverTime(time: Time): SolverTime {
  return time === 'inf' ? Infinity : time;
}

/** A model made ready for a question about probabilities. Making it throws `RefusalError` or `QuestionError`. */
export class Study {
  readonly problem: Problem;
  readonly model: Model;
  readonly time: Time;
  /** The leaves that can affect the top, in file order. */
  readonly leaves: readonly NodeId[];
  /** The other leaves, as far as their laws need no parameter and have no bad value. */
  readonly idleLeaves: readonly NodeId[];
  readonly paidSteps: readonly PaidStep[];
  readonly freeSteps: readonly NodeId[];
  private readonly relevant: ReadonlySet<NodeId>;
  private readonly laws = new Map<NodeId, LeafLaw>();
  private readonly solvers = new Map<NodeId, Chances>();

  /** @param sibling A study of the same question at other values, whose diagrams can serve again. */
  constructor(
    source: Model,
    readonly question: TimedQuestion,
    readonly budget: Budget,
    sibling?: Study,
  ) {
    this.problem = problemOf(admitted(source, question), question);
    const model = (this.model = this.problem.model);
    this.relevant = new Set(chanceWiring(model).nodes);
    checkAdmissible(model, this.relevant, question);
    const domain = this.problem.assumptions.and(this.problem.narrowing);
    if (domain.isEmpty()) throw new QuestionError("No values meet the bounds and the model's assumptions.");
    this.leaves = ascending(this.relevant).filter((id) => source.nodes.at(id)?.kind === 'leaf');
    const flawed = new Set(model.badValues?.map(({ node }) => node));
    this.idleLeaves = source.nodes.flatMap((node, id) =>
      node.kind === 'leaf' &&
      !this.relevant.has(id) &&
      !flawed.has(id) &&
      parametersOf(node.chances).length === 0
        ? [id]
        : [],
    );
    this.readLaws(domain);
    this.time = timeFor(model, question);
    const steps = this.leaves.flatMap((leaf): PaidStep[] => {
      const { weights, onlyForced } = this.leaf(leaf);
      return weights.has(COST) && !onlyForced ? [{ leaf, cost: least(weights.get(COST)!, domain) }] : [];
    });
    const isFree = ({ cost }: PaidStep): boolean => cost !== undefined && sign(cost) === 0;
    this.paidSteps = steps.filter((step) => !isFree(step));
    this.freeSteps = steps.filter(isFree).map(({ leaf }) => leaf);
    if (sibling) this.solvers.set(model.top, sibling.chances().with({ laws: this.laws }));
  }

  lawOf(leaf: NodeId): LeafLaw {
    return this.laws.get(leaf) ?? IDLE;
  }

  /** With every step attempted, of the top or of a module taken as the top. */
  chances(top = this.model.top): Chances {
    return remembered(this.solvers, top, () => {
      const model = top === this.model.top ? this.model : { ...this.model, top };
      const { onProgress } = this.question;
      const chances = Chances.of(model, (leaf) => this.lawOf(leaf), this.budget, { onProgress });
      const [refusal] = chances.refusals;
      if (refusal) throw new RefusalError(refusal.message, refusal.line);
      return chances;
    });
  }

  /** The same chances, but that these leaves never succeed by themselves. */
  without(leaves: readonly NodeId[], chances = this.chances()): Chances {
    if (leaves.length === 0) return chances;
    return chances.with({ laws: new Map(leaves.map((id) => [id, { ...this.lawOf(id), onlyForced: true }])) });
  }

  figureOf(chances: Chances, time = this.time): Figure {
    return chances.at([solverTime(time)])[0];
  }

  /** What all answers have. */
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
    const hasCost = (id: NodeId): boolean => model.nodes[id].weights.get(COST)?.isZero === false;
    const hasRepair = !!model.repairModules?.length || leaves.some((id) => this.leaf(id).repaired === true);
    return {
      time: this.time,
      isTimeDefault: !question.time && !model.mission,
      certain: leaves.filter((id) => !isUncertain(this.leaf(id)) && !this.leaf(id).onlyForced),
      overruled: leaves.filter((id) => hasRandomTime(this.leaf(id)) && !this.leaf(id).minTime.isZero),
      dormancy: this.solvers.get(model.top)?.assumedDormancy ?? new Map(),
      freeSteps: this.freeSteps,
      costlyGates: ascending(this.relevant).filter((id) => model.nodes[id].kind === 'gate' && hasCost(id)),
      ignoresRepair: hasRepair,
    };
  }

  private leaf(id: NodeId): Leaf {
    return this.model.nodes[id] as Leaf;
  }

  private readLaws(domain: Polyhedron): void {
    const values: Point = new Map(
      this.model.parameters.flatMap(({ name, low, high }) => (low && high?.equals(low) ? [[name, low]] : [])),
    );
    const used = new Set(this.leaves.flatMap((id) => parametersOf(this.leaf(id).chances)));
    const unset = [...used].filter((name) => !values.has(name));
    if (unset.length > 0) {
      const [which, each] = unset.length === 1 ? ['parameter', 'it'] : ['parameters', 'each'];
      throw new QuestionError(
        `The probability depends on the ${which} ${unset.join(', ')}. Give ${each} a value${(this.question.controls ?? FLAGS).value(unset[0])}.`,
      );
    }
    for (const id of [...this.leaves, ...this.idleLeaves])
      this.laws.set(id, lawOf(this.leaf(id), values, domain));
  }
}
