import { Linear } from '../../../geometry';
import { hasType, isMonotone, type Leaf, type NodeId } from '../../../model';
import type { Outcome } from '../../times/algebra';
import type { Ceiling } from '../../times/ceiling';
import { between, type TimeSet } from '../../times/span';
import type { Timing } from '../../times/timing';
import type { Site } from '../solver';
import { eventsOf } from './network/build';
import type { Delay } from './network/events';
import { type Cell, isStart, Network, ORIGIN_CELL } from './network/network';
import type { DelayTimes } from './runs/durations';
import { Runs } from './runs/runs';

/** The success, or the failure, of a module with sharing, as a network of events. */
export class Circuit {
  readonly network: Network;
  /** All of it starts at once, so a scenario lasts as long as its slowest unit. */
  readonly isFlat: boolean;
  /** Whether it has a leaf that is sure to succeed by some time, whatever the steps of a scenario are. */
  readonly hasDeadlines: boolean;
  /** Whether each input that a gate waits for is sure to have started. A SEQ or a contested spare breaks that. */
  readonly startsAreImplied: boolean;
  /** The cell for the success of each child module and of each own leaf. These cells are the units. */
  readonly unitOf: ReadonlyMap<NodeId, number>;

  /** A `fine` circuit also spells out the monotone modules below it, so that a search can see their times. */
  constructor(
    readonly site: Site,
    readonly id: NodeId,
    outcome: Outcome,
    grain: 'coarse' | 'fine',
  ) {
    const { structure, timing } = site;
    const opens = (child: NodeId): boolean =>
      grain === 'fine' && isMonotone(structure.model.nodes[child]) && !this.isPlainLeaf(child);
    const { cells, units } = (this.network = new Network(eventsOf(structure, id, opens)[outcome]));
    this.isFlat = cells.every((cell, index) =>
      cell.delay ? cell.inputs[0] === ORIGIN_CELL : index === ORIGIN_CELL || !isStart(cell),
    );
    const isTied = (node: NodeId): boolean =>
      structure.wiring.heldBy(node).length > 0 || hasType(structure.model.nodes[node], 'claim');
    const spelledOut = grain === 'fine' ? structure.nodesBelow(id) : structure.modules.contentsOf(id).own;
    this.startsAreImplied = !structure.wiring.hasTies || !spelledOut.some(isTied);
    this.hasDeadlines = units.some(
      (unit) => !cells[unit].optional && this.leafOf(cells[unit].adds!)!.maxTime,
    );
    this.unitOf = new Map(units.map((unit) => [cells[unit].adds!.node, unit]));
    timing.budget.tick(2 * cells.length);
  }

  /** The leaf that a unit or a delay stands for, unless it stands for a larger module. */
  leafOf({ node, as, outcome }: { node: NodeId; as?: string; outcome?: string }): Leaf | undefined {
    const isLeaf = as === 'step' || outcome === 'either' || this.isPlainLeaf(node);
    return isLeaf ? (this.site.structure.model.nodes[node] as Leaf) : undefined;
  }

  /** What a cell adds when it counts. Units bring their own weights, as does the module's own gate. */
  weight({ adds }: Cell, name: string): Linear {
    const { structure } = this.site;
    if (adds?.as === 'gate') return structure.weight(adds.node, name);
    return adds?.as === 'forced' ? structure.forcedWeight(adds.node, name) : Linear.zero;
  }

  hasWeight(cell: Cell): boolean {
    return this.site.structure.weightNames.some((name) => !this.weight(cell, name).isZero);
  }

  /** Whether a scenario's total of a weight is the sum over its units and the module's own gate. */
  isAdditive(name: string): boolean {
    return this.network.cells.every((cell) => this.weight(cell, name).isZero);
  }

  /** The durations of a leaf, and for a larger module a set that is quick to give and may be too large. */
  readonly roughTimes = (delay: Delay): TimeSet => {
    const leaf = this.leafOf(delay);
    if (leaf) return between(leaf.minTime, leaf.maxTime);
    return between(
      delay.outcome === 'success' ? Linear.of(this.site.extremes.leastDuration(delay.node)) : Linear.zero,
      null,
    );
  };

  /** A search that uses `roughTimes`, and so needs no answer from the modules below. It finds too many runs. */
  roughRuns(horizon?: Ceiling): Runs {
    const { timing, extremes } = this.site;
    const times = { roughly: this.roughTimes, exactly: this.roughTimes };
    return new Runs(this.network, extremes.isUntimed(this.id) ? undefined : times, timing, horizon);
  }

  /**
   * A search among the runs with exact times.
   * Shortcut: where no leaf has a bound on its time, the search needs no clock, for "pand-over-sharing".
   */
  runs(times: DelayTimes, timing: Timing): Runs {
    if (!this.site.extremes.isUntimed(this.id)) return new Runs(this.network, times, timing);
    const runs = new Runs(this.network, undefined, timing);
    this.network.cells.forEach(({ delay }, cell) => {
      if (delay?.outcome === 'success' && times.exactly(delay).length === 0) runs.derivation.ruleOut(cell);
    });
    return runs;
  }

  private isPlainLeaf(id: NodeId): boolean {
    const { structure } = this.site;
    return structure.model.nodes[id].kind === 'leaf' && structure.isPlain(id);
  }
}
