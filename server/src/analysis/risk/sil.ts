// The bands of IEC 61508. Of a figure with a range, the high end decides.
import { type Rational, toNumber } from '../../geometry';
import type { Figure, Sil } from './answers';
import type { Study } from './study';

/** The lowest figure that is too high for each level, from 1 to 4. A frequency is for each hour. */
const LIMITS = { pfd: [1e-1, 1e-2, 1e-3, 1e-4], frequency: [1e-5, 1e-6, 1e-7, 1e-8] };

/** A figure that is a limit must not pass it by its rounding. */
const ROUNDING = 1 + 1e-9;

/** @param pfdOf The `pfd` in the same case. A top that is mostly down seldom goes down, so its frequency misleads. */
export function silOf({ metric }: Study, figure: Figure, pfdOf: () => Figure): Sil | undefined {
  const bandOf = (limits: readonly number[], per = 1): number =>
    limits.filter((limit) => (ROUNDING * figure.range[1]) / per < limit).length;
  if (!figure.complete || (metric !== 'pfd' && metric !== 'frequency')) return undefined;
  if (metric === 'pfd') return bandOf(LIMITS.pfd);
  const hours = undefined as Rational | undefined;
  if (!hours) return 'no unit';
  return pfdOf().range[1] > LIMITS.pfd[0] ? 'stays down' : bandOf(LIMITS.frequency, toNumber(hours));
}
