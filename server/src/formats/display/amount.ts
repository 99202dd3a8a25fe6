import type { Amount } from '../../drawing/data';
import { type Extended, toNumber } from '../../geometry';
import { wordNumber } from '../wording';

/** Past this, the sums and differences that place a mark could overflow. */
const LARGEST = 1e150;

export function amountOf(value: Extended): Amount {
  const text = wordNumber(value);
  if (typeof value === 'string') return { text, at: null };
  const at = toNumber(value);
  return { text, at: Math.abs(at) < LARGEST ? at : null };
}
