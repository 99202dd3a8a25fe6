import { compare, Linear, max, type Rational } from '../../../geometry';
import { type LeafRun, type NodeId, rivalsAmong, runBelow } from '../../../model';
import type { Success } from '../../success';
import { isInterval } from '../../times/span';
import type { Assignment, Endings } from '../solver';
import type { Circuit } from './circuit';
import { ORIGIN_CELL } from './network/network';
import { simulate } from './network/simulation';
import type { Clock } from './runs/clock';
import type { Runs } from './runs/runs';

/** What the leaves and child modules of a circuit do in one of these runs that takes as long as the task says. */
export function unfolded(
  circuit: Circuit,
  runs: Runs,
  units: ReadonlyMap<number, Success>,
  task: Assignment,
  endings: Endings,
): (Assignment | LeafRun)[] | undefined {
  const { differences } = runs.clock!;
  const { root } = circuit.network;
  const time = Linear.of(task.duration);
  return runs.trying(() =>
    differences.post(ORIGIN_CELL, root, time) && differences.post(root, ORIGIN_CELL, time.negated())
      ? runs.first(() => new RunCompletion(circuit, runs, task, endings).parts(units))
      : undefined,
  );
}

/** A solved derivation gives the times of what it needs. This plays the rest of the run out around them. */
class RunCompletion {
  private readonly clock: Clock;
  private readonly times: readonly (Rational | undefined)[];

  constructor(
    private readonly circuit: Circuit,
    private readonly runs: Runs,
    private readonly task: Assignment,
    private readonly endings: Endings,
  ) {
    const { derivation, network } = runs;
    this.clock = runs.clock!;
    const solved = this.clock.differences.earliestSolution();
    const timeOf = (cell: number, now: Rational): Rational | undefined => {
      const { optional, delay } = network.cells[cell];
      if (derivation.isNeeded(cell)) return solved[cell];
      if (derivation.isPrevented(cell) || (optional && !derivation.sideOf(cell))) return undefined;
      return delay ? this.durationOf(cell)?.add(now) : now;
    };
    this.times = simulate(network, timeOf, (cell, times) =>
      (network.cells[cell].rivals ?? []).some((rival) => times[rival] !== undefined),
    );
  }

  parts(units: ReadonlyMap<number, Success>): (Assignment | LeafRun)[] {
    const { times, task } = this;
    const { cells } = this.circuit.network;
    const parts = cells.flatMap(({ delay, inputs }, cell): (Assignment | LeafRun)[] => {
      const [start, end] = [times[inputs[0]], times[cell]];
      if (!delay || !start || compare(start, task.duration) > 0) return [];
      if (delay.outcome === 'either') return this.dependentRun(delay.node, cell, start);
      if (!end) return [];
      if (this.failsInItsOwnTime(cell) && compare(end, task.duration) > 0) return [];
      const goal = units.get(cell) ?? delay.outcome;
      return [{ id: delay.node, goal, start: start.add(task.start), duration: end.sub(start) }];
    });
    return [
      ...parts,
      ...this.idleRivals(new Set(parts.map((part) => ('leaf' in part ? part.leaf : part.id)))),
    ];
  }

  /** The modules that have started in a rival of a POR and that the run leaves out. Each fails as late as it can. */
  private idleRivals(listed: ReadonlySet<NodeId>): Assignment[] {
    const { circuit, times, task } = this;
    const { model, modules } = circuit.site.structure;
    const { cells } = circuit.network;
    const rivals = new Set(
      runBelow(model.nodes, rivalsAmong(model, [circuit.id, ...modules.contentsOf(circuit.id).own])),
    );
    return cells.flatMap(({ delay, inputs }): Assignment[] => {
      const start = times[inputs[0]];
      if (delay?.outcome !== 'success' || !rivals.has(delay.node) || listed.has(delay.node)) return [];
      if (!start || compare(start, task.duration) > 0) return [];
      const failures = this.endings({ id: delay.node, outcome: 'failure', precision: 'all' });
      const last = failures.filter(isInterval).at(-1);
      if (!last) return [];
      const duration = last.to?.constant ?? max(last.from.constant, task.duration.sub(start));
      return [{ id: delay.node, goal: 'failure', start: start.add(task.start), duration }];
    });
  }

  /** Whether it is a leaf's failure that the run does not need. Such a leaf fails at its `maxtime`, if it has one. */
  private failsInItsOwnTime(cell: number): boolean {
    const delay = this.runs.network.cells[cell].delay!;
    return (
      delay.outcome === 'failure' &&
      !this.runs.derivation.isNeeded(cell) &&
      this.circuit.leafOf(delay) !== undefined
    );
  }

  /** The duration of a delay that the run does not need: the longest if it must not come early, else the shortest. */
  private durationOf(cell: number): Rational | undefined {
    if (this.failsInItsOwnTime(cell))
      return this.circuit.leafOf(this.runs.network.cells[cell].delay!)!.maxTime?.constant;
    const { obligations, durations } = this.clock;
    const pieces = durations.piecesOf(cell);
    const isHeld = obligations.isHeld(cell);
    const piece =
      obligations.pieceOf(cell) ?? (isHeld ? pieces.find(({ to }) => !to) : undefined) ?? pieces[0];
    const least = (piece.from as Linear).constant;
    return isHeld ? (piece.to?.constant ?? max(least, this.task.duration)) : least;
  }

  /** `end` is the cell in which the leaf would end by itself. One that waits, and is never forced, is not listed. */
  private dependentRun(leaf: NodeId, end: number, start: Rational): LeafRun[] {
    const { derivation, network } = this.runs;
    const { cells, users } = network;
    const step = users[end].find(
      (user) => cells[user].adds?.as === 'step' && (!cells[user].optional || derivation.sideOf(user)),
    );
    const byItself = users[end].find((user) => cells[user].rivals);
    const forced = byItself === undefined ? undefined : this.times[cells[byItself].rivals![0]];
    const isForced = forced && (step === undefined || !derivation.isNeeded(step));
    const ending = isForced ? forced : this.times[end];
    if (!ending) return [];
    const isBarred =
      this.circuit.site.structure.model.nodes[leaf].blocked ||
      cells.some(({ admits }, cell) => admits === leaf && !this.times[cell]);
    const outcome = isBarred ? 'failure' : isForced ? 'forced' : step === undefined ? 'failure' : 'success';
    const shifted = (time: Rational): Rational => time.add(this.task.start);
    return [{ leaf, start: shifted(start), end: shifted(ending), outcome }];
  }
}
