import type { AstNode, LangiumDocument } from 'langium';
import { DefaultRenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type TextEdit,
} from 'vscode-languageserver';
import { firstFound, quoteName } from '../../common';
import { spelling } from '../../language/edits';
import { expansionOf } from '../../language/files/expansion';
import { nameOfFile } from '../../language/files/imports';
import type { Names } from '../../language/files/names';
import { usesAbove } from '../../language/files/part';
import { isDeclaration } from '../../language/files/statements';
import { type File, isNode, isParameter, isRating, isWeight, type Node } from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { keyOf } from '../../language/lowering/attributes';
import { loweringOf } from '../../language/lowering/lower';
import { canonicalName, code, named, unescapeName } from '../../language/names';
import { tokenAt } from '../../language/source-map';
import { isIdentifier } from '../../language/syntax/lexeme';
import { lexedOf, writtenFileOf } from '../../language/syntax/lexer';
import { type Token, tokensOf } from '../../language/syntax/token';
import { objectionTo } from '../../language/validation/declarations';
import { BUILT_IN_WEIGHTS, IMPACT, KNOWN_ATTRIBUTES } from '../../language/vocabulary';
import { POTENTIAL, RISK, shortName, totalOf } from '../../model';
import type { RenameEdit } from '../contract';
import type { NewName, Renaming } from '../protocol';
import {
  boundBy,
  filesNaming,
  inUnitStatements,
  keyedIn,
  type Occurrence,
  occurrencesIn,
  reachOf,
} from './occurrences';
import { attackerUsesIn, namesAttacker, spellAsValue } from './requirement-names';
import { isScalePart, objectionToScaleName } from './scale-names';
import type { DftLspServices } from './services';

/** To the view, a rating is a weight. It keeps no choice by the name of a level, a band, an impact or a requirement. */
type Kind = Renaming['kind'] | 'scale' | 'requirement';

/** Keeps the quotes of each place, renames what is not defined yet, and refuses a name that changes the meaning. */
export class DftRenameProvider extends DefaultRenameProvider {
  constructor(private readonly services: DftLspServices) {
    super(services);
  }

  override prepareRename(document: LangiumDocument, params: TextDocumentPositionParams): Range | undefined {
    const token = this.renamable(document, params);
    if (!token) return undefined;
    // Of `"TCU/glitch boot"`, the template's node gets the new name.
    const [target] = this.references.findDeclarations(token);
    const placeholder = isNode(target) ? target.name : token.image;
    // The placeholder keeps the quotes out of the input box. LSP allows it, though Langium's type does not.
    return { range: token.range, placeholder } as unknown as Range;
  }

  override rename(document: LangiumDocument, params: RenameParams): Promise<RenameEdit | undefined> {
    const token = this.renamable(document, params);
    if (!token) return Promise.resolve(undefined);
    const [target] = this.references.findDeclarations(token) as (AstNode | undefined)[];
    const kind = kindOf(token, target);
    const isLabel = ['node', 'defense', 'attacker', 'requirement'].includes(kind);
    const name = canonicalName(isLabel ? withoutQuotes(params.newName) : params.newName.trim());
    const subject = this.subjectOf(token, kind, target);
    const objection =
      objectionToSpelling(name, isLabel) ??
      this.objectionOfLibrary(subject) ??
      firstFound(subject.files, (file) => objectionOfSyntax(file, subject, name)) ??
      firstFound(subject.files, (file) => this.clash(file, subject, name));
    if (objection) return Promise.reject(new ResponseError(LSPErrorCodes.RequestFailed, objection));

    const changes: Record<string, TextEdit[]> = { [document.textDocument.uri]: [] };
    for (const { token: place, under } of subject.places) {
      const spell = namesAttacker(place) ? spellAsValue : spelling;
      const newText = isLabel ? spell(under(name), place.text) : name;
      (changes[writtenFileOf(place.astNode).$document!.textDocument.uri] ??= []).push({
        range: place.range,
        newText,
      });
    }
    const here = subject.places.find((place) => place.token === token);
    // Of two definitions of one name the first counts, so the view's choices stay with that one.
    const [from, to] = [here?.under(subject.name), here?.under(name)];
    const counts =
      target &&
      from &&
      to &&
      kind !== 'scale' &&
      kind !== 'requirement' &&
      (isRating(target) || subject.same.has(this.definition(token.astNode, kind, from)!));
    if (!counts || from === to) return Promise.resolve({ changes, renaming: undefined });
    const inCopies = newNamesIn(writtenFileOf(token.astNode), target, name).filter(
      (each) => each.kind !== kind || each.from !== from,
    );
    return Promise.resolve({
      changes,
      renaming: { kind, from, to, ...(inCopies.length > 0 && { inCopies }) },
    });
  }

  private renamable(document: LangiumDocument, { position }: TextDocumentPositionParams): Token | undefined {
    const token = tokenAt(document.parseResult.value, document.textDocument.offsetAt(position));
    const [target] = token ? this.references.findDeclarations(token) : [];
    if (isWeight(target) && BUILT_IN_WEIGHTS.includes(target.name.toLowerCase())) return undefined;
    return target || (token?.step.isReference && !namesAttacker(token)) ? token : undefined;
  }

  private subjectOf(token: Token, kind: Kind, target?: AstNode): Subject {
    const plain = (each: Token): Occurrence => ({ token: each, under: (name) => name });
    if (!target) {
      const file = writtenFileOf(token.astNode);
      const places = usesOf(file, kind, token.image).map(plain);
      return { kind, name: token.image, same: new Set(), files: [file], places };
    }
    const { ImportGraph: graph } = this.services.shared.workspace;
    const { same, roots } = reachOf(target, (file) => graph.dependentsOf(file));
    const files = filesNaming(target, roots);
    const definitions = [...same].map((each) => plain(this.nameProvider.getNameNode(each) as Token));
    const places = [...definitions, ...files.flatMap((file) => occurrencesIn(file, same))];
    return { kind, name: this.nameProvider.getName(target)!, target, same, files, places };
  }

  private definition(inside: AstNode, kind: Kind, name: string): AstNode | undefined {
    return this.services.references.ScopeProvider.declarations(inside, typeOf(kind)).getElement(name)?.node;
  }

  private objectionOfLibrary({ name, same }: Subject): string | undefined {
    const { ImportGraph: graph } = this.services.shared.workspace;
    const isShipped = [...same].some((each) => graph.isLibrary(writtenFileOf(each).$document!));
    return isShipped
      ? `${named(name)} is a library's. To change it, copy the library into your folder.`
      : undefined;
  }

  /** Two things with one name would become one, in the model of this file. */
  private clash(file: File, subject: Subject, name: string): string | undefined {
    const { kind, target, same } = subject;
    if (isScalePart(target)) return objectionToScaleName(file, target, name);
    const where = file === subject.files[0] ? '' : ` in ${shortName(nameOfFile(file))}`;
    for (const [before, after] of namesIn(file, subject, name)) {
      const other = this.definition(file, kind, after);
      if (other && !same.has(other)) return `There is a ${kind} ${named(after)}${where} already.`;
      const use = other || after === before ? undefined : usesOf(file, kind, after).at(0);
      if (use)
        return `${named(after)} is used on line ${use.range.start.line + 1}${where} already, so the two would become one.`;
    }
    const hasTotal = loweringOf(file).file.parameters.some((each) => each.name === totalOf(name));
    const isKnown =
      isWeight(target) && (hasTotal || KNOWN_ATTRIBUTES.includes(name.toLowerCase()) || isRated(file, name));
    // The keyword would be read as the node from then on.
    const laterClauses = file.defenses.flatMap(({ clauses }) => clauses.slice(1));
    if (kind === 'node' && laterClauses.some((clause) => tokensOf(clause)[0].image === name))
      return `${code(name)} starts a clause of a defense here, so it cannot name a node.`;
    if (kind === 'parameter' && hidesUnit(file, name))
      return `${code(`/${name}`)} is the unit of a rate here, and would then divide by the parameter.`;
    const isInfinity = kind === 'parameter' && name.toLowerCase() === 'inf';
    if (name === subject.name) return undefined;
    if (isKnown || isInfinity || (isParameter(target) && objectionTo(name, target)))
      return `${code(name)} has a meaning already, so it cannot name a ${kind}.`;
    return undefined;
  }
}

/** What is being renamed. */
interface Subject {
  readonly kind: Kind;
  readonly name: string;
  /** Its definition if it has one, and with it the declarations that are the same. */
  readonly target?: AstNode;
  readonly same: ReadonlySet<AstNode>;
  /** The files in which it can be named, its own first. */
  readonly files: readonly File[];
  readonly places: readonly Occurrence[];
}

/** Each name in the model of a file that the rename changes, before and after. A template's has one for each copy. */
function namesIn(file: File, { target, name: old }: Subject, name: string): (readonly [string, string])[] {
  const names = target && !isDeclaration(target.$type) && !isScalePart(target) && expansionOf(file)?.names;
  return names ? renamedIn(names, target.$type, target, name) : [[old, name]];
}

/** The nodes and defenses of a model in several files whose names change with that of `target`. */
function newNamesIn(file: File, target: AstNode, name: string): NewName[] {
  const names = expansionOf(file)?.names;
  if (!names) return [];
  return (['node', 'defense'] as const).flatMap((kind) =>
    renamedIn(names, typeOf(kind), target, name).map(([from, to]) => ({ kind, from, to })),
  );
}

/** Before and after, each name of a type that is the target's, or has the target in its prefix. */
function renamedIn(names: Names, type: string, target: AstNode, name: string): (readonly [string, string])[] {
  return names.all(type).flatMap(({ name: before, part, written }) => {
    const pieces = [...usesAbove(part), written as Node];
    const after = pieces.map((each) => (each === target ? name : each.name)).join('/');
    return pieces.includes(target as Node) ? [[before, after] as const] : [];
  });
}

function typeOf(kind: Kind): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

/** Whether a weight of this name would clash with the ratings and the goals of the file's model. */
function isRated(file: File, name: string): boolean {
  const { ratings, hasGoals } = loweringOf(file).attributes.scales;
  const taken = [
    ...ratings.keys(),
    ...(ratings.size > 0 ? [POTENTIAL] : []),
    ...(hasGoals ? [IMPACT, RISK] : []),
  ];
  return taken.includes(name.toLowerCase());
}

function hidesUnit(file: File, name: string): boolean {
  const { tokens } = lexedOf(file);
  return tokens.some(
    ({ kind, image }, at) => kind === 'UNIT' && image === name && tokens[at - 1].kind === '/',
  );
}

function kindOf(token: Token, target: AstNode | undefined): Kind {
  if (isScalePart(target)) return isRating(target) ? 'weight' : 'scale';
  if (target) return target.$type.toLowerCase() as Kind;
  return token.kind === 'NAME' ? 'node' : 'parameter';
}

/** The places that refer to a thing of this kind and name, whether or not it is defined. */
function usesOf(file: File, kind: Kind, name: string): Token[] {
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

/** What the lexer has skipped is in no reference, so neither name may stand there. */
function objectionOfSyntax(file: File, subject: Subject, name: string): string | undefined {
  const { kind } = subject;
  const fold = (word: string): string => (kind === 'weight' ? word.toLowerCase() : word);
  const skipped = new Set([...lexedOf(file).skipped].map(fold));
  if (skipped.size === 0) return undefined;
  const hidden = namesIn(file, subject, name)
    .flat()
    .find((word) => skipped.has(fold(word)));
  return hidden && `${named(hidden)} also stands in a statement with a syntax error. Mend that first.`;
}

function withoutQuotes(text: string): string {
  const inner = unescapeName(text.slice(1, -1));
  return quoteName(inner) === text ? inner : text;
}

function objectionToSpelling(name: string, isLabel: boolean): string | undefined {
  if (name === '') return 'A name cannot be empty.';
  if (/[\r\n]/.test(name)) return 'A name cannot span lines.';
  if (isLabel || isIdentifier(name)) return undefined;
  return 'This name holds letters, digits and _, and does not start with a digit.';
}
