import {
  type AstNode,
  createParser,
  CstNodeBuilder,
  type GrammarAST,
  type LangiumCoreServices,
  LangiumParser,
  type ParseResult,
  type ParserOptions,
} from 'langium';
import type { Token } from './token';

class DftCstBuilder extends CstNodeBuilder {
  override buildLeafNode(token: Token, feature?: GrammarAST.AbstractElement): Token {
    const { current } = this;
    token.grammarSource = feature;
    token.root = current.root;
    token.container = current;
    // Langium's `push` is slow.
    current.content[current.content.length] = token;
    return token;
  }

  /** Langium's searches the whole file at each statement, even with no comment to add. The lexer lists them. */
  override addHiddenNodes(): void {}
}

/** Langium's parser with our tree builder. That is a private field and no service, so a test guards it. */
export class DftParser extends LangiumParser {
  constructor(services: LangiumCoreServices) {
    super(services);
    createParser(services.Grammar, this, this.lexer.definition).finalize();
    this.forget();
  }

  override parse<T extends AstNode>(input: string, options?: ParserOptions): ParseResult<T> {
    const result = super.parse<T>(input, options);
    this.forget();
    return result;
  }

  /** The last input and its tree would otherwise stay in memory all through an analysis. */
  private forget(): void {
    Object.assign(this, { nodeBuilder: new DftCstBuilder() });
    this.wrapper.input = [];
  }
}
