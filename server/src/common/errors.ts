/** The result, or undefined if the work gives up with an error of this class. */
export function unlessThrown<T>(kind: new () => Error, work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof kind) return undefined;
    throw error;
  }
}
