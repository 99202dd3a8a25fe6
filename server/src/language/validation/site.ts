// What a quick fix is told of its problem, and the fixes that several problems share.
import { type AstNode, CstUtils } from 'langium';
import { addingStatement } from '../edits';
import type { File } from '../generated/ast';
import { code } from '../names';
import { type Fix, replacing, type Span } from '../problem';
import { lexedOf } from '../syntax/lexer';
import type { Token } from '../syntax/token';

/** Where a problem is, what is written there, the name that this spells, and what the check found out. */
export type Site = { file: File; node: AstNode; span: Span; text: string; name: string; data: string };

/** @param file As it is written. */
export function siteOf(file: File, node: AstNode, span: Span, data = ''): Site {
  const text = lexedOf(file).text.slice(span.offset, span.end);
  return {
    file,
    node,
    span,
    text,
    name: (CstUtils.findLeafNodeAtOffset(file.$cstNode!, span.offset) as Token | undefined)?.image ?? text,
    data,
  };
}

export function use({ span, data }: Site): Fix[] {
  return data ? [replacing(`Use ${code(data)}`, span, data)] : [];
}

export function declare(what: string, keyword: string, { file, name }: Site, previous?: AstNode): Fix {
  const after = previous ?? file.parameters.at(-1);
  return addingStatement(file, `Declare the ${what} ${code(name)}`, `${keyword} ${name};`, after);
}
