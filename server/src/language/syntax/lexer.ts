import type { AstNode, Grammar, GrammarAST, Lexer, LexerResult } from 'langium';
import { GrammarUtils } from 'langium';
import type { File } from '../generated/ast';
import { FILE_TOO_LARGE, looksBinary, MAX_FILE_BYTES, NOT_TEXT } from '../limits';
import { linesOf } from '../lines';
import { replacing, type Span, TextError } from '../problem';
import type { Census, Homonyms } from './census';
import { Cursor } from './cursor';
import { advance } from './mends';
import { type State, stepsOf } from './steps';

/** What the lexer reports besides its tokens. */
type Lexed = Pick<
  Cursor,
  'text' | 'lines' | 'tokens' | 'typos' | 'skipped' | 'incomplete' | 'misvalued' | 'earlier' | 'homonyms'
> & {
  readonly comments: readonly Span[];
  /** Reading stopped early, so that the tokens say nothing of what the file lacks. */
  readonly isCutShort: boolean;
  readonly diagnostics: [];
};

const INVISIBLE_DAMAGE = [
  ['\0', 'There is a NUL character here. The file is binary, or damaged.'],
  ['\x1b[', "There is a terminal's colour code here. Save the text without colours."],
];

/** Follows the grammar to decide what each word is, and mends typos. A file with errors is read twice. */
export class DftLexer implements Lexer {
  readonly definition: Lexer['definition'] = {};
  /** Before a statement. */
  readonly start: State;

  constructor(private readonly grammar: Grammar) {
    this.start = stepsOf(GrammarUtils.getEntryRule(grammar)!, this.definition);
  }

  tokenize(text: string): LexerResult {
    let cursor: Cursor;
    let isRefused = false;
    try {
      cursor = this.read(text);
    } catch (error) {
      if (!(error instanceof TextError)) throw error;
      [cursor, isRefused] = [new Cursor(linesOf(text), this.start), true];
      cursor.error(error.span, error.message);
    }
    const { comments, endsInComment } = cursor.scanner;
    const report: Lexed = { ...cursor, comments, isCutShort: isRefused || endsInComment, diagnostics: [] };
    const errors = cursor.typos.map((typo) => ({ ...typo, length: typo.end - typo.offset }));
    return { tokens: cursor.tokens, hidden: [], errors, report };
  }

  /** The tokens of a text that is one value and nothing else. Throws `TextError`. */
  tokenizeValue(text: string): Lexed['tokens'] {
    const rule = this.grammar.rules.find(({ name }) => name === 'Expression');
    const cursor = new Cursor(linesOf(text), stepsOf(rule as GrammarAST.ParserRule, this.definition));
    for (;;) {
      const isWhole = cursor.peek().type === 'end' && cursor.open.length === 0 && cursor.expects('*');
      // `10 // 2` is not 10.
      if (cursor.scanner.comments.length > 0) throw new TextError('It cannot hold a comment.');
      if (cursor.typos.length > 0) throw new TextError(cursor.typos[0].message);
      if (isWhole) return cursor.tokens;
      advance(cursor);
    }
  }

  private read(text: string): Cursor {
    if (text.length > MAX_FILE_BYTES) throw new TextError(FILE_TOO_LARGE);
    if (looksBinary(text)) throw new TextError(NOT_TEXT);
    if (/^\s*<(\?xml|adtree|sandtree)/.test(text))
      throw new TextError('This is XML, not a .dft model. Import an ADTool or Open-PSA file to get one.');
    let first = this.pass(text);
    const { homonyms } = first.census;
    if (homonyms.clauses.size + homonyms.attributes.size + homonyms.divisors.size > 0)
      first = this.pass(text, undefined, homonyms);
    if (first.typos.length === 0 && first.census.isConsistent) return first;
    // Syntax errors in a text with these characters have one cause, which an editor does not show.
    for (const [mark, message] of first.typos.length > 0 ? INVISIBLE_DAMAGE : []) {
      const offset = text.indexOf(mark);
      if (offset >= 0) throw new TextError(message, { offset, end: offset + mark.length });
    }
    return this.pass(text, first.census, homonyms);
  }

  private pass(text: string, earlier?: Census, homonyms?: Homonyms): Cursor {
    const cursor = new Cursor(linesOf(text), this.start, earlier, homonyms);
    while (!cursor.isAtStart || cursor.peek().type !== 'end') advance(cursor);
    for (const { offset, end } of cursor.scanner.comments) {
      const mark = { offset, end: offset + (text[offset] === '#' ? 1 : 2) };
      if (text[offset] === '#')
        cursor.error(mark, 'A comment starts with `//`, not `#`.', replacing('Use `//`', mark, '//'));
      else if (end === text.length && cursor.scanner.endsInComment)
        cursor.error(mark, 'This comment is never closed. End it with `*/`.');
    }
    return cursor;
  }
}

/** The file in whose text a node stands, as it is written. */
export function writtenFileOf(node: AstNode): File {
  return node.$cstNode!.root.astNode as File;
}

/** What the lexer reported of that file. */
export function lexedOf(node: AstNode): Lexed {
  return writtenFileOf(node).$document!.parseResult.lexerReport as Lexed;
}
