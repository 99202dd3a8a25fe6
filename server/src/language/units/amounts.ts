// A number with its unit, as one operand.
import { type AstNode, AstUtils } from 'langium';
import { remembered } from '../../common';
import { ONE, type Rational, rational } from '../../geometry';
import { FIT, lengthOf, TIME, timeUnitNamed } from '../../model';
import type { File, UnitDeclaration } from '../generated/ast';
import type { Token } from '../syntax/token';

export type Term = Pick<Token, 'kind' | 'image' | 'offset' | 'end'>;

/** A unit has the number or the fraction before it as its `count`. That of `0.5/y` has none, and is divided by. */
export type Operand<T extends Term = Term> = T | (Term & { readonly count: readonly T[] });

const PERCENT = '%';
/** Of a model whose times have units, and that declares none. */
const DEFAULT_TIME_UNIT = 'h';

const declared = new WeakMap<AstNode, string>();

/** The symbol of a word that may follow a number. */
export function unitNamed(word: string): string | undefined {
  return word === PERCENT ? word : word.toUpperCase() === FIT ? FIT : timeUnitNamed(word);
}

/** The power of time in a unit. A percent has none. */
export function powerOfUnit({ image }: Term): number | undefined {
  return image === PERCENT ? undefined : unitNamed(image) === FIT ? -1 : 1;
}

/** What a unit is worth in a model with this unit of time. Undefined where it needs one, and there is none. */
export function sizeOfUnit({ image }: Term, base?: string): Rational | undefined {
  const unit = unitNamed(image)!;
  if (unit === PERCENT) return rational(1n, 100n);
  if (base === undefined) return undefined;
  return unit === FIT ? ONE.div(lengthOf(unit, base)) : lengthOf(unit, base);
}

/** Zero is the same in every unit. */
export function isZero({ kind, image }: Term): boolean {
  return kind === 'NUMBER' && /^[0.]+(e|$)/i.test(image);
}

export function hasUnit(terms: readonly Term[]): boolean {
  return terms.some(({ kind }) => kind === 'UNIT');
}

/** Joins each unit to its count, so that `1/2h` is half an hour. */
export function operandsOf<T extends Term>(terms: readonly T[]): readonly Operand<T>[] {
  if (!hasUnit(terms)) return terms;
  const joined: Operand<T>[] = [];
  const is = (back: number, kind: string): boolean => joined.at(-back)?.kind === kind;
  for (const term of terms) {
    if (term.kind !== 'UNIT' || !is(1, 'NUMBER')) joined.push(term);
    else {
      const count = joined.splice(is(2, '/') && is(3, 'NUMBER') && !is(4, '/') ? -3 : -1) as T[];
      const { kind, image, end } = term;
      joined.push({ kind, image, offset: count[0].offset, end, count });
    }
  }
  return joined;
}

export function declaresTime({ quantity }: UnitDeclaration): boolean {
  return quantity.toLowerCase() === TIME;
}

/** The unit that times are converted to, in the model that holds the node. */
export function timeUnitAt(node: AstNode): string {
  const file = AstUtils.findRootNode(node) as File;
  return remembered(
    declared,
    file,
    () => timeUnitNamed(file.units.find(declaresTime)?.label ?? '') ?? DEFAULT_TIME_UNIT,
  );
}
