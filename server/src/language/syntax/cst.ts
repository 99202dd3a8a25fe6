// Langium's own concrete syntax tree searches the whole file for the place of each statement, and keeps a
// range and a copy of each token. This one is built in linear time, and its leaves are the tokens themselves.
import type { AstNode, CompositeCstNode, CstNode, LeafCstNode, RootCstNode } from 'langium';
import type { Lines, Range } from '../lines';
import { STATEMENT_KEYWORDS } from '../vocabulary';

const TERMINALS = ['NAME', 'GATE', 'ATTRIBUTE', 'ID', 'NUMBER', 'LONE_NUMBER', 'TEXT'] as const;
const PUNCTUATION = [';', '=', ',', '[', ']', '(', ')', '+', '-', '*', '/', '^'] as const;
/** The terminals and keywords of dft.langium. */
export const TOKEN_KINDS = [
  ...TERMINALS,
  ...STATEMENT_KEYWORDS,
  'in',
  'blocks',
  'inf',
  'true',
  'false',
  'observations',
  ...PUNCTUATION,
] as const;

export type Punctuation = (typeof PUNCTUATION)[number];
export type TokenKind = (typeof TOKEN_KINDS)[number];

type GrammarSource = CstNode['grammarSource'];

abstract class Part implements CstNode {
  abstract readonly offset: number;
  abstract readonly end: number;
  abstract readonly astNode: AstNode;
  container!: Branch;
  grammarSource: GrammarSource;

  get root(): Root {
    let branch = this.container;
    while (branch?.container) branch = branch.container;
    return (branch ?? this) as Root;
  }

  get hidden(): boolean {
    return false;
  }

  get length(): number {
    return this.end - this.offset;
  }

  get text(): string {
    return this.root.fullText.slice(this.offset, this.end);
  }

  get range(): Range {
    return this.root.lines.rangeOf(this);
  }
}

/** It has no length when the lexer supplies it in place of one that is missing. */
export class Token extends Part implements LeafCstNode {
  tokenType!: LeafCstNode['tokenType'];

  constructor(
    readonly kind: TokenKind,
    /** Its text; of a quoted name, the name. */
    readonly image: string,
    readonly offset: number,
    readonly end: number,
  ) {
    super();
  }

  get astNode(): AstNode {
    return this.container.astNode;
  }

  /** Whether it is anything but punctuation. */
  get isWord(): boolean {
    return this.kind.length > 1;
  }

  get startOffset(): number {
    return this.offset;
  }

  get endOffset(): number {
    return this.end - 1;
  }

  get tokenTypeIdx(): number {
    return this.tokenType.tokenTypeIdx!;
  }
}

const NO_CONTENT: Part[] = [];

class Branch extends Part implements CompositeCstNode {
  content = NO_CONTENT;
  astNode!: AstNode;

  get offset(): number {
    return this.content.at(0)?.offset ?? 0;
  }

  get end(): number {
    return this.content.at(-1)?.end ?? 0;
  }
}

class Root extends Branch implements RootCstNode {
  constructor(readonly lines: Lines) {
    super();
  }

  get fullText(): string {
    return this.lines.text;
  }
}

/** Stands in for Langium's `CstNodeBuilder`, for a grammar with no actions and a parser that never fails. */
export class CstBuilder {
  private readonly open: Branch[] = [];
  /** The content of all open branches, and where each one's starts. */
  private readonly parts: Part[] = [];
  private readonly starts: number[] = [];

  constructor(private readonly lines: Lines) {}

  buildRootNode(): CompositeCstNode {
    return this.begin(new Root(this.lines));
  }

  buildCompositeNode(source: GrammarSource): CompositeCstNode {
    return this.begin(this.add(new Branch(), source));
  }

  buildLeafNode(token: Token, source: GrammarSource): LeafCstNode {
    return this.add(token, source);
  }

  /** Comments stay out of the tree: the lexer lists them. */
  addHiddenNodes(): void {}

  construct(node: AstNode & { $cstNode?: CstNode }): void {
    const branch = this.open.pop()!;
    branch.content = this.parts.splice(this.starts.pop()!);
    branch.astNode = node;
    node.$cstNode = branch;
  }

  private add<T extends Part>(part: T, source: GrammarSource): T {
    part.container = this.open[this.open.length - 1];
    part.grammarSource = source;
    this.parts.push(part);
    return part;
  }

  private begin(branch: Branch): Branch {
    this.open.push(branch);
    this.starts.push(this.parts.length);
    return branch;
  }
}

export function spanOf(node: AstNode): CstNode {
  return node.$cstNode!;
}

/** The first token of that kind directly under `node`. The grammar must promise one. */
export function tokenOf(node: AstNode, kind: TokenKind): Token {
  const { content } = node.$cstNode as Branch;
  return content.find((part) => part instanceof Token && part.kind === kind) as Token;
}

/** The tokens of a node that holds no other node. */
export function tokensOf(node: AstNode): readonly Token[] {
  return (node.$cstNode as Branch).content as Token[];
}
