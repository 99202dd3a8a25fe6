import { postOrder, remembered } from '../common';
import { type Rational, rounded } from '../geometry';
import { type Budget, type Metric, type Model, type NodeId, Stopped, untilStopped } from '../model';
import { figureOf, judgedFigure, UNKNOWN, unknownFigure, withStop } from './chance';
import { directCausesOf, needsCycles } from './clusters';
import { Dormancy } from './dormancy';
import type { Setting } from './dynamic/system';
import { Evaluation, type Pass } from './evaluation';
import { Variants } from './variants';
import { importanceOf } from './importance';
import { addInnerGates } from './inner-gates';
import { numberOf } from './laws';
import { meanTimeOf, UNKNOWN_MEAN } from './mean-time';
import type { Decomposition } from './decomposition';
import type { Refusal } from './repair';
import { SolutionCache } from './solvers';
import { OverTime } from './states';
import type { Curves } from './states/curves';
import type { Changes, Figure, ImportanceFactors, LeafLaw, MeanTime, Options, Time } from './types';

/** For a low end of the unreliability, the unavailability is read just before this many tests. */
const MOST_PEAKS = 12;

/**
 * The probabilities of one model. Nothing is solved before it is asked for, and what is solved is kept.
 * No method but `curvesOf` throws `Stopped`: when the budget ends, figures are bounds that say so.
 */
export class Chances {
  private readonly setting: Setting;
  private readonly evaluations = new Map<Decomposition, Evaluation>();
  private readonly means = new Map<Evaluation, OverTime>();
  private cachedDormancy?: Dormancy;

  private constructor(
    private readonly variants: Variants,
    private readonly metric: Metric,
    private readonly laws: ReadonlyMap<NodeId, LeafLaw> = new Map(),
    private readonly blocked: ReadonlySet<NodeId> = new Set(),
  ) {
    this.setting = {
      lawOf: (leaf) => laws.get(leaf) ?? variants.lawOf(leaf),
      isBlocked: (id) => blocked.has(id) || variants.model.nodes[id].blocked === true,
    };
  }

  /** `laws` is asked only about leaves. */
  static of(model: Model, laws: (leaf: NodeId) => LeafLaw, budget: Budget, options: Options = {}): Chances {
    return new Chances(
      new Variants(model, model.top, laws, new SolutionCache(budget, options)),
      options.metric ?? 'unreliability',
    );
  }

  /**
   * The chances of several tops at the times that their one measure reads. Undefined unless all are exact, and for a
   * frequency or the long run of tests. Throws `Stopped`.
   */
  static curvesOf(all: readonly Chances[], time: Time): Curves | undefined {
    if (all.some(({ refusals }) => refusals.length > 0)) return undefined;
    if (all[0].metric === 'pfd')
      return OverTime.curvesOf(
        all.map((each) => each.overTime(time)),
        time as Rational,
      );
    const curves: Float64Array[] = [];
    for (const each of all) {
      if (!each.isOfOneTime(time)) return undefined;
      const { probability, method, stopped } = each.figureAt(time);
      if (stopped) throw new Stopped(stopped);
      if (method !== 'exact') return undefined;
      curves.push(Float64Array.of(probability));
    }
    return { curves, weights: Float64Array.of(1), figureOf: ([chance]) => Math.min(chance, 1) };
  }

  /** Those of the model, or overlapping spare modules. With any, every figure is the bounds 0 and 1. */
  get refusals(): Readonly<Dormancy['refusals']> {
    const { refusals } = this.variants.model;
    return refusals.length > 0 ? refusals : this.dormancy.refusals;
  }

  /** What a chain with cycles cannot follow, under any measure. The figures of the modules that hold it are 0 to 1. */
  get unfollowed(): readonly Refusal[] {
    let refusals: readonly Refusal[] = [];
    if (this.refusals.length === 0 && this.needsCycles)
      untilStopped(this.budget, () => (refusals = this.under('unavailability').evaluationAt(0).refusals));
    return refusals;
  }

  /** The leaves with a random time that can be dormant and have no `dorm`, with the value taken. */
  get assumedDormancy(): ReadonlyMap<NodeId, 0 | 1> {
    return this.dormancy.assumed;
  }

  /** The same model with changes. It shares the diagrams, the solved modules and the budget, and so is cheap. */
  with({ laws = new Map<NodeId, LeafLaw>(), blocked = [] }: Changes): Chances {
    return new Chances(
      this.variants,
      this.metric,
      new Map([...this.laws, ...laws]),
      new Set([...this.blocked, ...blocked]),
    );
  }

  /** The same model under another measure. It shares as much. */
  under(metric: Metric): Chances {
    return metric === this.metric ? this : new Chances(this.variants, metric, this.laws, this.blocked);
  }

  /** The first so many times before this one at which the unavailability may jump or bend. */
  instants(until: Rational, most: number): Rational[] {
    return this.under('unavailability').overTime(until).instants(until, most);
  }

  /** The top's figure at each time. That of a mean over time is a `Rational` above 0. */
  at(times: readonly Time[]): Figure[] {
    const figures = new Map<Time, Figure>();
    // The latest first, since the states that it needs serve the others too.
    for (const time of times.toSorted((a, b) => numberOf(b) - numberOf(a)))
      remembered(figures, time, () => this.figureAt(time));
    return times.map((time) => figures.get(time)!);
  }

  /**
   * The figure of the top, and of each gate below it or below a trigger that acts on it. A gate that is dormant or
   * starts late is taken as a top of its own. Those that the budget did not reach are absent.
   */
  ofGates(time: Time): Map<NodeId, Figure> {
    const { model, graph, cache } = this.variants;
    if (this.refusals.length > 0) return new Map([[graph.top, this.figureAt(time)]]);
    const evaluation = this.evaluationAt(time);
    const pass = this.isOfOneTime(time) ? evaluation.settle(graph.top, time) : undefined;
    const figures = new Map([[graph.top, pass ? stoppedFigure(pass, graph.top) : this.figureAt(time)]]);
    const known = new Map(pass?.brackets);
    if (pass) untilStopped(this.budget, () => addInnerGates(known, evaluation.decomposition, pass));
    for (const id of graph.read) {
      if (id === graph.top || model.nodes[id].kind !== 'gate') continue;
      const figure = figureOf(known.get(id) ?? UNKNOWN);
      if (figure.complete) figures.set(id, figure);
      else if (!untilStopped(this.budget, () => this.budget.poll())) {
        const [own] = new Chances(
          new Variants(model, id, (leaf) => this.setting.lawOf(leaf), cache),
          this.metric,
          undefined,
          this.blocked,
        ).at([time]);
        if (!own.stopped) figures.set(id, own);
      }
    }
    return figures;
  }

  /** For each leaf outside dynamic modules, in one pass. It is empty unless the top's figure is exact. */
  birnbaum(time: Time): Map<NodeId, ImportanceFactors> {
    let importance = new Map<NodeId, ImportanceFactors>();
    if (this.refusals.length > 0) return importance;
    if (!this.isOfOneTime(time))
      return this.metric === 'pfd' ? this.overTime(time).importance(time as Rational) : importance;
    const { top } = this.variants.graph;
    const evaluation = this.evaluationAt(time);
    const pass = evaluation.settle(top, time);
    if (stoppedFigure(pass, top).method !== 'exact') return importance;
    untilStopped(this.budget, () => (importance = importanceOf(evaluation.decomposition, pass, this.budget)));
    return importance;
  }

  meanTime(): MeanTime {
    if (this.refusals.length > 0) return UNKNOWN_MEAN;
    const first = this.under('unreliability');
    return meanTimeOf(first.evaluationAt(0), first.evaluationAt(Infinity), this.setting);
  }

  private get budget(): Budget {
    return this.variants.cache.context.budget;
  }

  private get needsCycles(): boolean {
    const { graph } = this.variants;
    const causes = postOrder([graph.top], (id) => directCausesOf(graph, this.dormancy, id));
    return causes.some(
      (id) => graph.elements[id].kind === 'leaf' && needsCycles(graph, id, this.setting.lawOf(id)),
    );
  }

  private get dormancy(): Dormancy {
    return (this.cachedDormancy ??= new Dormancy(this.variants.graph, (leaf) => this.setting.lawOf(leaf)));
  }

  private isOfOneTime(time: Time): boolean {
    return this.overTime(time).isOfOneTime(this.metric, time);
  }

  private overTime(time: Time): OverTime {
    const evaluation = this.evaluationAt(time);
    return remembered(this.means, evaluation, () => new OverTime(evaluation));
  }

  private evaluationAt(time: Time): Evaluation {
    const tense = this.metric === 'unreliability' ? 'first' : 'present';
    const decomposition = this.variants.decompositionFor(this.laws, this.blocked, time === Infinity, tense);
    return remembered(
      this.evaluations,
      decomposition,
      () => new Evaluation(decomposition, this.dormancy, this.setting, this.variants.cache),
    );
  }

  private figureAt(time: Time): Figure {
    if (this.refusals.length > 0) return unknownFigure(this.metric);
    if (!this.isOfOneTime(time)) return this.overTime(time).figureOf(this.metric, time);
    const { top } = this.variants.graph;
    const figure = stoppedFigure(this.evaluationAt(time).settle(top, time), top);
    const isOpen =
      this.metric === 'unreliability' && figure.method === 'bounds' && !figure.complete && !figure.stopped;
    return isOpen && this.needsCycles ? this.narrowed(figure, time) : figure;
  }

  /** Unreliability is at least each unavailability so far, and at most the expected number of failures. */
  private narrowed(figure: Figure, time: Time): Figure {
    const length = numberOf(time);
    if (length === 0 || length === Infinity) return figure;
    const end = typeof time === 'number' ? rounded(time) : time;
    const downs = this.under('unavailability').at([end, ...this.instants(end, MOST_PEAKS)]);
    const [{ range }] = this.under('frequency').at([end]);
    const low = Math.max(figure.range[0], ...downs.map((down) => down.range[0]));
    const high = Math.min(figure.range[1], range[1] * length);
    return judgedFigure(low, high, high, 'bounds');
  }
}

function stoppedFigure({ brackets, stopped }: Pass, module: NodeId): Figure {
  return withStop(figureOf(brackets.get(module)!), stopped);
}
