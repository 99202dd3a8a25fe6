import { type AstNode, CstUtils, type References } from 'langium';
import type { NodeId } from '../model';
import { type File, isNode } from './generated/ast';
import type { Range } from './lines';
import { Token, tokensOf } from './syntax/token';

/** A cursor before such a character is on the token that follows it, and otherwise on the one before. */
export const NAME_CHARACTER = /[^\s;=,()[\]+*/^-]/;

/** The token that holds or ends at the offset. A word wins over punctuation that it touches. */
export function tokenAt(file: AstNode, offset: number): Token | undefined {
  const leaf = CstUtils.findDeclarationNodeAtOffset(file.$cstNode, offset, NAME_CHARACTER);
  return leaf instanceof Token ? leaf : undefined;
}

/** Goes between the nodes of a model and their places in its text. Ranges are counted from 0, as in LSP. */
export class SourceMap {
  constructor(
    private readonly file: File,
    private readonly references: References,
  ) {}

  /** The name where the node is defined, with its quotes. */
  nameRange(id: NodeId): Range {
    return tokensOf(this.file.nodes[id])[0].range;
  }

  /** From the name to the `;`. */
  statementRange(id: NodeId): Range {
    return this.file.nodes[id].$cstNode!.range;
  }

  /** The `toplevel` statement. */
  get topRange(): Range | undefined {
    return this.file.tops.at(0)?.$cstNode!.range;
  }

  /** The node whose name is at the offset, where it is defined or where it is used, and that name's range. */
  nodeAt(offset: number): { id: NodeId; range: Range } | undefined {
    const token = tokenAt(this.file, offset);
    const node = token && this.references.findDeclarations(token).find(isNode);
    return node && { id: node.$containerIndex!, range: token.range };
  }
}
