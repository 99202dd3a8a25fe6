import { FILE_TOO_LARGE, MAX_FILE_BYTES, NOT_TEXT } from '../limits';
import { looksBinary } from '../decode';
import { Lines } from '../lines';
import { code, nearest } from '../names';
import { point, type Problem, replacing, type Span } from '../problem';
import { STATEMENT_KEYWORDS, type StatementKeyword } from '../vocabulary';
import type { Token } from './cst';
import { type Census, Cursor, LimitExceeded } from './cursor';
import { readDeclaration } from './declarations';
import { isName, isSymbol, type Lexeme } from './lexeme';
import { gateAt, isAttribute, statementKeywordAt } from './lookahead';
import { readNode } from './nodes';

export interface Lexed {
  readonly lines: Lines;
  /** Always a sentence of the grammar: what is misspelt has been mended or left out. */
  readonly tokens: Token[];
  readonly comments: readonly Span[];
  /** All are errors. */
  readonly problems: readonly Problem[];
  /** The words in text that was left out. */
  readonly skipped: ReadonlySet<string>;
  /** The offsets of the statements of which a part was left out. */
  readonly incomplete: ReadonlySet<number>;
  /** Reading stopped early, so that the tokens say nothing of what the file lacks. */
  readonly isCutShort: boolean;
}

const INVISIBLE_DAMAGE = [
  ['\0', 'There is a NUL character here. The file is binary, or damaged.'],
  ['\x1b[', "There is a terminal's colour code here. Save the text without colours."],
];

export function lex(text: string): Lexed {
  if (text.length > MAX_FILE_BYTES) return refused(new Lines(''), point(0), FILE_TOO_LARGE);
  const lines = new Lines(text);
  if (looksBinary(text)) return refused(lines, point(0), NOT_TEXT);
  if (/^\s*<(\?xml|adtree|sandtree)/.test(text)) {
    return refused(
      lines,
      point(0),
      'This is XML, not a .dft model. Import an ADTool or Open-PSA file to get one.',
    );
  }
  try {
    const first = readStatements(lines);
    const isClean = first.report.errorCount === 0 && first.census.isConsistent;
    if (isClean) return resultOf(first);
    return damaged(lines, first) ?? resultOf(readStatements(lines, first.census));
  } catch (error) {
    if (error instanceof LimitExceeded) return refused(lines, error.span, error.message);
    throw error;
  }
}

/** Syntax errors in a text with these characters have one cause, which an editor does not show. */
function damaged(lines: Lines, { report }: Cursor): Lexed | undefined {
  if (report.errorCount === 0) return undefined;
  for (const [mark, message] of INVISIBLE_DAMAGE) {
    const offset = lines.text.indexOf(mark);
    if (offset >= 0) return refused(lines, { offset, end: offset + mark.length }, message);
  }
  return undefined;
}

function resultOf({ lines, tokens, scanner, report, skipped, incomplete }: Cursor): Lexed {
  const { comments, endsInComment } = scanner;
  return {
    lines,
    tokens,
    comments,
    problems: report.problems,
    skipped,
    incomplete,
    isCutShort: endsInComment,
  };
}

function refused(lines: Lines, span: Span, message: string): Lexed {
  const cursor = new Cursor(lines);
  cursor.error(span, message);
  return { ...resultOf(cursor), isCutShort: true };
}

function readStatements(lines: Lines, earlier?: Census): Cursor {
  const cursor = new Cursor(lines, earlier);
  for (let first = cursor.peek(); first.type !== 'end'; first = cursor.peek()) {
    cursor.statementStart = first.offset;
    if (isSymbol(first, ';')) cursor.position = first.end;
    else readStatement(cursor, first);
  }
  return cursor;
}

function readStatement(cursor: Cursor, first: Lexeme): void {
  const keyword = statementKeywordAt(cursor, first) ?? misspeltKeyword(cursor, first);
  if (keyword) return readDeclaration(cursor, keyword, first);
  if (first.type === 'quoted' && first.value === '' && cursor.endsLine(first))
    return cursor.dropEmptyName(first);
  if (isAttribute(cursor, first) && !cursor.earlier?.uses.has(first.value)) {
    cursor.error(first, `Expected the name of a node before the attribute ${code(first.value)}.`);
  } else if (isName(cursor.peekName()) && first.value !== '') {
    return readNode(cursor, cursor.peekName());
  } else {
    cursor.expected(
      'a statement, which starts with a name, `toplevel`, `param`, `weight` or `defense`',
      first,
    );
  }
  cursor.skipStatement();
}

/** Only where the statement cannot be a node's, as in `toplevl "A";`. */
function misspeltKeyword(cursor: Cursor, word: Lexeme): StatementKeyword | undefined {
  if (!cursor.earlier || word.type !== 'word' || cursor.earlier.uses.has(word.value)) return undefined;
  const second = cursor.peek(word);
  if (!isName(second) || gateAt(cursor, second) || isAttribute(cursor, second)) return undefined;
  const lower = word.value.toLowerCase();
  const keyword =
    STATEMENT_KEYWORDS.find(
      (candidate) => lower.startsWith(candidate) || (lower.length > 2 && candidate.startsWith(lower)),
    ) ?? (nearest(lower, STATEMENT_KEYWORDS) as StatementKeyword | undefined);
  if (!keyword) return undefined;
  const fix = replacing(`Use ${code(keyword)}`, word, keyword);
  cursor.error(word, `${code(word.value)} is not a keyword. Did you mean ${code(keyword)}?`, fix);
  return keyword;
}
