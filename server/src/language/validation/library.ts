// Words of the library `iso21434` in a model that does not include it.
import { POTENTIAL, RISK } from '../../model';
import type { Attribute, Bound, Change, File } from '../generated/ast';
import { keyOf } from '../lowering/attributes';
import { changesIn } from '../lowering/defenses';
import { loweringOf } from '../lowering/lower';
import { isProperty, quotedText } from '../lowering/properties';
import { wordOf } from '../lowering/scales';
import { code } from '../names';
import { NO_TOP } from '../problem';
import { IMPACT, INCLUDE_STANDARD, STANDARD_LEVELS } from '../vocabulary';
import { type Accept, at, type Checks, mayBeElsewhere } from './checks';

export const libraryChecks: Checks = { File: [reportFirstUse, warnOfText] };

/** Whether it has a meaning only with ratings or impacts that the model lacks. One error here stands for all such. */
export function needsLibrary(node: Bound | Change): boolean {
  const { scales, weightNames } = loweringOf(node).attributes;
  const key = keyOf(node);
  if (scales.impacts.size > 0 || scales.ratings.has(key) || weightNames.has(key)) return false;
  if (key === RISK) return node.$container.$type === 'Requirement';
  if (key === POTENTIAL) return node.$type === 'Bound' && scales.ratings.size === 0;
  return key !== IMPACT && STANDARD_LEVELS.has(key);
}

/** The first `impact` that the library would read. Its node would be a goal, and so the top. */
export function unreadImpact(file: File): Attribute | undefined {
  return file.nodes
    .flatMap(({ attributes }) => attributes)
    .find((attribute) => keyOf(attribute) === IMPACT && isUnreadLevel(attribute));
}

/** In place of the error that there is no `toplevel`. */
export function reportUnreadGoal(impact: Attribute, accept: Accept): void {
  const message = `The file has no \`toplevel\`, and no goal, as this impact is not declared. ${INCLUDE_STANDARD}`;
  if (!firstUseIn(loweringOf(impact).file)) accept('error', message, at(impact, 'key', NO_TOP));
}

function firstUseIn({ defenses, attackers, requirements }: File): Bound | Change | undefined {
  return [
    ...changesIn(defenses),
    ...attackers.flatMap(({ bounds }) => bounds),
    ...requirements.flatMap(({ bound }) => bound ?? []),
  ].find(needsLibrary);
}

function reportFirstUse(file: File, accept: Accept): void {
  const node = firstUseIn(file);
  if (!node || mayBeElsewhere(node, node.key)) return;
  const message = `${code(node.key)} needs scales that the model does not declare. ${INCLUDE_STANDARD}`;
  accept('error', message, at(node, 'key', 'missing-library'));
}

/** Without quotes, such a value is an unknown attribute. With them it would pass for a property. */
function warnOfText(file: File, accept: Accept): void {
  const { attributes } = loweringOf(file);
  const node = file.nodes
    .flatMap((each) => each.attributes)
    .find((each) => isUnreadLevel(each) && isProperty(each, attributes));
  if (!node || mayBeElsewhere(node, node.key)) return;
  const message = `${code(node.key)} is not declared, so ${code(quotedText(node)!)} is only text and counts for nothing. ${INCLUDE_STANDARD}`;
  accept('warning', message, at(node, 'key', 'missing-library'));
}

function isUnreadLevel(attribute: Attribute): boolean {
  const levels = STANDARD_LEVELS.get(keyOf(attribute));
  if (!levels?.includes(wordOf(attribute)?.image.toLowerCase() ?? '')) return false;
  const { scales, weightNames } = loweringOf(attribute).attributes;
  return !scales.reads(attribute) && !weightNames.has(keyOf(attribute));
}
