// What a model's `require` statements claim.
import type { Claim, Operator } from './model';

export type TotalClaim = Extract<Claim, { kind: 'total' }>;
export type ChanceClaim = Extract<Claim, { kind: 'chance' }>;
/** One that scenarios decide. */
export type AttackClaim = Exclude<Claim, ChanceClaim>;

/** The comparison that holds exactly where the key does not. */
export const NEGATED: Readonly<Record<Operator, Operator>> = { '<=': '>', '<': '>=', '>=': '<', '>': '<=' };

export function isUpperBound({ operator }: { operator: Operator }): boolean {
  return operator.startsWith('<');
}

/** @param order Negative, 0 or positive as a value is below, at or above the limit. */
export function admits(operator: Operator, order: number): boolean {
  return order === 0 ? operator.endsWith('=') : order < 0 === operator.startsWith('<');
}
