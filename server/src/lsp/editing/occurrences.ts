// Where a definition is named, in all the files that can see it.
import type { AstNode } from 'langium';
import { expansionOf, filesOf } from '../../language/files/expansion';
import { importsIn, targetOf } from '../../language/files/imports';
import { usesAbove, writtenOf } from '../../language/files/part';
import { isDeclaration, subjectOf } from '../../language/files/statements';
import {
  type Attribute,
  type Bound,
  type Change,
  type File,
  isAttacker,
  isAttribute,
  isBound,
  isChange,
  isNode,
  isWeight,
  Node,
  type Parameter,
  type Rating,
  type UnitDeclaration,
} from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { keyOf } from '../../language/lowering/attributes';
import { changesIn } from '../../language/lowering/defenses';
import { loweringOf } from '../../language/lowering/lower';
import { writtenFileOf } from '../../language/syntax/lexer';
import { type Token, tokensOf } from '../../language/syntax/token';
import { attackerAt, attackerUsesIn, namesAttacker } from './requirement-names';
import { isLevel, isScalePart, scalePartAt, scaleUsesIn } from './scale-names';

/** The files whose models hold this one, itself first. */
export type Dependents = (file: File) => readonly File[];

type Keyed = Attribute | Bound | Change;

export interface Occurrence {
  readonly token: Token;
  /** What would stand there if the definition had this name. Of `TCU/glitch boot`, it is one piece. */
  readonly under: (name: string) => string;
}

/** What the key of an attribute names: the template's parameter that it binds, or a weight. */
export function namedByKey(node: AstNode): AstNode | undefined {
  if (isChange(node) || isBound(node)) return weightOf(node);
  return isAttribute(node) && isNode(node.$container) ? (boundBy(node) ?? weightOf(node)) : undefined;
}

export function boundBy({ $container, key }: Attribute): Parameter | undefined {
  const template = isNode($container) && $container.template !== undefined && targetOf($container);
  if (typeof template !== 'object') return undefined;
  return template.parseResult.value.parameters.find(({ name }) => name === key);
}

/** Of two declarations of one name the first counts. */
export function weightOf(node: Keyed | UnitDeclaration): AstNode | undefined {
  const key = 'key' in node ? keyOf(node) : node.quantity.toLowerCase();
  const weight = loweringOf(node).file.weights.find(({ name }) => name.toLowerCase() === key);
  return weight && writtenOf(weight);
}

/** All that can name a weight: the attributes of nodes that bind nothing, the changes of defenses, and bounds. */
export function keyedIn({ nodes, defenses, attackers, requirements }: File): Keyed[] {
  const attributes = nodes.flatMap((node) => node.attributes.filter((each) => !boundBy(each)));
  const bounds = [
    ...attackers.flatMap((each) => each.bounds),
    ...requirements.flatMap(({ bound }) => bound ?? []),
  ];
  return [...attributes, ...changesIn(defenses), ...bounds];
}

/** The word after each `unit` that names this weight. */
export function inUnitStatements({ units }: File, key: string): Token[] {
  return units.filter(({ quantity }) => quantity.toLowerCase() === key).map((each) => tokensOf(each)[1]);
}

/** A definition, with the declarations that some model takes for the same one, and the roots of all those models. */
export function reachOf(target: AstNode, dependents: Dependents): { same: Set<AstNode>; roots: Set<File> } {
  if (isLevel(target)) {
    const { same, roots } = reachOf(target.$container, dependents);
    const levels = ([...same] as Rating[]).flatMap(
      (rating) => rating.levels.at(target.$containerIndex!) ?? [],
    );
    return { same: new Set(levels), roots };
  }
  const [same, roots] = [new Set([target]), new Set<File>()];
  for (const each of same) {
    for (const root of dependents(writtenFileOf(each))) {
      roots.add(root);
      if (!isDeclaration(each.$type)) continue;
      const merged = expansionOf(root)?.names.get(each.$type, subjectOf(each)!)?.declarations;
      if (merged?.get(writtenFileOf(each)) === each) for (const other of merged.values()) same.add(other);
    }
  }
  return { same, roots };
}

/** The files in which it can be named. A weight or a rating counts in every file of a model. */
export function filesNaming(target: AstNode, roots: ReadonlySet<File>): File[] {
  return [...new Set(isWeight(target) || isScalePart(target) ? [...roots].flatMap(filesOf) : roots)];
}

/** Without the definitions themselves. */
export function occurrencesIn(file: File, same: ReadonlySet<AstNode>): Occurrence[] {
  const [target] = same;
  const plain = (token: Token): Occurrence => ({ token, under: (name) => name });
  const ofKeys = (keyed: readonly Keyed[]): Occurrence[] =>
    keyed.map((attribute) => plain(tokensOf(attribute)[0]));
  if (isScalePart(target)) return scaleUsesIn(file, target).map(plain);
  if (isAttacker(target))
    return attackerUsesIn(file)
      .filter((token) => attackerAt(token) === target)
      .map((token) => ({ token, under: (name) => token.image.slice(0, -target.name.length) + name }));
  if (isWeight(target)) {
    const key = target.name.toLowerCase();
    const isOwn = (weight?: AstNode): boolean => !weight || same.has(weight);
    const keyed = keyedIn(file).filter((each) => keyOf(each) === key && isOwn(weightOf(each)));
    return [...ofKeys(keyed), ...inUnitStatements(file, key).map(plain)];
  }
  const names = isNode(target) ? expansionOf(file)?.names : undefined;
  const links = linksIn(file).flatMap(({ ref, $refNode, $refText }): Occurrence | [] => {
    const token = $refNode as Token;
    const definition = isNode(ref) && names?.get(Node.$type, $refText);
    if (!definition)
      return ref && same.has(ref) && !scalePartAt(token) && !namesAttacker(token) ? plain(token) : [];
    const pieces = [...usesAbove(definition.part), ref];
    const under = (name: string): string =>
      pieces.map((each) => (each === target ? name : each.name)).join('/');
    return pieces.includes(target as Node) ? { token, under } : [];
  });
  const attributes = importsIn(file).flatMap((statement) => (isNode(statement) ? statement.attributes : []));
  return [...links, ...ofKeys(attributes.filter((each) => same.has(boundBy(each)!)))];
}
