/** A model for another tool. The notes stand in its text too. */
export interface Written {
  readonly content: string;
  readonly notes: readonly string[];
}

/** A double, without the noise of arithmetic in its last digits. */
export function printDouble(value: number): string {
  return String(Number(value.toPrecision(15))).replace('e+', 'e');
}
