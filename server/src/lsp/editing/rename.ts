import type { AstNode, LangiumDocument } from 'langium';
import { DefaultRenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
} from 'vscode-languageserver';
import { quoteName } from '../../common';
import { spelling } from '../../language/edits';
import {
  Attacker,
  Defense,
  type File,
  isParameter,
  isWeight,
  Node,
  Parameter,
  Weight,
} from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { keyOf } from '../../language/lowering/attributes';
import { loweringOf } from '../../language/lowering/lower';
import { canonicalName, code, named, unescapeName } from '../../language/names';
import { tokenAt } from '../../language/source-map';
import { isIdentifier } from '../../language/syntax/lexeme';
import { lexedOf } from '../../language/syntax/lexer';
import { type Token, tokensOf } from '../../language/syntax/token';
import { objectionTo } from '../../language/validation/declarations';
import { BUILT_IN_WEIGHTS, KNOWN_ATTRIBUTES } from '../../language/vocabulary';
import { totalOf } from '../../model';
import type { RenameEdit } from '../contract';
import type { Renaming } from '../protocol';
import { keyedIn } from './references';
import type { DftLspServices } from './services';

type Kind = Renaming['kind'];

const TYPES = {
  node: Node.$type,
  parameter: Parameter.$type,
  weight: Weight.$type,
  defense: Defense.$type,
  attacker: Attacker.$type,
};

/** Keeps the quotes of each place, renames what is not defined yet, and refuses a name that changes the meaning. */
export class DftRenameProvider extends DefaultRenameProvider {
  constructor(private readonly services: DftLspServices) {
    super(services);
  }

  override prepareRename(document: LangiumDocument, params: TextDocumentPositionParams): Range | undefined {
    const token = this.renamable(document, params);
    // The placeholder keeps the quotes out of the input box. LSP allows it, though Langium's type does not.
    return token && ({ range: token.range, placeholder: token.image } as unknown as Range);
  }

  override async rename(document: LangiumDocument, params: RenameParams): Promise<RenameEdit | undefined> {
    const token = this.renamable(document, params);
    if (!token) return undefined;
    const [target] = this.references.findDeclarations(token);
    const kind = kindOf(token, target);
    const isLabel = kind === 'node' || kind === 'defense' || kind === 'attacker';
    const name = canonicalName(isLabel ? withoutQuotes(params.newName) : params.newName.trim());
    const objection =
      objectionToSpelling(name, isLabel) ??
      objectionOfSyntax(token, kind, name) ??
      this.clash(token, target, kind, name);
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);

    const places = target
      ? Object.values((await super.rename(document, params))!.changes!).flat()
      : usesOf(loweringOf(token.astNode).file, kind, token.image);
    const { textDocument } = document;
    const spelt = (range: Range): string => (isLabel ? spelling(name, textDocument.getText(range)) : name);
    const edits = places.map(({ range }) => ({ range, newText: spelt(range) }));
    const from = target && this.nameProvider.getName(target);
    // Of two definitions of one name the first counts, so the view's choices stay with that one.
    const counts = from !== undefined && this.definition(token, kind, from) === target;
    const renaming = counts && from !== name ? { kind, from, to: name } : undefined;
    return { changes: { [textDocument.uri]: edits }, renaming };
  }

  private renamable(document: LangiumDocument, { position }: TextDocumentPositionParams): Token | undefined {
    const token = tokenAt(document.parseResult.value, document.textDocument.offsetAt(position));
    const [target] = token ? this.references.findDeclarations(token) : [];
    if (isWeight(target) && BUILT_IN_WEIGHTS.includes(target.name.toLowerCase())) return undefined;
    return target || token?.step.isReference ? token : undefined;
  }

  private definition({ astNode }: Token, kind: Kind, name: string): AstNode | undefined {
    return this.services.references.ScopeProvider.declarations(astNode, TYPES[kind]).getElement(name)?.node;
  }

  /** Two things with one name would become one. `target` is what the token names, if that is defined. */
  private clash(token: Token, target: AstNode | undefined, kind: Kind, name: string): string | undefined {
    const { file } = loweringOf(token.astNode);
    const other = this.definition(token, kind, name);
    if (other) return other === target ? undefined : `There is a ${kind} ${named(name)} already.`;
    const hasTotal = file.parameters.some((each) => each.name === totalOf(name));
    const isKnown = isWeight(target) && (hasTotal || KNOWN_ATTRIBUTES.includes(name.toLowerCase()));
    // The keyword would be read as the node from then on.
    const laterClauses = file.defenses.flatMap(({ clauses }) => clauses.slice(1));
    if (kind === 'node' && laterClauses.some((clause) => tokensOf(clause)[0].image === name))
      return `${code(name)} starts a clause of a defense here, so it cannot name a node.`;
    const isInfinity = kind === 'parameter' && name.toLowerCase() === 'inf';
    if (isKnown || isInfinity || (isParameter(target) && objectionTo(name, target)))
      return `${code(name)} has a meaning already, so it cannot name a ${kind}.`;
    const use = name === token.image ? undefined : usesOf(file, kind, name).at(0);
    return (
      use &&
      `${named(name)} is used on line ${use.range.start.line + 1} already, so the two would become one.`
    );
  }
}

function kindOf(token: Token, target: AstNode | undefined): Kind {
  if (target) return target.$type.toLowerCase() as Kind;
  return token.kind === 'NAME' ? 'node' : 'parameter';
}

/** The places that refer to a thing of this kind and name, whether or not it is defined. */
function usesOf(file: File, kind: Kind, name: string): Token[] {
  if (kind === 'defense' || kind === 'attacker') return [];
  if (kind === 'weight')
    return keyedIn(file)
      .filter((attribute) => keyOf(attribute) === name.toLowerCase())
      .map((attribute) => tokensOf(attribute)[0]);
  return linksIn(file)
    .map(({ $refNode }) => $refNode as Token)
    .filter((use) => use.image === name && kindOf(use, undefined) === kind);
}

/** What the lexer has skipped is in no reference, so neither name may stand there. */
function objectionOfSyntax(token: Token, kind: Kind, name: string): string | undefined {
  const fold = (word: string): string => (kind === 'weight' ? word.toLowerCase() : word);
  const skipped = new Set([...lexedOf(token.astNode).skipped].map(fold));
  const hidden = [token.image, name].find((word) => skipped.has(fold(word)));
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
