import type { Rational } from '../../geometry';
import { evaluate, numberOf, termsOf, type Value } from './evaluate';

/** The end of a sentence that starts with the attribute. */
export const IS_RANGE =
  'looks like a range, but would be read as a difference. Write one number, or a parameter with that range.';

/** The ends of `100-200` or `150+-50`. Either is a difference too, but nobody means one by it. */
export function typedRange(attribute: Value): readonly [low: Rational, high: Rational] | undefined {
  const terms = termsOf(attribute);
  if (terms.length !== 3 && terms.length !== 4) return undefined;
  const form = terms.map(({ kind }) => kind).join('');
  if ((form !== 'NUMBER-NUMBER' && form !== 'NUMBER+-NUMBER') || !numberOf(attribute)) return undefined;
  const [first, last] = [terms[0], terms.at(-1)!].map((term) => evaluate([term]).constant);
  const ends = terms.length === 3 ? ([first, last] as const) : ([first.sub(last), first.add(last)] as const);
  return ends[0].lt(ends[1]) ? ends : undefined;
}
