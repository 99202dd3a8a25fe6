// The names of ratings, levels, bands and impacts. The grammar has no cross-reference for them, as they stand in attributes.
import { type AstNode, type CstNode, DefaultNameProvider } from 'langium';
import { writtenOf } from '../../language/files/part';
import {
  type Attribute,
  type Band,
  type File,
  type Impact,
  isAttribute,
  isBand,
  isBound,
  isChange,
  isImpact,
  isNode,
  isRating,
  type Rating,
} from '../../language/generated/ast';
import { keyOf } from '../../language/lowering/attributes';
import { loweringOf } from '../../language/lowering/lower';
import { wordOf } from '../../language/lowering/scales';
import { code } from '../../language/names';
import { lexedOf } from '../../language/syntax/lexer';
import { type Token, tokensOf } from '../../language/syntax/token';
import { objectionToScale } from '../../language/validation/scales';
import { IMPACT } from '../../language/vocabulary';
import { totalOf } from '../../model';

/** A level is an attribute of its rating. */
type ScalePart = Rating | Band | Impact | Level;
type Level = Attribute & { readonly $container: Rating };

export function isLevel(node?: AstNode): node is Level {
  return isAttribute(node) && isRating(node.$container);
}

export function isScalePart(node?: AstNode): node is ScalePart {
  return isRating(node) || isBand(node) || isImpact(node) || isLevel(node);
}

export class DftNameProvider extends DefaultNameProvider {
  override getName(node: AstNode): string | undefined {
    return isLevel(node) ? node.key : super.getName(node);
  }

  override getNameNode(node: AstNode): CstNode | undefined {
    return isLevel(node) ? tokensOf(node)[0] : super.getNameNode(node);
  }
}

/** Tells the parts apart in all files of a model. */
function identityOf(part: ScalePart): string {
  return (
    isLevel(part) ? `Rating ${part.$container.name} ${part.key}` : `${part.$type} ${part.name}`
  ).toLowerCase();
}

/** The identity of what a use of a name would refer to, were that declared. */
function identityAt(token: Token): string | undefined {
  const node = token.astNode;
  if (!isAttribute(node) && !isChange(node) && !isBound(node)) return undefined;
  const [key, isKey] = [keyOf(node), token === tokensOf(node)[0]];
  if (isImpact(node.$container)) return isKey ? `band ${key}` : undefined;
  if (isAttribute(node) && !isNode(node.$container)) return undefined;
  if (isKey) return `rating ${key}`;
  const word = token === wordOf(node) ? token.image.toLowerCase() : undefined;
  return word && (key === IMPACT ? `impact ${word}` : `rating ${key} ${word}`);
}

function partsSeenBy(node: AstNode): ScalePart[] {
  const { ratings, bands, impacts, hasGoals } = loweringOf(node).attributes.scales;
  const levels = [...ratings.values()].flatMap((rating) => rating.levels as Level[]);
  return [...ratings.values(), ...levels, ...bands.values(), ...(hasGoals ? impacts.values() : [])];
}

/** What a use of a name refers to, as it stands in its own file. */
export function scalePartAt(token: Token): ScalePart | undefined {
  const identity = identityAt(token);
  const part = identity && partsSeenBy(token.astNode).find((each) => identityOf(each) === identity);
  return part ? writtenOf(part) : undefined;
}

export function scaleUsesIn(file: File, part: ScalePart): Token[] {
  const identity = identityOf(part);
  return lexedOf(file).tokens.filter((token) => identityAt(token) === identity);
}

/** Why the part cannot get this name in the model of a file, if it cannot. */
export function objectionToScaleName(file: File, part: ScalePart, name: string): string | undefined {
  const renamed = isLevel(part) ? { ...part, key: name } : { ...part, name };
  if (identityOf(renamed) === identityOf(part)) return undefined;
  if (partsSeenBy(file).some((other) => identityOf(other) === identityOf(renamed)))
    return `${code(name)} is declared already.`;
  const use = scaleUsesIn(file, renamed).at(0);
  if (use)
    return `${code(name)} is used on line ${use.range.start.line + 1} already, so the two would become one.`;
  const isTaken = isLevel(part)
    ? name.toLowerCase() === 'inf'
    : isRating(part) && loweringOf(file).file.parameters.some((each) => each.name === totalOf(name));
  if (isTaken) return `${code(name)} has a meaning already.`;
  return isLevel(part) ? undefined : objectionToScale(name, part.$type, file);
}
