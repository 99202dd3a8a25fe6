let current: (() => void) | undefined;

/** While `work` runs, the solver calls `check` wherever it is safe to end it by throwing. */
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
