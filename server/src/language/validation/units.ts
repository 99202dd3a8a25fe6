// The `unit` statements, units of the wrong kind, and bare times beside ones with units.
import { series } from '../../common';
import { printNumber } from '../../geometry';
import { COST, FIT, RATE, TIME, TIME_UNITS, timeUnitNamed } from '../../model';
import { addingStatement, spanOfValue } from '../edits';
import type { File, UnitDeclaration } from '../generated/ast';
import { numberOf, termsOf } from '../lowering/evaluate';
import { loweringOf } from '../lowering/lower';
import { likelyTimeUnit } from '../misread-number';
import { code, nearest } from '../names';
import { type Fix, replacing, UNIT_OF_CHANCES } from '../problem';
import { declaresTime, timeUnitAt, unitNamed } from '../units/amounts';
import { isLabel, type WrongKind } from '../units/survey';
import { type Accept, at, type Checks, mayBeElsewhere, placeOf } from './checks';
import type { Site } from './site';

const UNTIL_THEN = ' Until then there are no probabilities.';

/** Marks the problem of a file whose bare times need a `unit time`. */
export const BARE = 'bare';

export const unitChecks: Checks = { UnitDeclaration: [checkQuantity, checkLabel], File: checkValues };

function checkQuantity(node: UnitDeclaration, accept: Accept): void {
  const key = node.quantity.toLowerCase();
  const { weightNames } = loweringOf(node).attributes;
  const first = node.$container.units.find(({ quantity }) => quantity.toLowerCase() === key)!;
  if (first !== node)
    accept('error', `The unit of ${code(node.quantity)} is already given on ${placeOf(first, node)}.`, {
      node,
    });
  else if (key !== TIME && !weightNames.has(key) && !mayBeElsewhere(node, node.quantity)) {
    const near = key === 'price' ? COST : nearest(key, [TIME, ...weightNames.values()]);
    const message = `Only \`time\` and the weights have a unit, and ${code(node.quantity)} is neither. Rates follow \`time\`, and prices \`cost\`.`;
    accept('error', message, at(node, 'quantity', 'other-name', near));
  }
}

function checkLabel(node: UnitDeclaration, accept: Accept): void {
  if (declaresTime(node) && !timeUnitNamed(node.label)) {
    const message = `${code(node.label)} is no unit of time. Use ${series([...TIME_UNITS.keys()].map(code), 'or')}.`;
    accept('error', message, at(node, 'label', 'other-name', likelyTimeUnit(node.label)));
  } else if (!isLabel(node.label))
    accept(
      'error',
      'A unit is a word or a sign, such as `EUR`, `$` or `"person days"`, of at most 24 characters.',
      at(node, 'label'),
    );
}

function checkValues(file: File, accept: Accept): void {
  const { units } = loweringOf(file);
  for (const { value, message } of units.wrongKinds) {
    const isOfChances = units.isOfChances(value);
    const info = at(value, spanOfValue(value), isOfChances ? UNIT_OF_CHANCES : 'unit');
    accept('error', message + (isOfChances ? UNTIL_THEN : ''), info);
  }
  const example = code(`unit time ${timeUnitAt(file)};`);
  for (const { node, token } of units.bareTimes) {
    const what = token.kind === 'NUMBER' ? 'has no unit' : "is read in the model's unit of time";
    const message = `${code(token.image)} ${what}, but other times or rates have one. Say what the bare ones of this file are in, as in ${example}.`;
    const { isOnlyOfChances } = units;
    accept(
      'error',
      message + (isOnlyOfChances ? UNTIL_THEN : ''),
      at(node, token, isOnlyOfChances ? UNIT_OF_CHANCES : 'unit', BARE),
    );
  }
}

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
