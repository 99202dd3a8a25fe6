import type { NodeId } from '../model';
import { lastIndexWhere, type Range } from './lines';
import type { Scope } from './lowering/scope';
import { spanOf, type Token, tokenOf } from './syntax/cst';
import type { Syntax } from './syntax/parser';

/** Goes between the nodes of a model and their places in its text. Ranges are counted from 0, as in LSP. */
export class SourceMap {
  constructor(
    private readonly syntax: Syntax,
    private readonly scope: Scope,
  ) {}

  /** The name where the node is defined, with its quotes. */
  nameRange(id: NodeId): Range {
    return tokenOf(this.syntax.value.nodes[id], 'NAME').range;
  }

  /** From the name to the `;`. */
  statementRange(id: NodeId): Range {
    return spanOf(this.syntax.value.nodes[id]).range;
  }

  /** The `toplevel` statement. */
  get topRange(): Range | undefined {
    const top = this.syntax.value.tops.at(0);
    return top && spanOf(top).range;
  }

  /** The token that holds or ends at the offset. A word wins over punctuation that it touches. */
  tokenAt(offset: number): Token | undefined {
    const { tokens } = this.syntax;
    const last = lastIndexWhere(tokens, (token) => token.offset <= offset);
    const touching = tokens
      .slice(Math.max(last - 2, 0), last + 1)
      .filter((token) => token.length > 0 && token.end >= offset);
    return touching.findLast(({ isWord }) => isWord) ?? touching.at(-1);
  }

  nodeNamedBy(token: Token): NodeId | undefined {
    return namesNode(token) ? this.scope.nodes.get(token.image) : undefined;
  }

  /** The node whose name is at the offset, where it is defined or where it is used, and that name's range. */
  nodeAt(offset: number): { id: NodeId; range: Range } | undefined {
    const token = this.tokenAt(offset);
    const id = token && this.nodeNamedBy(token);
    return id === undefined ? undefined : { id, range: token!.range };
  }
}

/** Whether it is the name of a node, and not of a defense or in a value. */
export function namesNode(token: Token): boolean {
  if (token.kind !== 'NAME') return false;
  const { astNode } = token;
  return astNode.$type === 'Defense' ? tokenOf(astNode, 'NAME') !== token : astNode.$type !== 'Operand';
}
