import type { AstNode, LangiumDocument } from 'langium';
import { DefaultRenameProvider } from 'langium/lsp';
import {
  LSPErrorCodes,
  type Range,
  type RenameParams,
  ResponseError,
  type TextDocumentPositionParams,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { quoteName } from '../../common';
import { spelling } from '../../language/edits';
import { isParameter, isWeight } from '../../language/generated/ast';
import { linksIn } from '../../language/linking';
import { loweringOf } from '../../language/lowering/lower';
import { canonicalName, code, named, unescapeName } from '../../language/names';
import { tokenAt } from '../../language/source-map';
import { isIdentifier } from '../../language/syntax/lexeme';
import { lexedOf } from '../../language/syntax/lexer';
import type { Token } from '../../language/syntax/token';
import { objectionTo } from '../../language/validation/declarations';
import { BUILT_IN_WEIGHTS, KNOWN_ATTRIBUTES } from '../../language/vocabulary';
import { totalOf } from '../../model';
import type { DftLspServices } from './services';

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

  override async rename(document: LangiumDocument, params: RenameParams): Promise<WorkspaceEdit | undefined> {
    const token = this.renamable(document, params);
    if (!token) return undefined;
    const [target] = this.references.findDeclarations(token);
    const isLabel = target ? !isParameter(target) && !isWeight(target) : token.kind === 'NAME';
    const name = canonicalName(isLabel ? withoutQuotes(params.newName) : params.newName.trim());
    const objection = lexedOf(token.astNode).skipped.has(token.image)
      ? `${named(token.image)} also stands in a statement with a syntax error. Mend that first.`
      : (objectionToSpelling(name, isLabel) ?? (target && this.clash(target, name)));
    if (objection) throw new ResponseError(LSPErrorCodes.RequestFailed, objection);

    const uses = linksIn(document.parseResult.value).map(({ $refNode }) => $refNode as Token);
    const places = target
      ? Object.values((await super.rename(document, params))!.changes!).flat()
      : uses.filter(({ kind, image }) => kind === token.kind && image === token.image);
    const { textDocument } = document;
    const spelt = (range: Range): string => (isLabel ? spelling(name, textDocument.getText(range)) : name);
    const edits = places.map(({ range }) => ({ range, newText: spelt(range) }));
    return { changes: { [textDocument.uri]: edits } };
  }

  private renamable(document: LangiumDocument, { position }: TextDocumentPositionParams): Token | undefined {
    const token = tokenAt(document.parseResult.value, document.textDocument.offsetAt(position));
    const [target] = token ? this.references.findDeclarations(token) : [];
    if (isWeight(target) && BUILT_IN_WEIGHTS.includes(target.name.toLowerCase())) return undefined;
    return target || token?.step.isReference ? token : undefined;
  }

  private clash(target: AstNode, name: string): string | undefined {
    const other = this.services.references.ScopeProvider.declarations(target, target.$type).getElement(name);
    const kind = target.$type.toLowerCase();
    if (other && other.node !== target) return `There is a ${kind} ${named(name)} already.`;
    const hasTotal = loweringOf(target).file.parameters.some((each) => each.name === totalOf(name));
    const isKnown = isWeight(target) && (hasTotal || KNOWN_ATTRIBUTES.includes(name.toLowerCase()));
    const isTaken = isKnown || (isParameter(target) && objectionTo(name, target));
    return isTaken ? `${code(name)} has a meaning already, so it cannot name a ${kind}.` : undefined;
  }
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
