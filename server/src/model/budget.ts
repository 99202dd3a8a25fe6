import { withPolling } from '../geometry';

/** Why a search ended before its answer was whole. */
export type StopReason = 'time' | 'memory' | 'cancelled';

export class Stopped extends Error {
  constructor(readonly reason: StopReason) {
    super(`The search stopped: ${reason}.`);
  }
}

export interface Limits {
  /** Infinite when absent. */
  readonly seconds?: number;
  /** Polled every few milliseconds, for the host to report a cancel or a nearly full heap. */
  readonly interrupt?: () => StopReason | undefined;
  /** The processor time so far, where the host can tell it. */
  readonly processorSeconds?: () => number;
}

/** Gives what is left of the limits whenever it is called, or a share of that, so that several searches can share them. */
export function countdown(limits: Limits = {}): (share?: number) => Limits & { readonly seconds: number } {
  const deadline = Date.now() + (limits.seconds ?? Infinity) * 1000;
  return (share = 1) => ({ ...limits, seconds: (share * (deadline - Date.now())) / 1000 });
}

/** At most so many seconds of the limits. They are processor time if possible, so that load changes no answer. */
export function shareOf(limits: Limits, seconds: number): Limits {
  const { processorSeconds: now = () => Date.now() / 1000, interrupt } = limits;
  const end = now() + seconds;
  return { ...limits, interrupt: () => (now() >= end ? 'time' : interrupt?.()) };
}

class TooCostly extends Error {}

const POLL_MILLISECONDS = 5;
const WORK_BETWEEN_LOOKS = 16;

/** The limits of one analysis, shared by all its searches. */
export class Budget {
  private readonly deadline: number;
  private work = 0;
  private exemptWork = 0;
  /** On the work that is not exempt, and on all of it. */
  private caps = { charged: Infinity, total: Infinity };
  private nextLook = 0;
  private nextPoll = 0;
  private reason?: StopReason;

  constructor(private readonly limits: Limits = {}) {
    this.deadline = Date.now() + (limits.seconds ?? Infinity) * 1000;
  }

  /**
   * Throws `Stopped` once a limit is met, and ever after. Cheap enough for inner loops.
   * A unit of work is roughly a microsecond's worth, but is counted, so that answers do not vary with load.
   */
  tick(work = 1): void {
    this.work += work;
    if (this.work >= this.nextLook) {
      this.nextLook = this.work + WORK_BETWEEN_LOOKS;
      this.reason ??= this.look();
    }
    if (this.reason) throw new Stopped(this.reason);
    if (this.isOverCap) throw new TooCostly();
  }

  /** All the work that it has counted. */
  get spent(): number {
    return this.work;
  }

  /** Throws `Stopped` as `tick` does, but counts no work. */
  poll(): void {
    if ((this.reason ??= this.look())) throw new Stopped(this.reason);
  }

  /** Gives the search up after so much work. What it had half built must not be used again. */
  attempt<T>(work: number, search: () => T): T | undefined {
    const charged = Math.min(this.caps.charged, this.work - this.exemptWork + work);
    return this.within({ ...this.caps, charged }, search);
  }

  /** As `attempt`, but exempt work counts too. */
  strictAttempt<T>(work: number, search: () => T): T | undefined {
    return this.within({ ...this.caps, total: Math.min(this.caps.total, this.work + work) }, search);
  }

  /** Work that is needed whichever attempt succeeds, and so is charged to none. */
  exempt<T>(search: () => T): T {
    const { work, exemptWork, caps } = this;
    this.caps = { ...caps, charged: Infinity };
    try {
      return search();
    } finally {
      this.exemptWork = exemptWork + this.work - work;
      this.caps = caps;
    }
  }

  private get isOverCap(): boolean {
    return this.work > this.caps.total || this.work - this.exemptWork > this.caps.charged;
  }

  private within<T>(caps: Budget['caps'], search: () => T): T | undefined {
    const outer = this.caps;
    this.caps = caps;
    try {
      return search();
    } catch (error) {
      this.caps = outer;
      if (error instanceof TooCostly && !this.isOverCap) return undefined;
      throw error;
    } finally {
      this.caps = outer;
    }
  }

  private look(): StopReason | undefined {
    const now = Date.now();
    if (now >= this.deadline) return 'time';
    if (now < this.nextPoll) return undefined;
    this.nextPoll = now + POLL_MILLISECONDS;
    return this.limits.interrupt?.();
  }
}

/** Runs a search, and says why it stopped if it did not end by itself. */
export function untilStopped(budget: Budget, search: () => void): StopReason | undefined {
  try {
    withPolling(() => budget.poll(), search);
    return undefined;
  } catch (error) {
    if (error instanceof Stopped) return error.reason;
    throw error;
  }
}
