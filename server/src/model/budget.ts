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
}

const POLL_MILLISECONDS = 5;
const TICKS_BETWEEN_LOOKS = 16;

/** The limits of one analysis, shared by all its searches. */
export class Budget {
  private readonly deadline: number;
  private ticks = 0;
  private nextPoll = 0;
  private reason?: StopReason;

  constructor(private readonly limits: Limits = {}) {
    this.deadline = Date.now() + (limits.seconds ?? Infinity) * 1000;
  }

  /** Throws `Stopped` once a limit is met, and ever after. Cheap enough for inner loops. */
  tick(): void {
    if (this.ticks++ % TICKS_BETWEEN_LOOKS === 0) this.reason ??= this.look();
    if (this.reason) throw new Stopped(this.reason);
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
export function untilStopped(search: () => void): StopReason | undefined {
  try {
    search();
    return undefined;
  } catch (error) {
    if (error instanceof Stopped) return error.reason;
    throw error;
  }
}
