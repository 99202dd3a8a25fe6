import { type AstNode, isAstNode } from 'langium';

/** The node and all below it, each before its own contents. Langium's `streamAst` takes several times as long. */
export function astNodesOf(root: AstNode, found: AstNode[] = []): AstNode[] {
  found.push(root);
  // The grammar has no rule that calls itself, so this goes only a few levels deep.
  for (const value of valuesOf(root)) if (isAstNode(value)) astNodesOf(value, found);
  return found;
}

/** The nodes and references that a node holds, alone or in lists. */
export function valuesOf(node: AstNode): object[] {
  const values: object[] = [];
  for (const key in node) {
    const value: unknown = key[0] === '$' ? undefined : node[key as keyof AstNode];
    if (typeof value !== 'object' || !value) continue;
    if (!Array.isArray(value)) values.push(value);
    else for (const item of value as unknown[]) if (typeof item === 'object' && item) values.push(item);
  }
  return values;
}
