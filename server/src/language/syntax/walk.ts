import { type AstNode, isAstNode } from 'langium';

/** The node and all below it, each before its own contents. Langium's `streamAst` takes several times as long. */
export function astNodesOf(root: AstNode, found: AstNode[] = []): AstNode[] {
  found.push(root);
  // The grammar has no rule that calls itself, so this goes only a few levels deep.
  for (const key in root) {
    const value: unknown = key[0] === '$' ? undefined : root[key as keyof AstNode];
    if (Array.isArray(value)) {
      for (const item of value as unknown[]) if (isAstNode(item)) astNodesOf(item, found);
    } else if (isAstNode(value)) astNodesOf(value, found);
  }
  return found;
}
