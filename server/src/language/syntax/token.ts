import {
  AbstractCstNode,
  type AstNode,
  type CompositeCstNode,
  type LeafCstNode,
  type TextDocument,
} from 'langium';
import { type Range, rangeOf } from '../lines';
import type { Step } from './steps';

/**
 * A token for the parser, and then itself a leaf of the syntax tree, which halves the memory of a large file.
 * It has no length when the lexer supplies it in place of one that is missing.
 */
export class Token extends AbstractCstNode implements LeafCstNode {
  /** Of a token that a binding has put in a parameter's place: where the binding has it. */
  declare readonly written?: Token;

  constructor(
    readonly step: Step,
    /** Its text; of a quoted name, the name. */
    readonly image: string,
    readonly offset: number,
    readonly end: number,
    private readonly lines: TextDocument,
  ) {
    super();
  }

  /** Another token at the same place in the text. */
  standingFor(step: Step, image: string, written?: Token): Token {
    return Object.assign(Object.create(this) as Token, { step, image, written });
  }

  get kind(): string {
    return this.step.kind;
  }

  get length(): number {
    return this.end - this.offset;
  }

  get range(): Range {
    return rangeOf(this.lines, this);
  }

  get tokenType(): LeafCstNode['tokenType'] {
    return this.step.tokenType;
  }

  get tokenTypeIdx(): number {
    return this.tokenType.tokenTypeIdx!;
  }

  get startOffset(): number {
    return this.offset;
  }

  get endOffset(): number {
    return this.end - 1;
  }
}

/** The tokens directly under a node, in order. */
export function tokensOf(node: AstNode): Token[] {
  const { content } = node.$cstNode as CompositeCstNode;
  const tokens: Token[] = [];
  // Langium's array is slow to iterate or filter.
  for (let index = 0; index < content.length; index++)
    if (content[index] instanceof Token) tokens.push(content[index] as Token);
  return tokens;
}
