// A statement that is being typed is rarely well formed, so this reads its lexemes and not the syntax tree.
import { lastIndexWhere } from '../../language/lines';
import { point, Report, type Span } from '../../language/problem';
import { Census } from '../../language/syntax/cursor';
import { isKeyword, isName, isSymbol, type Lexeme } from '../../language/syntax/lexeme';
import type { Syntax } from '../../language/syntax/parser';
import { Scanner } from '../../language/syntax/scanner';

/** Where a completion is asked for. */
export interface Site {
  /** The lexemes of the statement before the one being typed. */
  readonly before: readonly Lexeme[];
  /** What a completion replaces. */
  readonly span: Span;
  readonly isQuoted: boolean;
  /** In a value: the attribute that it belongs to, in lower case. */
  readonly valueOf?: string;
  /** Whether `=` follows already. */
  readonly hasEquals: boolean;
}

/** Undefined in a comment or a number. */
export function siteAt(syntax: Syntax, offset: number): Site | undefined {
  if (isInComment(syntax, offset)) return undefined;
  const scanner = new Scanner(syntax.lines.text, new Report(syntax.lines), new Census());
  let before: Lexeme[] = [];
  let valueOf: string | undefined;
  let span = point(offset);
  let isQuoted = false;
  for (let position = statementStart(syntax, offset); ;) {
    const last = before.at(-1);
    const isOperandDue = valueOf !== undefined && last?.type === 'symbol' && last.value !== ')';
    let next = valueOf === undefined ? scanner.after(position) : scanner.inValueAfter(position);
    if (valueOf !== undefined && !isOperandDue && (next.type !== 'symbol' || next.offset >= offset)) {
      valueOf = undefined;
      next = scanner.after(position);
    }
    if (next.type === 'end' || next.offset >= offset) break;
    if (next.type !== 'symbol' && (next.end >= offset || isOpenUpTo(syntax, next, offset))) {
      if (next.type === 'number') return undefined;
      span = { offset: next.offset, end: Math.max(next.end, offset) };
      isQuoted = next.type === 'quoted';
      break;
    }
    if (isSymbol(next, ';')) [before, valueOf] = [[], undefined];
    else if (!isPartOfGate(syntax, next)) {
      if (isSymbol(next, '=') && last) valueOf = last.value.toLowerCase();
      else if (isSymbol(next, '[') && last && isKeyword(last, 'in')) valueOf = 'in';
      before.push(next);
    }
    position = next.end;
  }
  return { before, span, isQuoted, valueOf, hasEquals: isSymbol(scanner.after(span.end), '=') };
}

/** The `<` and the `=` of `pand<=`. */
function isPartOfGate({ lines }: Syntax, lexeme: Lexeme): boolean {
  return isSymbol(lexeme, '<') || (isSymbol(lexeme, '=') && lines.text[lexeme.offset - 1] === '<');
}

function isInComment({ comments, lines }: Syntax, offset: number): boolean {
  const index = lastIndexWhere(comments, (comment) => comment.offset < offset);
  if (index < 0) return false;
  const { offset: start, end } = comments[index];
  const isClosed = lines.text.startsWith('/*', start) && lines.text.endsWith('*/', end);
  return isClosed ? offset < end : offset <= end;
}

/** In `"get ` the name goes on to the cursor. */
function isOpenUpTo({ lines }: Syntax, lexeme: Lexeme, offset: number): boolean {
  const isOpen =
    isName(lexeme) && lexeme.typo !== undefined && lexeme.end - lexeme.offset === lexeme.value.length + 1;
  return isOpen && /^ *$/.test(lines.text.slice(lexeme.end, offset));
}

/** A `;` that the lexer supplied ends a statement only if the next one has begun on an earlier word. */
function statementStart({ tokens }: Syntax, offset: number): number {
  const last = lastIndexWhere(tokens, ({ end }) => end <= offset);
  let hasBegun = false;
  for (let index = last; index >= 0; index--) {
    const { kind, length, end } = tokens[index];
    if (kind === ';' && length > 0) return end;
    if (kind === ';' && hasBegun) return tokens[index + 1].offset;
    hasBegun ||= length > 0 && end < offset;
  }
  return 0;
}
