import { Linear } from '../../geometry';
import type { Gate, Leaf, NodeId } from '../../model';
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
    for (const part of structure.partsAbove(steps)) {
      budget.tick(3);
      const successes = structure.model.nodes[part.id].blocked ? [] : this.ofPart(part, steps, done);
      done.set(part.id, successes);
      if (successes.length === 0 || part.id === root) break;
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
    const { minTime, maxTime, blocked } = this.engine.structure.model.nodes[id] as Leaf;
    return blocked ? [] : [{ totals: this.ownTotals(id), times: between(minTime, maxTime), counted: [] }];
  }

  private ofPart(part: Part, steps: readonly NodeId[], done: Evaluation): readonly Success[] {
    const { id, kind } = part;
    if (kind === 'leaf' || kind === 'tree') {
      const inputs = part.children.map((child) => done.get(child));
      const latest = this.latest.get(id);
      if (latest?.inputs.every((input, place) => input === inputs[place])) return latest.successes;
      const successes = kind === 'leaf' ? this.ofLeaf(id) : this.ofGate(part, done);
      this.latest.set(id, { inputs, successes });
      return successes;
    }
    try {
      if (kind === 'circuit') return circuitSuccesses(this.engine, id, steps, done);
    } catch (error) {
      if (!(error instanceof NeedsAutomata)) throw error;
    }
    return this.exploredRows(id).get(this.engine.structure.stepsBelow(id, steps).join())?.successes ?? [];
  }

  private ofGate({ id, children }: Part, done: Evaluation): readonly Success[] {
    const { structure, summaries, timing } = this.engine;
    const gate = structure.model.nodes[id] as Gate;
    const counting = children.filter((child) => done.has(child));
    if (counting.length > countedInputs(gate)) return [];
    const failure = (place: number): TimeSet => summaries.endings(children[place]).failure;
    const successes = Array.from(
      combinations(counting.map((child) => done.get(child)!)),
      (inputs): Success => {
        let next = 0;
        const times = children.map((child) => (child === counting[next] ? inputs[next++].times : NEVER));
        return {
          totals: sumOfTotals([
            ...inputs.map(({ totals }) => totals),
            ...(structure.hasWeight(id) ? [this.ownTotals(id)] : []),
          ]),
          times: gateSuccess(gate, times, failure, timeAlgebra(timing, 'full')),
          counted: [id, structure.forcedBy(id), inputs.map(({ counted }) => counted)],
        };
      },
    );
    return mergedSuccesses(successes, timing);
  }
}

function countedInputs({ type, threshold, inputs }: Gate): number {
  return type === 'or' || type === 'xor' || type === 'sor' ? 1 : type === 'vot' ? threshold! : inputs.length;
}
