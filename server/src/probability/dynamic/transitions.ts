import { isConstraint } from '../fault-graph';
import {
  AWAKE,
  CALLED,
  type Cells,
  COUNT_SHIFT,
  FAILED,
  DONT_CARE,
  hasSucceeded,
  IDLE,
  isLive,
  ONE_COUNT,
  PENDING,
  RUNNING,
  STARTED,
  STATUS,
  SUCCEEDED,
  TAKEN,
  WON,
} from './cells';
import { isMemoryless, type Links } from './links';
import { Spares } from './spares';
import type { Unit } from './system';
import { TieBreaks } from './tie-breaks';
import { turnOf, verdictOf } from './verdicts';
import { Worklist } from './worklist';

/** What one event does to a state. Every method that explores or simulates a dynamic module runs on this. */
export class Transitions {
  /** Settles two claims to one spare, or two inputs of a MUTEX, that come through one event. */
  ties = new TieBreaks();
  private readonly units: readonly Unit[];
  private readonly spares: Spares;
  private cells: Cells = new Int32Array(0);
  private readonly worklist: Worklist;
  /** While an event that a constraint may forbid is tried: the inputs of constraints that it has made succeed. */
  private onTrial: number[] | undefined;
  private readonly startsLate: boolean;

  constructor(private readonly links: Links) {
    this.units = links.units;
    this.spares = new Spares(links);
    this.worklist = new Worklist(this.units.length);
    this.startsLate = links.holds || this.units.some(({ early }) => !early);
  }

  /** Writes the state at time 0, before any leaf has ended. */
  begin(cells: Cells): void {
    this.cells = cells.fill(0);
    this.units.forEach(({ early, called, home }, id) => {
      cells[id] =
        (early ? RUNNING : IDLE) | (called || !this.links.holds ? CALLED : 0) | (home < 0 ? AWAKE : 0);
      this.worklist.add(id);
    });
    for (const { kind, inputs } of this.units) if (kind === 'spare') cells[inputs[0]] |= TAKEN;
    this.follow();
  }

  /** How fast a leaf's time passes: 0 unless it is running. */
  speedOf(cells: Cells, id: number): number {
    const [cell, unit] = [cells[id], this.units[id]];
    if ((cell & STATUS) !== RUNNING) return 0;
    if (this.links.holds && !isMemoryless(unit) && !this.isReleased(cells, id)) return 0;
    return cell & AWAKE ? 1 : this.links.dormantSpeeds[id];
  }

  /** A leaf ends or a PDEP tosses, with this side of its coin. False if a constraint forbids it, and `cells` is then unusable. */
  end(cells: Cells, id: number, won: boolean): boolean {
    const unit = this.units[id];
    if (won && !this.links.endsUnheld[id]) return this.succeedAlone(cells, id, isMemoryless(unit));
    if (won || unit.forcers.length > 0)
      cells[id] = (cells[id] & (CALLED | TAKEN)) | AWAKE | (won ? WON : PENDING);
    else this.fail(cells, id);
    return true;
  }

  /** As `end`, for a leaf that a dependency forces, or whose success has waited. */
  force(cells: Cells, id: number): boolean {
    return this.succeedAlone(cells, id, true);
  }

  /** A dependent that has lost its toss either fails, or goes on waiting to be forced. */
  decide(cells: Cells, id: number): void {
    if (this.ties.pick(2) === 0) this.fail(cells, id);
    else cells[id] += ONE_COUNT;
  }

  private fail(cells: Cells, id: number): void {
    this.cells = cells;
    this.settle(id, FAILED);
    this.follow();
  }

  private succeedAlone(cells: Cells, id: number, canWait: boolean): boolean {
    const { awaited, excluders, guards } = this.links;
    this.cells = cells;
    const onTrial: number[] | undefined = (this.onTrial = canWait && guards[id].length > 0 ? [] : undefined);
    this.succeed(id);
    this.follow();
    this.onTrial = undefined;
    return !onTrial?.some(
      (node) => !this.allSucceeded(cells, awaited[node]) || this.anySucceeded(excluders[node]),
    );
  }

  private follow(): void {
    while (!this.worklist.isEmpty) this.visit(this.worklist.take());
  }

  private visit(id: number): void {
    const { cells, links } = this;
    const unit = this.units[id];
    if (cells[id] === DONT_CARE || isConstraint(unit)) return;
    if (links.holds) this.callAwaited(id);
    if (this.startsLate && this.startInputs(id)) return this.worklist.add(id);
    if (!isLive(cells[id])) return;
    const isDoomed =
      links.isHeldWhole[id] && links.holders[id].some((left) => (cells[left] & STATUS) === FAILED);
    if (isDoomed || links.isHopeless[id]) return this.settle(id, FAILED);
    if (unit.kind === 'leaf') return;
    if (unit.kind === 'dependency') {
      const trigger = cells[unit.inputs[0]] & STATUS;
      if (trigger === SUCCEEDED && unit.coin.no > 0) cells[id] = (cells[id] & ~STATUS) | PENDING;
      else if (trigger >= SUCCEEDED) this.settle(id, trigger);
      return;
    }
    const isReady = (cells[id] & STATUS) === PENDING;
    const verdict = isReady ? SUCCEEDED : unit.kind === 'spare' ? this.claim(id) : verdictOf(unit, cells);
    if (verdict === SUCCEEDED) this.succeed(id, isReady);
    else if (verdict === FAILED) this.settle(id, FAILED);
  }

  /** An input of a SEQ that is called calls those to its left. They may lie below it, where no other call gets. */
  private callAwaited(id: number): void {
    const { cells, links } = this;
    const call = (held: number, left: number): void => {
      if (!(cells[held] & CALLED) || cells[left] & CALLED || !isLive(cells[left])) return;
      cells[left] |= CALLED;
      this.worklist.add(left);
    };
    for (const left of links.awaited[id]) call(id, left);
    // This node may have started only now.
    for (const held of links.waiting[id]) call(held, id);
  }

  /** Starts and calls the inputs whose turn has come. True if any changed, as those must then be visited first. */
  private startInputs(id: number): boolean {
    const { cells } = this;
    const { kind, inputs } = this.units[id];
    if ((cells[id] & STATUS) === IDLE) return false;
    const [starts, call] = [isLive(cells[id]), this.isReleased(cells, id) ? CALLED : 0];
    let changed = false;
    for (let place = turnOf(kind, inputs, cells); place >= 0; place--) {
      const cell = cells[inputs[place]];
      const isIdle = (cell & STATUS) === IDLE;
      if (cell === DONT_CARE || (isIdle ? !starts : (cell | call) === cell)) continue;
      cells[inputs[place]] = (isIdle ? cell - IDLE + RUNNING : cell) | call;
      this.worklist.add(inputs[place]);
      changed = true;
    }
    return changed;
  }

  /** Moves a spare gate on to an input that has not succeeded, and gives the gate's verdict. */
  private claim(id: number): number {
    const { cells, links, spares } = this;
    const { inputs, isHot, failsWithAny } = this.units[id];
    const isStarted = (cells[id] & (AWAKE | STARTED)) !== 0;
    if (isStarted && isHot && links.startsHot) for (const input of inputs) this.wake(input, false);
    while (spares.needsOne(cells, id)) {
      if (spares.nextFree(cells, id) < 0) return SUCCEEDED;
      const claimants = spares.claimantsWith(cells, id);
      const first = claimants[this.ties.pick(claimants.length)];
      spares.take(cells, first);
      if (first !== id) this.worklist.add(first);
    }
    if (!isStarted) return RUNNING;
    const used = inputs[cells[id] >> COUNT_SHIFT];
    this.wake(used, (cells[id] & AWAKE) !== 0);
    const hasFailed = (input: number): boolean => (cells[input] & STATUS) === FAILED;
    return (failsWithAny ? inputs.some(hasFailed) : hasFailed(used)) ? FAILED : RUNNING;
  }

  /** Wakes the module of a spare gate's input. One that is started but not active wakes only its fixed times. */
  private wake(input: number, isActive: boolean): void {
    const { cells } = this;
    for (const sleeper of this.links.sleepers[input]) {
      const [cell, { kind, waitsForStart }] = [cells[sleeper], this.units[sleeper]];
      if (cell === DONT_CARE || cell & AWAKE) continue;
      if (isActive || waitsForStart) cells[sleeper] = (cell & ~STARTED) | AWAKE;
      else if (kind === 'spare') cells[sleeper] |= STARTED;
      if (cells[sleeper] !== cell) this.worklist.add(sleeper);
    }
  }

  /** A node would succeed. `wasReady` says that it would have done so at an earlier event, but for a SEQ. */
  private succeed(id: number, wasReady = false): void {
    const { cells, links } = this;
    if (this.units[id].blocked) return this.settle(id, FAILED);
    if (links.constraints[id].length === 0) return this.settle(id, SUCCEEDED);
    if (this.onTrial && !wasReady) this.onTrial.push(id);
    else if (!this.allSucceeded(cells, links.awaited[id]))
      return void (cells[id] = (cells[id] & ~STATUS) | PENDING);
    else if (this.anySucceeded(links.excluders[id]) || this.losesTie(id)) return this.settle(id, FAILED);
    this.settle(id, SUCCEEDED);
  }

  /** Whether another input of a MUTEX is about to succeed through the same event, and goes first. */
  private losesTie(id: number): boolean {
    const { cells, links } = this;
    const isAboutTo = (other: number): boolean => {
      const unit = this.units[other];
      if (!isLive(cells[other]) || unit.kind === 'leaf' || unit.blocked) return false;
      if (!this.allSucceeded(cells, links.awaited[other]) || this.anySucceeded(links.excluders[other]))
        return false;
      if ((cells[other] & STATUS) === PENDING) return true;
      return unit.kind === 'spare'
        ? this.spares.needsOne(cells, other) && this.spares.nextFree(cells, other) < 0
        : verdictOf(unit, cells) === SUCCEEDED;
    };
    return links.excluders[id].some(isAboutTo) && this.ties.pick(2) === 1;
  }

  private settle(id: number, status: number): void {
    const { cells, links } = this;
    cells[id] = (cells[id] & (status === FAILED ? CALLED | TAKEN : CALLED)) | AWAKE | status;
    for (const parent of links.parents[id]) this.worklist.add(parent);
    for (const right of links.waiting[id]) this.worklist.add(right);
  }

  private isReleased(cells: Cells, id: number): boolean {
    return (cells[id] & CALLED) !== 0 && this.allSucceeded(cells, this.links.holders[id]);
  }

  /** A don't-care counts as succeeded: an awaited node becomes one only then, or when nothing that waits for it matters. */
  private allSucceeded(cells: Cells, ids: readonly number[]): boolean {
    for (const id of ids) if (cells[id] !== DONT_CARE && !hasSucceeded(cells[id])) return false;
    return true;
  }

  private anySucceeded(ids: readonly number[]): boolean {
    return ids.some((id) => hasSucceeded(this.cells[id]));
  }
}
