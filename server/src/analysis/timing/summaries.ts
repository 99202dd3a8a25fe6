import { Linear, type Rational } from '../../geometry';
import { canBeTaken, type Gate, type Leaf, type NodeId, postOrder } from '../../model';
import type { Engine } from '../engine';
import type { Circuit } from '../sharing/circuit';
import { timesOf } from '../sharing/simulation';
import { type Endings, gateFailure } from './failure';
import type { Instance } from './instance';
import { timeSetOf } from './regions';
import { between, type Need, NEVER, numericLow, type TimeSet } from './span';
import { atLeast, gateSuccess, inputNeed, numericEarliest, timeAlgebra } from './success';

const NEEDS: readonly Need[] = ['none', 'low', 'high', 'full'];

/** When each module can end, over all of its scenarios together. */
export class Summaries {
  private readonly knownEndings = new Map<NodeId, Endings>();
  /** By `taskOf`. */
  private readonly knownSuccesses = new Map<number, TimeSet | undefined>();

  constructor(
    private readonly engine: Engine,
    readonly instance: Instance,
  ) {}

  /** In full. A module with sharing goes to the automata engine for this. */
  endings(id: NodeId): Endings {
    const { structure } = this.engine;
    const known = this.knownEndings;
    const inputs = (node: NodeId): readonly NodeId[] =>
      known.has(node) || structure.part(node).kind !== 'tree' ? [] : structure.part(node).children;
    if (!known.has(id))
      for (const node of postOrder([id], inputs))
        if (!known.has(node)) known.set(node, this.findEndings(node));
    return known.get(id)!;
  }

  /** As far as the need goes. Undefined where only a search through scenarios can tell. */
  success(id: NodeId, need: Need): TimeSet | undefined {
    const known = this.knownSuccesses;
    const goal = taskOf(id, need);
    const tasks = known.has(goal) ? [] : [goal];
    for (const task of tasks)
      for (const input of this.inputTasks(task)) if (!known.has(input)) tasks.push(input);
    for (const task of tasks.reverse()) known.set(task, this.findSuccess(task));
    return known.get(goal);
  }

  private findEndings(id: NodeId): Endings {
    const { structure } = this.engine;
    const { timing } = this.instance;
    const { kind, children } = structure.part(id);
    const node = structure.model.nodes[id];
    if (kind === 'circuit' || kind === 'automata') return this.explored(id, true);
    let success: TimeSet;
    let failure: TimeSet;
    if (node.kind === 'leaf') {
      failure = this.instance.durations(node);
      success = canBeTaken(node) ? failure : NEVER;
    } else {
      const inputs = children.map((child) => this.knownEndings.get(child)!);
      const successes = inputs.map((input) => input.success);
      success = gateSuccess(
        node as Gate,
        successes,
        (place) => inputs[place].failure,
        timeAlgebra(timing, 'full'),
      );
      failure = gateFailure(node as Gate, inputs, timing);
    }
    return node.blocked
      ? { success: NEVER, failure: timing.union([success, failure]) }
      : { success, failure };
  }

  private explored(id: NodeId, failures: boolean): Endings {
    const { successes, failure } = this.engine.explored(id, failures);
    const [success, failed] = [successes.flatMap(({ regions }) => regions), failure].map((regions) =>
      this.instance.times(timeSetOf(regions, this.engine.timing)),
    );
    return { success, failure: failed };
  }

  private inputTasks(task: number): number[] {
    const { structure } = this.engine;
    const id = task >> 2;
    const need = NEEDS[task & 3];
    const { kind, children } = structure.part(id);
    const gate = structure.model.nodes[id] as Gate;
    return children.map((child, place) =>
      taskOf(child, kind === 'tree' ? inputNeed(gate, place, need) : need),
    );
  }

  private findSuccess(task: number): TimeSet | undefined {
    const { structure } = this.engine;
    const { timing } = this.instance;
    const id = task >> 2;
    const need = NEEDS[task & 3];
    const { kind, children } = structure.part(id);
    const node = structure.model.nodes[id];
    if (node.blocked) return NEVER;
    if (kind === 'leaf') return this.leafSuccess(node as Leaf, need);
    if (kind === 'automata') return timing.relaxed(this.explored(id, false).success, need);
    const inputs = this.inputTasks(task).map((input) => this.knownSuccesses.get(input));
    if (!inputs.every((input) => input !== undefined)) return undefined;
    if (kind === 'circuit') return this.earliestSuccess(this.engine.circuit(id, 'coarse'), need);
    const failure = (place: number): TimeSet => this.endings(children[place]).failure;
    const quick = need === 'low' ? numericEarliest(node as Gate, inputs) : undefined;
    return quick ?? gateSuccess(node as Gate, inputs, failure, timeAlgebra(timing, need));
  }

  private leafSuccess(leaf: Leaf, need: Need): TimeSet {
    if (!canBeTaken(leaf)) return NEVER;
    return need === 'low' && leaf.minTime.isConstant
      ? between(leaf.minTime, null)
      : this.instance.timing.relaxed(this.instance.durations(leaf), need);
  }

  /** Nothing succeeds sooner than when every unit does, as soon as it can. */
  private earliestSuccess(circuit: Circuit, need: Need): TimeSet | undefined {
    if (!circuit.steady || need === 'high' || need === 'full') return undefined;
    const times = circuit.cells.map((cell) => {
      if (cell.role === 'step') return this.leafSuccess(circuit.leafOf(cell), need);
      return cell.role === 'module' ? this.knownSuccesses.get(taskOf(cell.node, need))! : NEVER;
    });
    const able = circuit.units.filter((unit) => times[unit].length > 0);
    if (able.every((unit) => numericLow(times[unit]))) {
      const durations = new Map<number, Rational>(able.map((unit) => [unit, numericLow(times[unit])!]));
      const end = timesOf(circuit, durations)(circuit.root);
      return end ? between(Linear.of(end), null) : NEVER;
    }
    if (circuit.cyclic || (!circuit.flat && need === 'low')) return undefined;
    const algebra = timeAlgebra(this.instance.timing, need);
    circuit.cells.forEach(({ needs, inputs }, cell) => {
      if (needs > 0)
        times[cell] = atLeast(
          needs,
          inputs.map((input) => times[input]),
          algebra,
        );
    });
    return times[circuit.root];
  }
}

function taskOf(id: NodeId, need: Need): number {
  return 4 * id + NEEDS.indexOf(need);
}
