import type { TextDocument } from 'vscode-languageserver-textdocument';
import type { Reading } from '../../language';
import type { NodeId } from '../../model';
import type { Goals } from '../contract';

export function goalsAt(
  { draft: { nodes }, source }: Reading,
  document: TextDocument,
  offset: number,
): Goals {
  const isInStatement = (id: NodeId): boolean => {
    const { start, end } = source.statementRange(id);
    return document.offsetAt(start) <= offset && offset <= document.offsetAt(end);
  };
  const id = source.nodeAt(offset)?.id ?? source.ownNodes.find(isInStatement);
  const node = id === undefined ? undefined : nodes[id];
  return {
    here: node?.kind === 'gate' || node?.kind === 'leaf' ? node.name : undefined,
    gates: nodes.filter(({ kind }) => kind === 'gate').map(({ name }) => name),
  };
}
