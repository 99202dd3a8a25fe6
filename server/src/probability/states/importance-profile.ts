// The importance of every leaf, for a whole panel at once. It goes from the top down, as `importanceOf` does at one time.
import { remembered } from '../../common';
import type { NodeId } from '../../model';
import type { Round } from '../effort';
import { finished } from '../evaluation';
import { importanceFrom, importanceOf } from '../importance';
import type { StaticCircuit } from '../static/circuit';
import { counting } from '../static/votes';
import type { ImportanceFactors } from '../types';
import { type Panel, SAMPLES, type Stretch, timesOf } from './integrals';
import { Inexact, Profile } from './profile';
import { countIn, type Signal } from './signals';
import type { Timeline } from './timeline';

/** At each sample, the top's unavailability is `without + slope * p`, where p is that of some module. */
class Sensitivity {
  readonly slope = new Float64Array(SAMPLES);
  readonly without = new Float64Array(SAMPLES);

  /** Turns a gate's sensitivity to its input into the top's. */
  through(gate: Sensitivity): void {
    for (let at = 0; at < SAMPLES; at++) {
      this.without[at] = gate.without[at] + gate.slope[at] * this.without[at];
      this.slope[at] *= gate.slope[at];
    }
  }
}

type ImportanceRow = Record<keyof ImportanceFactors, Float64Array>;

export class ImportanceProfile {
  /** By leaf. They hold until the next call of `over`. */
  readonly rows = new Map<NodeId, ImportanceRow>();
  private readonly steps: ((panel: Panel) => void)[] = [];
  private readonly profile: Profile;

  constructor(
    private readonly timeline: Timeline,
    private readonly round: Round,
  ) {
    const { decomposition } = timeline.evaluation;
    this.profile = new Profile([timeline], round, 'mean');
    const [signals] = this.profile.signals;
    const sensitivities = new Map([[decomposition.graph.top, new Sensitivity()]]);
    sensitivities.get(decomposition.graph.top)!.slope.fill(1);
    for (const [id, own] of sensitivities) {
      const recipe = decomposition.recipeOf(id);
      if (timeline.wholes.has(id)) {
        if (recipe.kind !== 'dynamic') this.steps.push(this.ofWhole(id, own, signals.get(id)!));
      } else if (recipe.kind === 'leaf') {
        const [row, { yes }] = [this.rowOf(recipe.leaf), signals.get(id)!];
        this.steps.push(() => {
          for (let at = 0; at < SAMPLES; at++) write(row, at, yes[at], own.slope[at], own.without[at]);
        });
      } else {
        const inputs = recipe.children.map((child) => signals.get(child)!);
        const below = recipe.children.map((child) => sensitivities.set(child, new Sensitivity()).get(child)!);
        const onGate =
          recipe.kind === 'vote'
            ? onVote(recipe.needs, inputs, below)
            : recipe.kind === 'circuit'
              ? onCircuit(recipe.circuit, inputs, below)
              : () => onNegation(below[0]);
        this.steps.push(() => {
          onGate();
          for (const each of below) each.through(own);
        });
      }
    }
  }

  /** Throws `Inexact` and `Stopped`. */
  over(panel: Panel): void {
    this.profile.over(panel);
    this.timeline.evaluation.cache.context.budget.tick(this.steps.length);
    for (const step of this.steps) step(panel);
  }

  private ofWhole(id: NodeId, own: Sensitivity, { yes }: Signal): (panel: Panel) => void {
    const { evaluation, wholes } = this.timeline;
    let [within, stretch]: [Map<NodeId, ImportanceFactors>?, Stretch?] = [];
    return (panel) => {
      const isFlat = wholes.get(id)!.isStepwise && yes[0] === yes[SAMPLES - 1];
      timesOf(panel).forEach((time, at) => {
        if (!isFlat || panel.stretch !== stretch) {
          const pass = finished(evaluation.pass(id, time, this.round));
          const next = importanceOf(evaluation.decomposition, pass, evaluation.cache.context.budget, id);
          if (within && (next.size !== within.size || [...next.keys()].some((leaf) => !within!.has(leaf))))
            throw new Inexact();
          [within, stretch] = [next, isFlat ? panel.stretch : undefined];
        }
        const slope = own.slope[at];
        for (const [leaf, { probability, birnbaum, without }] of within!)
          write(this.rowOf(leaf), at, probability, slope * birnbaum, own.without[at] + slope * without);
      });
    };
  }

  private rowOf(leaf: NodeId): ImportanceRow {
    const samples = (): Float64Array => new Float64Array(SAMPLES);
    return remembered(this.rows, leaf, () => ({
      probability: samples(),
      birnbaum: samples(),
      without: samples(),
      critical: samples(),
      jointly: samples(),
    }));
  }
}

function write(row: ImportanceRow, at: number, chance: number, slope: number, without: number): void {
  const { critical, jointly } = importanceFrom(chance, slope, without);
  row.probability[at] = chance;
  row.birnbaum[at] = slope;
  row.without[at] = without;
  row.critical[at] = critical;
  row.jointly[at] = jointly;
}

function onNegation({ slope, without }: Sensitivity): void {
  slope.fill(-1);
  without.fill(1);
}

function onCircuit(
  circuit: StaticCircuit,
  inputs: readonly Signal[],
  out: readonly Sensitivity[],
): () => void {
  const children = inputs.map(() => ({ yes: 0, no: 0 }));
  return () => {
    for (let at = 0; at < SAMPLES; at++) {
      for (let cell = 0; cell < inputs.length; cell++) {
        children[cell].yes = inputs[cell].yes[at];
        children[cell].no = inputs[cell].no[at];
      }
      const sensitivities = circuit.sensitivities({ children, outcomes: [] });
      for (let cell = 0; cell < inputs.length; cell++) {
        out[cell].slope[at] = sensitivities[cell].slope;
        out[cell].without[at] = sensitivities[cell].without;
      }
    }
  };
}

/** As `sensitivitiesOf`, for each sample. */
function onVote(needs: number, inputs: readonly Signal[], out: readonly Sensitivity[]): () => void {
  if (needs > inputs.length)
    return () => out.forEach(({ slope, without }) => (slope.fill(0), without.fill(0)));
  const { most, side } = counting(needs, inputs.length);
  const last = most * SAMPLES;
  // By depth of halving, the counts of the inputs outside the part at hand.
  const levels = Array.from(
    { length: Math.ceil(Math.log2(inputs.length)) + 1 },
    () => new Float64Array(last + SAMPLES),
  );
  levels[0].fill(1, 0, SAMPLES);
  const within = (from: number, to: number, depth: number): void => {
    const others = levels[depth];
    if (to - from === 1) {
      const { slope, without } = out[from];
      for (let at = 0; at < SAMPLES; at++) {
        let fewer = 0;
        for (let cell = at; cell < last - SAMPLES; cell += SAMPLES) fewer += others[cell];
        slope[at] = others[last - SAMPLES + at];
        without[at] = side === 'yes' ? others[last + at] : fewer;
      }
      return;
    }
    const middle = (from + to) >> 1;
    const counts = levels[depth + 1];
    counts.set(others);
    for (let input = middle; input < to; input++) countIn(counts, inputs[input], side);
    within(from, middle, depth + 1);
    counts.set(others);
    for (let input = from; input < middle; input++) countIn(counts, inputs[input], side);
    within(middle, to, depth + 1);
  };
  return () => within(0, inputs.length, 0);
}
