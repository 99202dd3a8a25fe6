import { Constraint, Linear, type Polyhedron, type Rational } from '../../geometry';
import type { Budget, NodeId } from '../../model';
import { type Arrival, canonicalize } from './canonical';
import { Cascade } from './cascade';
import type { State, Transition } from './component';
import type { Machine } from './machine';
import { movesFrom } from './moves';
import { Reductions } from './reductions';
import { NOW, type Zone, Zones } from './zones';

interface Aim {
  readonly assumptions: Polyhedron;
  readonly budget: Budget;
  /** Only these leaves may succeed by themselves. The others may still be forced. */
  readonly steps?: ReadonlySet<NodeId>;
  readonly deadline?: Rational;
}

/** A symbolic state, and the move that led to it. */
export interface Successor extends Arrival {
  readonly state: State;
  /** Whether the top has succeeded. Then the zone holds the times at which it did. */
  readonly reached: boolean;
  readonly zone: Zone;
  /** When the move can be made, in the origins of the state before it. */
  readonly departure: Zone;
  readonly taken: readonly Transition[];
}

const AT_GOAL: Arrival = { progress: Infinity, origins: [], frozen: true, invariant: [] };

/** The symbolic states of a network, reduced to what bears on the top's success. They form no cycle. */
export class StateSpace {
  readonly zones: Zones;
  readonly reductions: Reductions;

  constructor(
    readonly machine: Machine,
    private readonly aim: Aim,
  ) {
    const { steps, budget, deadline } = aim;
    this.zones = new Zones(budget, deadline ? [Constraint.of(NOW, '<=', Linear.of(deadline))] : []);
    this.reductions = new Reductions(machine, steps);
  }

  /** Undefined when the assumptions, or the deadline, allow no run. */
  first(): Successor | undefined {
    const cascade = new Cascade(this.machine.initial(), this.machine, this.reductions);
    cascade.begin();
    const arrival = canonicalize(cascade.state, this.machine, this.reductions, true);
    const departure = this.zones.of(this.aim.assumptions.and([Constraint.of(NOW, '=')]));
    const zone = this.zones.enter(departure, arrival);
    return (
      zone && { ...arrival, state: cascade.state, taken: cascade.taken, reached: false, zone, departure }
    );
  }

  *successors(from: State, zones: readonly Zone[]): Generator<Successor> {
    const { machine, reductions } = this;
    for (const move of movesFrom(from, machine, reductions)) {
      this.aim.budget.tick(1 + (from.length >> 3));
      const departures = zones.flatMap((zone) => this.zones.restrict(zone, move.guard) ?? []);
      if (departures.length === 0) continue;
      const cascade = new Cascade(from.slice(), machine, reductions);
      if (!cascade.make(move)) continue;
      const { state, taken } = cascade;
      const phase = machine.root.phase(state);
      if (phase === 'ended') continue;
      const reached = phase === 'closing';
      const arrival = reached ? AT_GOAL : canonicalize(state, machine, reductions, false);
      const { progress, origins, frozen, invariant } = arrival;
      for (const departure of departures) {
        const zone = this.zones.enter(departure, arrival);
        if (zone) yield { progress, origins, frozen, invariant, state, taken, reached, zone, departure };
      }
    }
  }
}
