import { type AstNode, CstUtils } from 'langium';
import type { NodeId } from '../model';
import { expansionOf } from './files/expansion';
import { type File, isNode, Node } from './generated/ast';
import type { Range } from './lines';
import { linksOf } from './linking';
import { Token, tokensOf } from './syntax/token';

/** A cursor before such a character is on the token that follows it, and otherwise on the one before. */
export const NAME_CHARACTER = /[^\s;=,()[\]+*/^-]/;

/** The token that holds or ends at the offset. A word wins over punctuation that it touches. */
export function tokenAt(file: AstNode, offset: number): Token | undefined {
  const leaf = CstUtils.findDeclarationNodeAtOffset(file.$cstNode, offset, NAME_CHARACTER);
  return leaf instanceof Token ? leaf : undefined;
}

/** Goes between the nodes of a model and their places in its own file. Ranges are counted from 0, as in LSP. */
export class SourceMap {
  constructor(private readonly file: File) {}

  /** The nodes that are written in this file. They come first in the model. */
  get ownNodes(): NodeId[] {
    return [...this.file.nodes.keys()];
  }

  /** From the name to the `;`. */
  statementRange(id: NodeId): Range {
    return this.file.nodes[id].$cstNode!.range;
  }

  /** Just after the statement's first `;`. The lexer may take that for a slip, and read on into what is typed below. */
  firstEnd(id: NodeId | 'toplevel'): Range['end'] | undefined {
    const statement = id === 'toplevel' ? this.file.tops.at(0) : this.file.nodes[id];
    return statement && this.firstEndOf(statement);
  }

  /** Those that are written in this file, each with its first end. */
  get ownRequirements(): { name: string; end: Range['end'] }[] {
    return this.file.requirements.map((each) => ({ name: each.name, end: this.firstEndOf(each) }));
  }

  private firstEndOf(statement: AstNode): Range['end'] {
    const { root, range } = statement.$cstNode!;
    const semicolon = /[ \t]*;/y;
    for (const token of tokensOf(statement)) {
      semicolon.lastIndex = token.end;
      const found = semicolon.exec(root.fullText);
      if (!found) continue;
      const { line, character } = token.range.end;
      return { line, character: character + found[0].length };
    }
    return range.end;
  }

  /** The `toplevel` statement. */
  get topRange(): Range | undefined {
    return this.file.tops.at(0)?.$cstNode!.range;
  }

  /** The node whose name is at the offset, where it is defined or where it is used, and that name's range. */
  nodeAt(offset: number): { id: NodeId; range: Range } | undefined {
    const token = tokenAt(this.file, offset);
    const node = token?.kind === 'NAME' ? this.nodeNamedBy(token) : undefined;
    return isNode(node) ? { id: node.$containerIndex!, range: token!.range } : undefined;
  }

  private nodeNamedBy(token: Token): AstNode | undefined {
    if (!token.step.isReference) return token.astNode;
    const names = expansionOf(this.file)?.names;
    if (!names) return linksOf(token.astNode).find(({ $refNode }) => $refNode === token)?.ref;
    const definition = names.get(Node.$type, token.image);
    return definition && names.statementOf(definition);
  }

  /** The gate whose keyword is at the offset, and that keyword's range. */
  keywordAt(offset: number): { id: NodeId; range: Range } | undefined {
    const token = tokenAt(this.file, offset);
    return token?.step.property === 'gate' && isNode(token.astNode)
      ? { id: token.astNode.$containerIndex!, range: token.range }
      : undefined;
  }
}
