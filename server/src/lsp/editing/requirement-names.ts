// The name of an attacker in a `require` statement. The grammar has no cross-reference for it.
import { quoteName } from '../../common';
import { expansionOf } from '../../language/files/expansion';
import { Attacker, type File, isAttribute, isRequirement } from '../../language/generated/ast';
import { settingOf } from '../../language/lowering/attributes';
import { ATTACKER, attackerWordOf } from '../../language/lowering/requirement-settings';
import { wordOf } from '../../language/lowering/scales';
import { isIdentifier } from '../../language/syntax/lexeme';
import { writtenFileOf } from '../../language/syntax/lexer';
import type { Token } from '../../language/syntax/token';

/** A name that stands as the value of an attribute. */
export function spellAsValue(name: string, example = ''): string {
  return isIdentifier(name) && name.toLowerCase() !== 'inf' && !example.startsWith('"')
    ? name
    : quoteName(name);
}

/** Whether it is the name after a requirement's `attacker=`. The grammar takes that for a parameter, or for text. */
export function namesAttacker(token: Token): boolean {
  const { astNode } = token;
  if (!isAttribute(astNode) || !isRequirement(astNode.$container)) return false;
  return settingOf(astNode.$container, ATTACKER) === astNode && wordOf(astNode) === token;
}

/** The attacker that such a name refers to, as it stands in its own file. */
export function attackerAt(token: Token): Attacker | undefined {
  const requirement = token.astNode.$container;
  if (!namesAttacker(token) || !isRequirement(requirement)) return undefined;
  const [file, word] = [writtenFileOf(requirement), attackerWordOf(requirement)!];
  const names = expansionOf(file)?.names;
  return names
    ? (names.get(Attacker.$type, word)?.written as Attacker | undefined)
    : file.attackers.find(({ name }) => name === word);
}

export function attackerUsesIn({ requirements }: File): Token[] {
  return requirements.flatMap((requirement) => {
    const setting = settingOf(requirement, ATTACKER);
    return (setting && wordOf(setting)) ?? [];
  });
}
