// The `unit` statements, units of the wrong kind, and bare times beside ones with units.
import { series } from '../../common';
import { COST, TIME, TIME_UNITS, timeUnitNamed } from '../../model';
import { spanOfValue } from '../edits';
import type { File, UnitDeclaration } from '../generated/ast';
import { loweringOf } from '../lowering/lower';
import { likelyTimeUnit } from '../misread-number';
import { code, nearest } from '../names';
import { UNIT_OF_CHANCES } from '../problem';
import { declaresTime, timeUnitAt } from '../units/amounts';
import { isLabel } from '../units/survey';
import { type Accept, at, type Checks, mayBeElsewhere, placeOf } from './checks';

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
