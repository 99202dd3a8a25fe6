import { remembered } from '../../common';
import type { Budget, NodeId } from '../../model';
import type { Bracket } from '../chance';
import type { Round } from '../effort';
import { type Evaluation, finished } from '../evaluation';
import type { StaticCircuit } from '../static/circuit';
import { offsetsOf, type Panel, SAMPLES, type Stretch, timesOf } from './integrals';
import { justAfter, justBefore, type Mode, type ModeState } from './modes';
import { addMode, clear, newTable, Signal, tableOf, voteOf } from './signals';
import type { Timeline, Whole } from './timeline';

/** Some module has only bounds, which a profile cannot carry. */
export class Inexact extends Error {}

/** Stretches repeat, so the passages of the first so many shapes of panel are kept. */
const MOST_SHAPES = 12;
/** After so many mean times, a mode with no tests has reached its limit in every digit. */
const SETTLED = 40;
/** A bracket this narrow counts as one value. */
const NARROW = 1e-7;

interface Visit extends Panel {
  readonly offsets: readonly number[];
  /** Equal for panels with equal offsets. */
  readonly shape: number;
  readonly isFirst: boolean;
}

/** The unavailability of some tops and their rates of coming up, for a whole panel at once. */
export class Profile {
  /** For each timeline, by module. */
  readonly signals: readonly ReadonlyMap<NodeId, Signal>[];
  private readonly steps: ((visit: Visit) => void)[] = [];
  /** Equal leaves share one. */
  private readonly leaves = new Map<string, Signal>();
  private readonly shapes = new Map<string, number>();
  private readonly tops: readonly Signal[];
  private readonly budget: Budget;
  private readonly spareTable = newTable();
  private stretch?: Stretch;

  /** With `long run`, times are places in the period of the tests. Only with `recovery` is that rate worked out. */
  constructor(
    timelines: readonly Timeline[],
    private readonly round: Round,
    private readonly purpose: 'mean' | 'long run' | 'recovery',
  ) {
    this.budget = timelines[0].evaluation.cache.context.budget;
    this.signals = timelines.map((timeline) => this.signalsOf(timeline));
    this.tops = timelines.map(({ evaluation }, at) =>
      this.signals[at].get(evaluation.decomposition.graph.top)!,
    );
  }

  /** Of each top. They hold until the next call. Throws `Inexact` and `Stopped`. */
  over(panel: Panel): readonly Signal[] {
    const { shapes, steps } = this;
    const key = `${panel.from} ${panel.to}`;
    const shape =
      shapes.size < MOST_SHAPES ? remembered(shapes, key, () => shapes.size) : (shapes.get(key) ?? -1);
    const visit = { ...panel, offsets: offsetsOf(panel), shape, isFirst: panel.stretch !== this.stretch };
    this.stretch = panel.stretch;
    this.budget.tick(steps.length >> 2);
    for (const step of steps) step(visit);
    return this.tops;
  }

  private signalsOf(timeline: Timeline): Map<NodeId, Signal> {
    const { decomposition } = timeline.evaluation;
    const signals = new Map<NodeId, Signal>();
    for (const id of timeline.modules) {
      const [recipe, modes, whole] = [
        decomposition.recipeOf(id),
        timeline.leaves.get(id),
        timeline.wholes.get(id),
      ];
      const inputs = recipe.children.map((child) => signals.get(child)!);
      if (whole) signals.set(id, this.ofWhole(timeline.evaluation, id, whole));
      else if (modes)
        signals.set(
          id,
          remembered(this.leaves, JSON.stringify(modes), () => this.ofLeaf(modes)),
        );
      else if (recipe.kind === 'vote') signals.set(id, this.ofVote(recipe.needs, inputs));
      else if (recipe.kind === 'circuit') signals.set(id, this.ofCircuit(recipe.circuit, inputs));
      else signals.set(id, { ...new Signal(), yes: inputs[0].no, no: inputs[0].yes });
    }
    return signals;
  }

  private ofLeaf(modes: readonly Mode[]): Signal {
    const signal = new Signal();
    const tables = modes.map((): Float64Array[] => []);
    const states: ModeState[] = [];
    this.steps.push(({ stretch: { start, length }, offsets, shape, isFirst }) => {
      const middle = start + length / 2;
      clear(signal);
      for (let at = 0; at < modes.length; at++) {
        const mode = modes[at];
        if (isFirst)
          states[at] =
            this.purpose === 'long run' ? mode.steadyStateAt(start, middle) : mode.stateAt(start, middle);
        const isSettled = mode.isNoticed && (mode.rate + mode.repair) * start > SETTLED;
        const table = isSettled
          ? undefined
          : shape < 0
            ? tableOf(mode, offsets, this.spareTable)
            : (tables[at][shape] ??= tableOf(mode, offsets));
        addMode(mode, states[at], table, signal, this.purpose === 'recovery');
      }
    });
    return signal;
  }

  private ofVote(needs: number, inputs: readonly Signal[]): Signal {
    if (needs === 1 && inputs.length === 1) return inputs[0];
    const signal = new Signal();
    if (needs > inputs.length) signal.no.fill(1);
    else this.steps.push(voteOf(needs, inputs, signal, this.purpose === 'recovery'));
    return signal;
  }

  /** It comes up at the sum of each child's Birnbaum factor times that child's rate. */
  private ofCircuit(circuit: StaticCircuit, inputs: readonly Signal[]): Signal {
    const { budget } = this;
    const [signal, diagram] = [new Signal(), circuit.diagram()!];
    const chances = circuit.variables;
    this.steps.push(() => {
      budget.tick(SAMPLES * (diagram.work - 1));
      for (let at = 0; at < SAMPLES; at++) {
        for (let cell = 0; cell < inputs.length; cell++) {
          chances.holds[cell] = inputs[cell].yes[at];
          chances.fails[cell] = inputs[cell].no[at];
        }
        ({ holds: signal.yes[at], fails: signal.no[at] } = diagram.ofRoot(chances));
        if (this.purpose !== 'recovery') continue;
        const factors = diagram.birnbaum(chances, budget);
        signal.recovery[at] = inputs.reduce(
          (sum, { recovery }, cell) => sum + factors[cell] * recovery[at],
          0,
        );
      }
    });
    return signal;
  }

  private ofWhole(evaluation: Evaluation, id: NodeId, { isRepaired, isStepwise }: Whole): Signal {
    const { purpose, round } = this;
    const signal = new Signal();
    const chanceAt = (time: number): Bracket['best'] =>
      valueOf(finished(evaluation.pass(id, time, round)).brackets.get(id)!);
    let isFlat = false;
    this.steps.push((visit) => {
      if (visit.isFirst && (isStepwise || purpose === 'long run')) {
        // The two ends tell whether a jump was not foreseen.
        const { start, length } = visit.stretch;
        const ends = purpose === 'long run' ? [Infinity] : [justAfter(start), justBefore(start + length)];
        const [first, last = first] = ends.map(chanceAt);
        signal.yes.fill(first.yes);
        signal.no.fill(first.no);
        isFlat = first.yes === last.yes;
      }
      if (isFlat) return;
      timesOf(visit).forEach((time, at) => {
        ({ yes: signal.yes[at], no: signal.no[at] } = chanceAt(time));
        if (purpose !== 'recovery' || !isRepaired) return;
        const snapshot = evaluation.courseOf(id)!.jointly(time, 'before');
        if (!snapshot) throw new Inexact();
        signal.recovery[at] = snapshot.recoveries.reduce((sum, { rate }) => sum + rate, 0);
      });
    });
    return signal;
  }
}

/** Throws `Inexact`. */
export function valueOf({ low, high, best, method }: Bracket): Bracket['best'] {
  const isNarrow =
    method !== 'estimate' &&
    high.yes - low.yes <= NARROW * low.yes &&
    low.no - high.no <= Math.max(NARROW * high.no, Number.EPSILON);
  if (method !== 'exact' && !isNarrow) throw new Inexact();
  return best;
}
