// What a rename is about, and which names of a model change with it.
import type { AstNode } from 'langium';
import { expansionOf } from '../../../language/files/expansion';
import type { Names } from '../../../language/files/names';
import { usesAbove } from '../../../language/files/part';
import { isDeclaration } from '../../../language/files/statements';
import { type File, isRating, type Node } from '../../../language/generated/ast';
import { linksIn } from '../../../language/linking';
import { keyOf } from '../../../language/lowering/attributes';
import { writtenFileOf } from '../../../language/syntax/lexer';
import { type Token, tokensOf } from '../../../language/syntax/token';
import type { Renaming } from '../../protocol';
import {
  boundBy,
  filesNaming,
  inUnitStatements,
  keyedIn,
  type Occurrence,
  occurrencesIn,
  reachOf,
} from '../occurrences';
import { attackerUsesIn, namesAttacker } from '../requirement-names';
import { isScalePart } from '../scale-names';
import type { DftLspServices } from '../services';

/** To the view, a rating is a weight. It keeps no choice by the name of a level, a band, an impact or a requirement. */
type Kind = Renaming['kind'] | 'scale' | 'requirement';

/** What is being renamed. */
export interface Subject {
  readonly kind: Kind;
  readonly name: string;
  /** Its definition if it has one, and with it the declarations that are the same. */
  readonly target?: AstNode;
  readonly same: ReadonlySet<AstNode>;
  /** The files in which it can be named, its own first. */
  readonly files: readonly File[];
  readonly places: readonly Occurrence[];
}

export function subjectAt(services: DftLspServices, token: Token): Subject {
  const { References, NameProvider } = services.references;
  const target = References.findDeclarations(token).at(0);
  const kind = kindOf(token, target);
  const plain = (each: Token): Occurrence => ({ token: each, under: (name) => name });
  if (!target) {
    const file = writtenFileOf(token.astNode);
    const places = usesOf(file, kind, token.image).map(plain);
    return { kind, name: token.image, same: new Set(), files: [file], places };
  }
  const { ImportGraph: graph } = services.shared.workspace;
  const { same, roots } = reachOf(target, (file) => graph.dependentsOf(file));
  const files = filesNaming(target, roots);
  const definitions = [...same].map((each) => plain(NameProvider.getNameNode(each) as Token));
  const places = [...definitions, ...files.flatMap((file) => occurrencesIn(file, same))];
  return { kind, name: NameProvider.getName(target)!, target, same, files, places };
}

/** Whether any text can be its name, in quotes. */
export function isLabel({ kind }: Subject): boolean {
  return ['node', 'defense', 'attacker', 'requirement'].includes(kind);
}

/** What a name means in the model of a file. */
export function definitionIn(
  { references }: DftLspServices,
  file: File,
  kind: Kind,
  name: string,
): AstNode | undefined {
  return references.ScopeProvider.declarations(file, typeOf(kind)).getElement(name)?.node;
}

/** The names of a model in several files, if the subject's takes a prefix in each copy, as in `TCU/glitch boot`. */
export function namesWithPrefixes(file: File, { target }: Subject): Names | undefined {
  return target && !isDeclaration(target.$type) && !isScalePart(target)
    ? expansionOf(file)?.names
    : undefined;
}

/** Each name in the model of a file that the rename changes, before and after. A template's has one for each copy. */
export function namesIn(file: File, subject: Subject, name: string): (readonly [string, string])[] {
  const names = namesWithPrefixes(file, subject);
  return names ? renamedIn(names, subject.kind, subject.target!, name) : [[subject.name, name]];
}

/** Before and after, each name of a kind that is the target's, or has the target in its prefix. */
export function renamedIn(
  names: Names,
  kind: Kind,
  target: AstNode,
  name: string,
): (readonly [string, string])[] {
  return names.all(typeOf(kind)).flatMap(({ name: before, part, written }) => {
    const pieces = [...usesAbove(part), written as Node];
    const after = pieces.map((each) => (each === target ? name : each.name)).join('/');
    return pieces.includes(target as Node) ? [[before, after] as const] : [];
  });
}

function typeOf(kind: Kind): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

function kindOf(token: Token, target: AstNode | undefined): Kind {
  if (isScalePart(target)) return isRating(target) ? 'weight' : 'scale';
  if (target) return target.$type.toLowerCase() as Kind;
  return token.kind === 'NAME' ? 'node' : 'parameter';
}

/** The places that refer to a thing of this kind and name, whether or not it is defined. */
export function usesOf(file: File, kind: Kind, name: string): Token[] {
  if (kind === 'defense' || kind === 'requirement') return [];
  if (kind === 'attacker') return attackerUsesIn(file).filter(({ image }) => image === name);
  if (kind === 'weight')
    return keyedIn(file)
      .filter((attribute) => keyOf(attribute) === name.toLowerCase())
      .map((attribute) => tokensOf(attribute)[0])
      .concat(inUnitStatements(file, name.toLowerCase()));
  const links = linksIn(file)
    .map(({ $refNode }) => $refNode as Token)
    .filter((use) => use.image === name && !namesAttacker(use) && kindOf(use, undefined) === kind);
  if (kind !== 'parameter') return links;
  // An attribute of a `use` would turn into a binding.
  const keys = file.nodes.flatMap(({ template, attributes }) => (template === undefined ? [] : attributes));
  return links.concat(
    keys.filter((each) => each.key === name && !boundBy(each)).map((each) => tokensOf(each)[0]),
  );
}
