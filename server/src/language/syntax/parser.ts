import {
  type AstNode,
  createParser,
  type LangiumCoreServices,
  LangiumParser,
  LangiumParserErrorMessageProvider,
  type Lexer,
  type ParseResult,
  type Reference,
} from 'langium';
import { DftAstReflection, type Expression, type File } from '../generated/ast';
import { DftGrammar } from '../generated/grammar';
import type { Lines } from '../lines';
import { CstBuilder, type Token, TOKEN_KINDS } from './cst';
import { lex, type Lexed } from './lexer';

export interface Syntax extends Lexed, ParseResult<File> {}

/** Never fails: syntax errors are in `problems`, and the tree holds all that could be read. */
export function parse(text: string): Syntax {
  const lexed = lex(text);
  return { ...lexed, ...parser().run<File>('File', lexed.tokens, lexed.lines) };
}

export function parseExpression(tokens: Token[], lines: Lines): Expression {
  return parser().run<Expression>('Expression', tokens, lines).value;
}

/** The name of a reference as it stands in the text. scope.ts resolves it. */
export function tokenOfReference(reference: Reference): Token {
  return reference.$refNode as Token;
}

let instance: TokenParser | undefined;

function parser(): TokenParser {
  return (instance ??= new TokenParser());
}

/** Langium's parser for dft.langium, with only the services that parsing needs, fed with ready tokens. */
class TokenParser {
  private readonly definition: Lexer['definition'] = {};
  private readonly langium: LangiumParser;
  private tokens: Token[] = [];

  constructor() {
    for (const name of TOKEN_KINDS) this.definition[name] = { name };
    const lexer: Lexer = {
      definition: this.definition,
      tokenize: () => ({ tokens: this.tokens, hidden: [], errors: [] }),
    };
    const services = {
      LanguageMetaData: { mode: 'production' },
      shared: { AstReflection: new DftAstReflection(), profilers: {} },
      parser: {
        Lexer: lexer,
        ParserConfig: { maxLookahead: 1, recoveryEnabled: false },
        ParserErrorMessageProvider: new LangiumParserErrorMessageProvider(),
        ValueConverter: { convert: (image: string) => image },
      },
      references: {
        Linker: {
          buildReference: (_node: AstNode, _property: string, $refNode: Token, $refText: string) => ({
            $refNode,
            $refText,
            ref: undefined,
          }),
        },
      },
    };
    this.langium = new LangiumParser(services as unknown as LangiumCoreServices);
    createParser(DftGrammar(), this.langium, this.definition).finalize();
  }

  run<T extends AstNode>(rule: string, tokens: Token[], lines: Lines): ParseResult<T> {
    for (const token of tokens) token.tokenType = this.definition[token.kind];
    this.tokens = tokens.slice();
    // Langium offers no service for its tree builder, only this private field.
    Object.assign(this.langium, { nodeBuilder: new CstBuilder(lines) });
    const result = this.langium.parse<T>(lines.text, { rule });
    // The parser keeps its input, and through it would keep the whole tree alive during the analysis.
    this.tokens.length = 0;
    return result;
  }
}
