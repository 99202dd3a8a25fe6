import type { Amount } from '../../drawing/data';
import type { Extended } from '../../geometry';
import { wordNumber } from '../wording';

/** Past this, the sums and differences that place a mark could overflow. */
const LARGEST = 1e150;
const KEPT_BITS = 500;

export function amountOf(value: Extended): Amount {
  const text = wordNumber(value);
  if (typeof value === 'string') return { text, at: null };
  // Both halves of a moderate fraction can be too long for a float.
  const shift = BigInt(Math.max(0, value.d.toString(2).length - KEPT_BITS));
  const at = Number(value.s * (value.n >> shift)) / Number(value.d >> shift);
  return { text, at: Math.abs(at) < LARGEST ? at : null };
}
