import {
  type AstNode,
  type AstNodeDescription,
  AstUtils,
  type CstNode,
  isNamed,
  type LangiumDocument,
} from 'langium';
import { DefaultDocumentSymbolProvider, DefaultFoldingRangeProvider } from 'langium/lsp';
import { DefaultNodeKindProvider, type FoldingRangeAcceptor } from 'langium/lsp';
import { type DocumentSymbol, type FoldingRange, SymbolKind } from 'vscode-languageserver';
import { isDefense, isFile, isNode, isTopLevel } from '../../language/generated/ast';
import { rangeOf } from '../../language/lines';
import { settingOf } from '../../language/lowering/attributes';
import { lexedOf } from '../../language/syntax/lexer';
import { tokensOf } from '../../language/syntax/token';

const LONGEST_DETAIL = 60;
const { Class, Constant, Enum, EnumMember, Event, Field, File, Interface, Module, Property, Struct } =
  SymbolKind;
const KINDS: Record<string, SymbolKind> = {
  Parameter: Constant,
  Weight: Property,
  Defense: Interface,
  Include: File,
  Rating: Enum,
  Band: EnumMember,
  Impact: EnumMember,
  Attacker: Struct,
  Requirement: Event,
};

export class DftNodeKindProvider extends DefaultNodeKindProvider {
  override getSymbolKind(item: AstNode | AstNodeDescription): SymbolKind {
    const node = '$type' in item ? item : item.node!;
    return isNode(node)
      ? (node.gate ?? node.template) === undefined
        ? Field
        : Class
      : (KINDS[node.$type] ?? Module);
  }
}

/** Every statement, `toplevel` too, in the order of the text and with what it is. */
export class DftDocumentSymbolProvider extends DefaultDocumentSymbolProvider {
  protected override getChildSymbols(document: LangiumDocument, file: AstNode): DocumentSymbol[] | undefined {
    if (!isFile(file)) return undefined;
    const statements = AstUtils.streamContents(file).toArray();
    statements.sort((a, b) => a.$cstNode!.offset - b.$cstNode!.offset);
    return statements.map((node) => {
      const nameNode = this.nameProvider.getNameNode(node) ?? tokensOf(node)[0];
      // A client rejects a blank name, so that is shown in its quotes.
      const name = this.nameProvider.getName(node);
      const symbol = this.createSymbol(document, node, node.$cstNode!, nameNode, name?.trim() && name);
      return { ...symbol, detail: detailOf(node).slice(0, LONGEST_DETAIL).replace(/\s+/g, ' ').trim() };
    });
  }
}

function detailOf(node: AstNode): string {
  if (isNode(node) && node.template !== undefined) return `use ${node.template}`;
  if (isNode(node)) return node.gate ?? node.attributes.map(({ $cstNode }) => $cstNode!.text).join(' ');
  if (isTopLevel(node)) return node.node.$refText;
  const [keyword] = tokensOf(node);
  if (!isNamed(node)) return node.$cstNode!.text.slice(keyword.length).replace(/;$/, '');
  return `${keyword.kind} ${(isDefense(node) && settingOf(node, 'price')?.$cstNode!.text) || ''}`;
}

/** Also folds statements of only two lines, and comments that follow one another on lines of their own. */
export class DftFoldingRangeProvider extends DefaultFoldingRangeProvider {
  protected override shouldProcessContent = isFile;

  protected override toFoldingRange(_: LangiumDocument, { range }: CstNode): FoldingRange | undefined {
    const [startLine, endLine] = [range.start.line, range.end.line];
    return startLine < endLine ? { startLine, endLine } : undefined;
  }

  protected override collectCommentFolding(_: unknown, file: AstNode, accept: FoldingRangeAcceptor): void {
    const { comments, lines } = lexedOf(file);
    const runs: FoldingRange[] = [];
    for (const { start, end } of comments.map((comment) => rangeOf(lines, comment))) {
      const last = runs.at(-1);
      if (start.character === 0 && last?.endLine === start.line - 1) last.endLine = end.line;
      else if (start.character === 0 || start.line < end.line)
        runs.push({ startLine: start.line, endLine: end.line, kind: 'comment' });
    }
    for (const run of runs) if (run.startLine < run.endLine) accept(run);
  }
}
