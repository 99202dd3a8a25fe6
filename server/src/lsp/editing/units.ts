// Completion and help for units.
import { CompletionItemKind as Kind } from 'vscode-languageserver';
import { printNumber, toNumber } from '../../geometry';
import { numberOf, termsOf, type Value } from '../../language/lowering/evaluate';
import { loweringOf } from '../../language/lowering/lower';
import type { Step } from '../../language/syntax/steps';
import type { Token } from '../../language/syntax/token';
import { unitNamed } from '../../language/units/amounts';
import { Dimension } from '../../language/units/dimensions';
import { DIMENSIONS, FIT, lengthOf, RATE, TIME, TIME_UNITS, unitOf, withUnit } from '../../model';
import { wordFloat } from '../../presentation/numbers';
import type { Offer, Site } from './offers';

const CURRENCIES = ['EUR', 'USD', 'GBP'];

/** @param offset Where the word that is being typed starts. */
export function unitOffers({ kind, statement }: Step, { file, tokens }: Site, offset: number): Offer[] {
  const offer = (label: string, unit = label): Offer => ({ label, kind: Kind.Unit, help: meaningOf(unit) });
  const symbols = (): Offer[] => [...TIME_UNITS.keys()].map((symbol) => offer(symbol));
  const { attributes, draft } = loweringOf(file);
  if (statement === 'UnitDeclaration' && kind === 'QUANTITY')
    return [TIME, ...attributes.weightNames.values()].map((label) => ({ label, kind: Kind.Property }));
  if (kind === 'LABEL')
    return tokens[1].image.toLowerCase() === TIME
      ? symbols()
      : CURRENCIES.map((label) => ({ label, kind: Kind.Unit }));
  if (kind !== 'UNIT') return [];
  const key = tokens.findLast((token) => ['ATTRIBUTE', 'QUANTITY'].includes(token.kind))?.image.toLowerCase();
  const due = key === undefined ? TIME : !attributes.weightNames.has(key) && DIMENSIONS.get(key);
  const mayBeRate = due === RATE || statement === 'Parameter';
  const last = tokens.at(-1)!;
  if (last.kind === '/') return mayBeRate && tokens.at(-2)!.kind === 'NUMBER' ? symbols() : [];
  if (last.kind !== 'NUMBER') return [];
  const isAttached = last.end === offset;
  // After a space, the next attribute is likelier than a unit in a model that has none.
  if (!isAttached && !unitOf(draft, TIME)) return [];
  const times = isAttached
    ? symbols()
    : [...TIME_UNITS].map(([symbol, { name }]) => offer(`${name}s`, symbol));
  return [...(due === TIME ? times : []), ...(mayBeRate ? [offer(FIT)] : [])];
}

/** What a unit is, and what the value that holds it comes to in the model's. */
export function unitHelp(token: Token): string | undefined {
  const unit = (token.kind === 'UNIT' || token.kind === 'LABEL') && unitNamed(token.image);
  if (!unit) return undefined;
  const base = unitOf(loweringOf(token.astNode).draft, TIME);
  if (token.kind === 'LABEL') return unit === base ? meaningOf(unit) : undefined;
  const value = token.astNode as Value;
  const power = new Dimension(termsOf(value), { powerOf: () => undefined }).power;
  const amount = base && power && Math.abs(power) === 1 && numberOf(value);
  if (!amount) return meaningOf(unit);
  const converted = withUnit(wordFloat(toNumber(amount)), power === 1 ? base : `/${base}`);
  return `${meaningOf(unit)} In the model's unit, this value is ${converted}.`;
}

function meaningOf(unit: string): string {
  if (unit === '%') return 'A hundredth.';
  if (unit === FIT) return 'Failures in time: one in 1,000,000,000 hours.';
  const { name } = TIME_UNITS.get(unit)!;
  const hours = lengthOf(unit, 'h');
  return `${unit === 'h' ? 'An' : 'A'} ${name}${hours.gt(1) ? `, which is ${printNumber(hours, 'grouped')} hours` : ''}.`;
}
