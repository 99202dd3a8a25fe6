// From a `require` statement to its claim. What is wrong is left out here, and reported by validation/requirements.ts.
import { type Claim, isMetric, METRICS, type Origin, type Requirement, RISK } from '../../model';
import { expansionOf } from '../files/expansion';
import { statementOf } from '../files/part';
import * as ast from '../generated/ast';
import { boundableIn, measureOfBound } from './attackers';
import { type Attributes, keyOf, settingOf } from './attributes';
import { propertiesOf, quotedText } from './properties';
import { ATTACKER, attackerWordOf, WAIVED } from './requirement-settings';

/** What a requirement can bound. */
export function requirableIn(attributes: Attributes): string[] {
  return [
    ...new Set([...boundableIn(attributes), ...(attributes.scales.hasGoals ? [RISK] : []), ...METRICS]),
  ];
}

/** A weight or a rating hides the risk, or a measure of probability, of the same name. */
export function kindOfBound(bound: ast.Bound, attributes: Attributes): Claim['kind'] | undefined {
  if (measureOfBound(bound, attributes) !== undefined) return 'total';
  return keyOf(bound) === RISK ? 'risk' : isMetric(keyOf(bound)) ? 'chance' : undefined;
}

/** The attacker that `attacker=` names, as seen from the file where the requirement is written. */
export function attackerOf(requirement: ast.Requirement): ast.Attacker | undefined {
  const [word, part] = [attackerWordOf(requirement), statementOf(requirement)?.$part];
  if (word === undefined) return undefined;
  if (!part) return requirement.$container.attackers.find(({ name }) => name === word);
  return expansionOf(requirement)!.names.find(ast.Attacker.$type, word, part)?.placed as ast.Attacker;
}

export function lowerRequirement(
  requirement: ast.Requirement,
  attributes: Attributes,
  origin: Origin,
): Requirement | undefined {
  const { name, bound, impossible, settings } = requirement;
  const node = requirement.node?.ref?.$containerIndex;
  const claim = impossible ? ({ kind: 'impossible' } as const) : bound && claimOf(bound, attributes);
  if (node === undefined || !claim) return undefined;
  const waiver = settingOf(requirement, WAIVED);
  const others = settings.filter((each) => ![ATTACKER, WAIVED].includes(keyOf(each)));
  return {
    ...{ name, node, claim, origin },
    attacker: attackerOf(requirement)?.name,
    waived: waiver && quotedText(waiver),
    ...propertiesOf(others, attributes),
  };
}

function claimOf(bound: ast.Bound, attributes: Attributes): Claim | undefined {
  const [kind, limit] = [kindOfBound(bound, attributes), attributes.scales.pointsOf(bound)];
  const measure = measureOfBound(bound, attributes) ?? keyOf(bound);
  return kind && limit && ({ kind, measure, operator: bound.operator, limit } as Claim);
}
