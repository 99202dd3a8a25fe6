// What the grammar reads, but no analysis does yet.
import type { AstNode } from 'langium';
import { isNode } from '../generated/ast';
import { constructOf } from '../vocabulary';
import type { Accept, Checks } from './checks';

/** By the type of a statement, or the construct of a gate. Blank lines keep removals from conflicting. */
const PENDING: Partial<Record<string, string>> = {
  Requirement: '`require`',
};

export const pendingChecks: Checks = { AstNode: checkSupported };

function checkSupported(node: AstNode, accept: Accept): void {
  const what = PENDING[kindOf(node) ?? node.$type];
  if (what) accept('error', `${what} is not supported.`, { node });
}

function kindOf(node: AstNode): string | undefined {
  if (!isNode(node)) return undefined;
  return node.gate && constructOf(node.gate);
}
