import type { Rational } from '../../geometry';
import { timeUnitAt } from '../units/amounts';
import { evaluate, numberOf, termsOf, type Value } from './evaluate';

/** The end of a sentence that starts with the attribute. */
export const IS_RANGE =
  'looks like a range, but would be read as a difference. Write one number, or a parameter with that range.';

/** The ends of `100-200` or `150+-50`. Either is a difference too, but nobody means one by it. */
export function typedRange(attribute: Value): readonly [low: Rational, high: Rational] | undefined {
  const all = termsOf(attribute);
  // The unit of `2-5h` is meant for both ends.
  const unit = all.at(-1)!.kind === 'UNIT' ? all.slice(-1) : [];
  const terms = unit.length > 0 ? all.slice(0, -1) : all;
  if (terms.length !== 3 && terms.length !== 4) return undefined;
  const form = terms.map(({ kind }) => kind).join('');
  if ((form !== 'NUMBER-NUMBER' && form !== 'NUMBER+-NUMBER') || !numberOf(attribute)) return undefined;
  const [first, last] = [terms[0], terms.at(-1)!].map(
    (term) => evaluate([term, ...unit], undefined, timeUnitAt(attribute)).constant,
  );
  const ends = terms.length === 3 ? ([first, last] as const) : ([first.sub(last), first.add(last)] as const);
  return ends[0].lt(ends[1]) ? ends : undefined;
}
