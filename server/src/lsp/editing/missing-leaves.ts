import type { LangiumDocument } from 'langium';
import type { Fix } from '../../language/problem';
import { spelling } from '../../language/spelling';
import { addingStatement } from '../../language/statement-edit';
import { syntaxOf } from './reading';
import { undefinedUses } from './symbols';

/** On an undefined name: creates all undefined leaves after the last node, for a tree written from the top down. */
export function missingLeaves(document: LangiumDocument, offset: number): Fix | undefined {
  const syntax = syntaxOf(document);
  // After a syntax error, a name may only seem to be undefined.
  if (syntax.problems.length > 0) return undefined;
  const uses = undefinedUses(document);
  if (!uses.some((token) => token.offset <= offset && offset <= token.end)) return undefined;
  const leaves = new Map(uses.map((token) => [token.image, `${spelling(token.image, token)};`]));
  if (leaves.size < 2) return undefined;
  const statements = [...leaves.values()].join(syntax.lines.lineEnd);
  const title = `Create all ${leaves.size} missing leaves`;
  return addingStatement(syntax, title, statements, syntax.value.nodes.at(-1));
}
