// The two settings of a requirement that are no properties.
import { canonicalName } from '../../common';
import type { Requirement } from '../generated/ast';
import { settingOf } from './attributes';
import { wordOf } from './scales';

export const [ATTACKER, WAIVED] = ['attacker', 'waived'];

/** The name after `attacker=`, as it is written. */
export function attackerWordOf(requirement: Requirement): string | undefined {
  const setting = settingOf(requirement, ATTACKER);
  const word = setting && wordOf(setting);
  return word && canonicalName(word.image);
}
