import { Linear } from '../../geometry';
import { canBeTaken, type Gate, hasType, type Leaf, type NodeId } from '../../model';
import type { Engine } from '../engine';
import { combinations } from '../lists';
import { NeedsAutomata } from '../sharing/races';
import type { Part } from '../structure/structure';
import { timeSetOf } from '../timing/regions';
import { between, NEVER, type TimeSet } from '../timing/span';
import { gateSuccess, timeAlgebra } from '../timing/success';
import { circuitSuccesses } from './shared';
import { mergedSuccesses, type Success, sumOfTotals } from './success';

export interface Row {
  readonly steps: readonly NodeId[];
  readonly successes: readonly Success[];
}

/** What the modules that hold some steps make of them. */
export type Evaluation = ReadonlyMap<NodeId, readonly Success[]>;

/** Works out, exactly and with all parameters, the successes that have a given set of steps. */
export class Evaluator {
  /** Neighbours in a list of scenarios differ in few steps, so most parts are asked what they were asked last. */
  private readonly latest = new Map<NodeId, { inputs: readonly unknown[]; successes: readonly Success[] }>();

  constructor(private readonly engine: Engine) {}

  successes(steps: readonly NodeId[], root: NodeId = this.engine.structure.root): readonly Success[] {
    return this.evaluate(steps, root).get(root) ?? [];
  }

  /** The steps lie below the root, in file order. It ends at the first module that cannot succeed with its share. */
  evaluate(steps: readonly NodeId[], root: NodeId): Evaluation {
    const { structure, budget } = this.engine;
    const done = new Map<NodeId, readonly Success[]>();
    const counting = new Map<NodeId, NodeId[]>();
    for (const part of structure.partsAbove(steps)) {
      budget.tick(3);
      const { id, kind } = part;
      const successes = structure.model.nodes[id].blocked
        ? []
        : kind === 'leaf' || kind === 'tree'
          ? this.ofUnshared(part, counting.get(id) ?? [], done)
          : this.ofShared(part, steps, done);
      done.set(id, successes);
      if (successes.length === 0 || id === root) break;
      if (!counting.get(structure.parentOf(id))?.push(id)) counting.set(structure.parentOf(id), [id]);
    }
    return done;
  }

  /** Every step set of a module, by the automata engine. */
  exploredRows(id: NodeId): ReadonlyMap<string, Row> {
    const { engine } = this;
    return engine.remembered(`explored rows ${id}`, () => {
      const rows = new Map<string, Row>();
      for (const { steps, forced, gates, totals, regions } of engine.explored(id, false).successes) {
        const times = engine.budget.exempt(() => timeSetOf(regions, engine.timing));
        if (times.length === 0) continue;
        const amounts = engine.structure.model.weights.map((name) => totals.get(name) ?? Linear.zero);
        const others = rows.get(steps.join())?.successes ?? [];
        rows.set(steps.join(), {
          steps,
          successes: [...others, { totals: amounts, times, counted: [forced, gates] }],
        });
      }
      return rows;
    });
  }

  ownTotals(id: NodeId): Linear[] {
    const { structure } = this.engine;
    return structure.model.weights.map((name) => structure.weight(id, name));
  }

  ofLeaf(id: NodeId): Success[] {
    const leaf = this.engine.structure.model.nodes[id] as Leaf;
    if (!canBeTaken(leaf)) return [];
    return [{ totals: this.ownTotals(id), times: between(leaf.minTime, leaf.maxTime), counted: [] }];
  }

  /** `counting` has the children that hold steps. */
  private ofUnshared(part: Part, counting: readonly NodeId[], done: Evaluation): readonly Success[] {
    const inputs = counting.map((child) => done.get(child)!);
    const latest = this.latest.get(part.id);
    if (
      latest?.inputs.length === inputs.length &&
      latest.inputs.every((input, index) => input === inputs[index])
    ) {
      return latest.successes;
    }
    const successes = part.kind === 'leaf' ? this.ofLeaf(part.id) : this.ofGate(part, counting, inputs);
    this.latest.set(part.id, { inputs, successes });
    return successes;
  }

  private ofShared({ id, kind }: Part, steps: readonly NodeId[], done: Evaluation): readonly Success[] {
    try {
      if (kind === 'circuit') return circuitSuccesses(this.engine, id, steps, done);
    } catch (error) {
      if (!(error instanceof NeedsAutomata)) throw error;
    }
    return this.exploredRows(id).get(this.engine.structure.stepsBelow(id, steps).join())?.successes ?? [];
  }

  private ofGate(
    { id, children }: Part,
    counting: readonly NodeId[],
    options: readonly (readonly Success[])[],
  ): readonly Success[] {
    const { structure, summaries, timing } = this.engine;
    const gate = structure.model.nodes[id] as Gate;
    if (counting.length > countedInputs(gate)) return [];
    // To an OR or a VOT, it is all the same which places its counting inputs have.
    const places = hasType(gate, 'or', 'vot') ? counting : children;
    const failure = (place: number): TimeSet => summaries.endings(children[place]).failure;
    const successes = Array.from(combinations(options), (inputs): Success => {
      let next = 0;
      const times = places.map((child) => (child === counting[next] ? inputs[next++].times : NEVER));
      return {
        totals: sumOfTotals([
          ...inputs.map(({ totals }) => totals),
          ...(structure.hasWeight(id) ? [this.ownTotals(id)] : []),
        ]),
        times: gateSuccess(gate, times, failure, timeAlgebra(timing, 'full')),
        counted: [id, structure.forcedBy(id), inputs.map(({ counted }) => counted)],
      };
    });
    return mergedSuccesses(this.engine, id, successes);
  }
}

function countedInputs({ type, threshold, inputs }: Gate): number {
  return type === 'or' || type === 'xor' || type === 'sor' ? 1 : type === 'vot' ? threshold! : inputs.length;
}
