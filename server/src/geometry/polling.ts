/** Past this, one operation on a whole number takes longer than a look at the clock. */
const LONG = 1n << 2048n;
const NEGATIVE_LONG = -LONG;

let current: (() => void) | undefined;

/** While `work` runs, the solver and long arithmetic call `check`, which can end them by throwing. */
export function withPolling<T>(check: () => void, work: () => T): T {
  const outer = current;
  current = check;
  try {
    return work();
  } finally {
    current = outer;
  }
}

export function poll(): void {
  current?.();
}

export function isLong(value: bigint): boolean {
  return value > LONG || value < NEGATIVE_LONG;
}

export function pollIfLong(value: bigint): void {
  if (isLong(value)) poll();
}
