import { type Gate, type NodeId, type Place, startsInTurn, type Wiring } from '../../model';
import type { Counted, Ending, Named, Pwta, Semantics } from '../pwta';
import { addAsks } from './asks';
import { AutomatonBuilder } from './builder';
import { addClaims } from './claims';
import { mutexTests } from './constraints';
import { layoutOf } from './layout';
import { contribution, nameOf, type Port, portAt, portOf, resultOf, startAt, weightOf } from './ports';
import { ENDINGS, hasLateReports, ruleAfter, rulesOf } from './rules';

/** Up to this many inputs, a gate has a location for each report that it has had, as in the paper. */
export const NARROW = 2;

export function gateAutomaton(wiring: Wiring, id: NodeId, gate: Gate, semantics: Semantics): Pwta {
  return new GateBuilder(wiring, id, gate).automaton(semantics);
}

class GateBuilder extends AutomatonBuilder {
  private readonly idle = this.location('idle');
  private readonly closing = { success: this.urgent('succeeding'), failure: this.urgent('failing') };
  private readonly places: readonly Place[];
  private readonly inputs: readonly Port[];

  constructor(
    private readonly wiring: Wiring,
    private readonly id: NodeId,
    private readonly gate: Gate,
  ) {
    super();
    this.places = wiring.inputsOf(id);
    this.inputs = this.places.map((place) => portAt(wiring, place));
  }

  automaton(semantics: Semantics): Pwta {
    const { wiring, id, gate } = this;
    const port = portOf(wiring, id);
    this.edge(this.idle, port.start, addAsks(this, wiring, wiring.hotPlacesOf(id), this.run()));

    const endings = this.endings();
    if (gate.blocked) this.edge(this.closing.success, port.failure, endings.failure);
    else {
      const updates = [contribution(wiring, id, this.counted(), [id])];
      const { allowed, excluded } = mutexTests(wiring, id);
      this.edge(this.closing.success, port.success, endings.success, { tests: allowed, updates });
      for (const test of excluded)
        this.edge(this.closing.success, port.failure, endings.failure, { tests: [test] });
    }
    this.edge(this.closing.failure, port.failure, endings.failure);
    if (semantics === 'default' && hasLateReports(gate)) {
      this.ignore(
        [endings.success, endings.failure],
        this.inputs.flatMap(({ success, failure }) => [success, failure]),
      );
    }
    return this.build({ id: `node:${id}`, label: gate.name }, 'node', id, {
      weightVariables: [
        weightOf(wiring, id),
        ...(layoutOf(wiring).isLinked(id) ? [resultOf(wiring, id)] : []),
      ],
      refused: [port.success, ...this.inputs.map(({ start }) => start)],
    });
  }

  /** Adds all that lies between the start and the closing locations, and returns the first of it. */
  private run(): number {
    const { wiring, id, gate } = this;
    if (gate.type === 'claim') return addClaims(this, wiring, id, this.closing);
    const starting = this.places.map((_, index) => this.committed(`starting ${this.inputName(index)}`));
    if (startsInTurn(gate) || gate.type === 'fdep') this.runInTurn(starting);
    else this.runTogether(starting);
    return starting[0];
  }

  private runInTurn(starting: readonly number[]): void {
    const onward: Ending = this.gate.type === 'sor' ? 'failure' : 'success';
    this.inputs.forEach((input, index) => {
      const waiting = this.location(`waiting for ${this.inputName(index)}`);
      this.start(starting[index], index, waiting);
      for (const report of ENDINGS) {
        const next = report === onward ? starting.at(index + 1) : undefined;
        this.edge(waiting, input[report], next ?? this.closing[report]);
      }
    });
  }

  private runTogether(starting: readonly number[]): void {
    const waiting = this.location('waiting');
    starting.forEach((from, index) => this.start(from, index, starting.at(index + 1) ?? waiting));
    for (const index of this.inputs.keys()) {
      for (const report of ENDINGS) {
        if (this.inputs.length <= NARROW) this.remember(waiting, index, report);
        else this.count(waiting, index, report);
      }
    }
  }

  private remember(waiting: number, index: number, first: Ending): void {
    const { ends } = ruleAfter(rulesOf(this.gate, index, first), []);
    if (ends) return this.edge(waiting, this.inputs[index][first], this.closing[ends]);
    const got = this.location(`${this.inputName(index)} ${first === 'success' ? 'succeeded' : 'failed'}`);
    this.edge(waiting, this.inputs[index][first], got);
    const other = 1 - index;
    for (const second of ENDINGS) {
      const rule = ruleAfter(rulesOf(this.gate, other, second), [first]);
      this.edge(got, this.inputs[other][second], this.closing[rule.ends!]);
    }
  }

  private count(waiting: number, index: number, report: Ending): void {
    for (const { when, ends } of rulesOf(this.gate, index, report)) {
      this.edge(waiting, this.inputs[index][report], ends ? this.closing[ends] : waiting, {
        tests: when.map(({ of, comparison, value }) => ({ counter: this.counter(of), comparison, value })),
        increments: ends || this.gate.type === 'por' ? [] : [this.counter(report)],
      });
    }
  }

  private start(from: number, index: number, to: number): void {
    this.edge(from, this.inputs[index].start, to, startAt(this.wiring, this.places[index]));
  }

  /** The gate, and the dependents that an FDEP forces. A blocked one fails instead, which the gate ignores. */
  private counted(): Counted[] {
    const dependents = this.gate.type === 'fdep' ? [...new Set(this.gate.inputs.slice(1))] : [];
    const forced = dependents.filter((node) => !this.wiring.model.nodes[node].blocked);
    return [{ node: this.id, forced: false }, ...forced.map((node) => ({ node, forced: true }))];
  }

  private counter(report: Ending): Named {
    const label = report === 'success' ? 'successes' : 'failures';
    return { id: `${label}:${this.id}`, label };
  }

  private inputName(index: number): string {
    return nameOf(this.wiring, this.places[index].node);
  }
}
