// Where in its files a model is written.
import type { CstNode } from 'langium';
import { remembered } from '../../common';
import type { Origin, Source } from '../../model';
import type { File } from '../generated/ast';
import { originIn } from '../lines';
import type { Span } from '../problem';
import { lexedOf, writtenFileOf } from '../syntax/lexer';
import { filesOf } from './expansion';
import { nameOfFile } from './imports';

/** A token or a `$cstNode` knows its file. A mere span does not. */
export function fileOfSpan(span: Span): File | undefined {
  return (span as Partial<CstNode>).root?.astNode as File | undefined;
}

/** A span that does not know its file is in the root. */
export function originsIn(model: File): (span: Span) => Origin {
  const root = writtenFileOf(model);
  const names = new Map<File, string>();
  return (span) => {
    const file = fileOfSpan(span) ?? root;
    const name = remembered(names, file, () => nameOfFile(file));
    const origin = originIn(name, lexedOf(file).lines, span);
    return file === root ? origin : { ...origin, isElsewhere: true };
  };
}

export function sourcesOf(model: File): Source[] {
  return filesOf(model).map((file) => ({ name: nameOfFile(file), text: lexedOf(file).text }));
}
