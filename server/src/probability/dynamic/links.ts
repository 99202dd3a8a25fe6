import { NONE, postOrder } from '../../common';
import { isEndless, numberOf } from '../laws';
import { isConstraint, takesTurns } from '../fault-graph';
import { deadlockedOf } from './deadlocks';
import type { System, Unit } from './system';

type Table = readonly (readonly number[])[];

/** Whether a leaf's time is exponential, so that it can be stopped and taken up again at no loss. */
export function isMemoryless({ law }: Unit): boolean {
  return law?.kind === 'exponential' && law.phases === 1;
}

/** The connections of a system, looked up from either end. Each table is indexed by node. */
export class Links {
  readonly units: readonly Unit[];
  readonly leaves: readonly number[];
  readonly dependencies: readonly number[];
  /** The gates and dependencies that have it as an input. */
  readonly parents: Table;
  /** The spare gates among those. */
  readonly users: Table;
  /** The constraints that have it as an input. */
  readonly constraints: Table;
  /** The nodes to its left in a SEQ, and those to its right. */
  readonly awaited: Table;
  readonly waiting: Table;
  /** Those to its left, unless waiting for them would be a deadlock. They hold back its leaves. */
  readonly holders: Table;
  /** Whether it is a leaf below a node that is not held for that reason. Its success waits until it is allowed. */
  readonly endsUnheld: readonly boolean[];
  /** The other inputs of its MUTEXes. */
  readonly excluders: Table;
  /** The nodes that wake when it is used as a spare. */
  readonly sleepers: Table;
  /** For a leaf, the constraints that its success may break. */
  readonly guards: Table;
  /** Whether a SEQ holds every leaf below it. If so, it fails when a node that holds it fails. */
  readonly isHeldWhole: readonly boolean[];
  /** Whether some leaf's clock waits for a SEQ. */
  readonly holds: boolean;
  /** Whether it can never succeed, and nothing would notice if it failed at once. */
  readonly isHopeless: readonly boolean[];
  /** Whether it can make a difference that an `hsp` starts its spares before it uses them. */
  readonly startsHot: boolean;
  readonly dormantSpeeds: readonly number[];

  constructor(readonly system: System) {
    const units = (this.units = system.units);
    const table = (): number[][] => units.map(() => []);
    const [parents, users, constraints, awaited, waiting, excluders, sleepers] = Array.from(
      { length: 7 },
      table,
    );
    const isHeldWhole: boolean[] = [];
    units.forEach((unit, id) => {
      const { kind, inputs, home, forcers } = unit;
      if (home >= 0) sleepers[home].push(id);
      isHeldWhole.push(
        !isMemoryless(unit) && forcers.length === 0 && inputs.every((input) => isHeldWhole[input]),
      );
      for (const input of new Set(inputs)) {
        (isConstraint(unit) ? constraints : parents)[input].push(id);
        if (kind === 'spare') users[input].push(id);
      }
      if (!isConstraint(unit)) return;
      inputs.forEach((input, place) => {
        for (const left of inputs.slice(0, place)) {
          (kind === 'seq' ? awaited : excluders)[input].push(left);
          (kind === 'seq' ? waiting : excluders)[left].push(input);
        }
      });
    });
    [this.parents, this.users, this.constraints, this.sleepers] = [parents, users, constraints, sleepers];
    [this.awaited, this.waiting, this.excluders, this.isHeldWhole] = [
      awaited,
      waiting,
      excluders,
      isHeldWhole,
    ];
    const ofKind = (kind: string): number[] => [...units.keys()].filter((id) => units[id].kind === kind);
    [this.leaves, this.dependencies] = [ofKind('leaf'), ofKind('dependency')];
    this.holds = ofKind('seq').length > 0 && this.leaves.some((id) => !isMemoryless(units[id]));
    const deadlocked = this.holds ? deadlockedOf(units, awaited) : new Set<number>();
    const unheld = new Set(postOrder([...deadlocked], (id) => units[id].inputs));
    this.holders = awaited.map((lefts, id) => (deadlocked.has(id) ? NONE : lefts));
    this.endsUnheld = units.map((unit, id) => unit.kind === 'leaf' && unheld.has(id) && !isMemoryless(unit));
    const readsFailures = units.some(
      ({ kind, failsWithAny }) => kind === 'sor' || kind === 'xor' || failsWithAny,
    );
    this.isHopeless = units.map(
      ({ law, blocked, forcers, coin }) =>
        !!law && !readsFailures && (blocked || (forcers.length === 0 && (coin.yes === 0 || isEndless(law)))),
    );
    this.startsHot =
      units.some(({ isHot }) => isHot) && (readsFailures || units.some(({ waitsForStart }) => waitsForStart));
    this.dormantSpeeds = units.map(({ dormantSpeed }) => numberOf(dormantSpeed));
    this.guards = this.findGuards();
  }

  /** All that can ever directly affect a node. */
  causesOf(id: number): number[] {
    const { kind, inputs, forcers, home, called } = this.units[id];
    return [
      ...inputs,
      ...forcers,
      ...(kind === 'leaf' ? this.guards[id] : this.constraints[id]),
      ...(called ? [] : this.parents[id]),
      ...(home < 0 ? [] : this.users[home]),
      ...(kind === 'spare' ? inputs.flatMap((input) => this.users[input]) : []),
    ];
  }

  /** The constraints above a leaf. An event that starts or releases other nodes may reach any constraint. */
  private findGuards(): Table {
    const { units, parents, constraints } = this;
    const all = [...units.keys()].filter((id) => isConstraint(units[id]));
    const guards: (readonly number[])[] = units.map(() => all);
    if (all.length === 0) return guards;
    for (let id = units.length - 1; id >= 0; id--) {
      if (takesTurns(units[id]) || (this.holds && this.waiting[id].length > 0)) continue;
      const above = parents[id].filter((parent) => units[parent].kind !== 'dependency');
      guards[id] = [...new Set([...constraints[id], ...above.flatMap((parent) => guards[parent])])];
    }
    return guards;
  }
}
