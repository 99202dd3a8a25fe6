// The quick fixes for a unit of the wrong kind, and for bare times beside ones with units.
import { printNumber } from '../../geometry';
import { FIT, RATE, TIME, TIME_UNITS, timeUnitNamed } from '../../model';
import { addingStatement, spanOfValue } from '../edits';
import { numberOf, termsOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { code } from '../names';
import { type Fix, replacing } from '../problem';
import { declaresTime, timeUnitAt, unitNamed } from '../units/amounts';
import type { WrongKind } from '../units/survey';
import type { Site } from './site';

export function unitFixes(site: Site): Fix[] {
  const { units } = loweringOf(site.node);
  return site.data
    ? declarations(site)
    : rewritings(units.wrongKinds.find(({ value }) => value === site.node)!);
}

/** The model's unit where another file declares it, and else hours and those that the model uses. */
function declarations({ file, node }: Site): Fix[] {
  const { file: whole, units } = loweringOf(node);
  const used = units.timed
    .flatMap(termsOf)
    .flatMap(({ kind, image }) => (kind === 'UNIT' && timeUnitNamed(image)) || []);
  const choices = new Set([timeUnitAt(whole), ...(whole.units.some(declaresTime) ? [] : used)]);
  return [...choices].map((unit) =>
    addingStatement(file, `Read bare times in ${TIME_UNITS.get(unit)!.name}s`, `unit time ${unit};`),
  );
}

function rewritings({ value, quantity }: WrongKind): Fix[] {
  const terms = termsOf(value);
  const [form, span] = [terms.map(({ kind }) => kind).join(' '), spanOfValue(value)];
  const [count, , divisor] = terms.map(({ image }) => image);
  const [unit, amount] = [terms.at(-1)!.image, numberOf(value)];
  const write = (text: string): Fix[] => [replacing(`Write ${code(text)}`, span, text)];
  const isTime = ![FIT, '%'].includes(unitNamed(unit)!);
  if (quantity === RATE && isTime && form === 'NUMBER / NUMBER UNIT')
    return write(`${count}/(${divisor}${unit})`);
  if (quantity === RATE && isTime && form === 'NUMBER UNIT')
    return [...write(`${count}/${unit}`), ...write(`1/(${count}${unit})`)];
  if (quantity === TIME && isTime && form === 'NUMBER / UNIT') return write(`${count}${unit}`);
  if (unit === '%' && amount && terms.length === 2) return write(printNumber(amount, 'readable'));
  if (terms.findIndex(({ kind }) => kind === 'UNIT') !== terms.length - 1) return [];
  const number = terms.findLast(({ kind }) => kind === 'NUMBER')!;
  return [
    replacing(`Drop ${code(unit)}, and leave the number unconverted`, { ...span, offset: number.end }, ''),
  ];
}
