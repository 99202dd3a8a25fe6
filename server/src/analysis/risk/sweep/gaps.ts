// Samples find the stretches above a limit. Only a bound can show that there is no other between two samples.
import { rational } from '../../../geometry';
import { orRefusal } from '../../question';
import type { Figure, ValueRange } from '../answers';
import type { Ceiling } from './ceiling';
import type { Interval } from './enclosure';

/** A crossing has six digits, so a bound stops short of it by this share. */
const SHORT = rational(1n, 100_000n);

/**
 * An upper bound on the figure over a stretch whose ends are crossings, or ends of the range. It is the highest figure
 * where that is monotone. Undefined where there is none.
 */
export function ceilingOver(
  ceilings: Ceiling,
  { from, to }: ValueRange,
  range: Interval,
): Figure | undefined {
  const low = from.equals(range[0]) ? from : from.add(from.abs().mul(SHORT));
  const high = to.equals(range[1]) ? to : to.sub(to.abs().mul(SHORT));
  const ceiling = low.gt(high) ? undefined : orRefusal(() => ceilings.atCorner([low, high]));
  return ceiling instanceof Error ? undefined : ceiling;
}

/** The rest of the range. */
export function gapsBetween(stretches: readonly ValueRange[], [low, high]: Interval): ValueRange[] {
  return [low, ...stretches.map(({ to }) => to)]
    .map((from, at) => ({ from, to: stretches.at(at)?.from ?? high }))
    .filter(({ from, to }) => from.lt(to));
}
