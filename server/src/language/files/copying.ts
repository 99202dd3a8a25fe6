// Copies of statements, whose references lead into the expansion and whose values have their bindings put in.
import type { AstNode, CompositeCstNode, CstNode, Mutable, Reference } from 'langium';
import { grouped } from '../../common';
import { type Attribute, reflection } from '../generated/ast';
import { MAX_BINDING_TOKENS, MAX_TOKENS } from '../limits';
import { termsOf } from '../lowering/evaluate';
import { TextError } from '../problem';
import type { Token } from '../syntax/token';
import { hasUnit } from '../units/amounts';
import type { Names } from './names';
import type { Part } from './part';

type Fields = Mutable<AstNode> & Record<string, unknown>;

export class Copier {
  /** How many tokens the bindings have added. Bindings of bindings can double them at each level. */
  private added = 0;

  constructor(private readonly names: Names) {}

  /** Throws `TextError` when the bindings take it past a limit. */
  copy<Node extends AstNode>(node: Node, $container: AstNode, part: Part): Node {
    const { $type, $cstNode, $containerProperty, $containerIndex } = node;
    const copy: Fields = { $type, $cstNode, $container, $containerProperty, $containerIndex };
    for (const key in node) {
      if (key[0] === '$') continue;
      const value: unknown = node[key];
      copy[key] = Array.isArray(value)
        ? value.map((item) => this.copyItem(item, copy, key, part))
        : this.copyItem(value, copy, key, part);
    }
    if (part.bindings.size > 0 && $type !== 'File' && copy.parameters) this.bind(copy, part.bindings);
    return copy as unknown as Node;
  }

  private copyItem(item: unknown, container: AstNode, property: string, part: Part): unknown {
    if (typeof item !== 'object' || !item) return item;
    if (!('$refText' in item)) return this.copy(item as AstNode, container, part);
    const reference = item as Reference;
    const type = reflection.getReferenceType({ reference, container, property });
    return new CopiedLink(this.names, part, type, reference.$refNode, reference.$refText);
  }

  /** The terms of a binding take the place of its parameter in the text too, so a value stays in one file. */
  private bind(value: Fields, bindings: Part['bindings']): void {
    const links = value.parameters as Reference[];
    if (!links.some(({ $refText }) => bindings.has($refText))) return;
    const cst = value.$cstNode as CompositeCstNode;
    const isAlone = termsOf(value as unknown as Attribute).length === 1;
    if (isAlone && typeof value.key === 'string' && this.names.isLevel(value.key, links[0].$refText)) return;
    // In `k/2h`, the number that stands for `k` must not make a fraction of hours.
    const mayJoin = hasUnit(termsOf(value as unknown as Attribute));
    const content = Array.from(cst.content as Token[]).flatMap((token) => {
      const binding = token.kind === 'ID' && token.step.isValue && bindings.get(token.image);
      if (!binding) return [token];
      const terms = this.termsOf(binding).map((term) =>
        token.standingFor(term.step, term.image, term.written ?? term),
      );
      return isAlone || (terms.length === 1 && !mayJoin)
        ? terms
        : [symbol(token, '('), ...terms, symbol(token, ')')];
    });
    value.$cstNode = Object.create(cst, { content: { value: content } }) as CstNode;
    value.parameters = links.flatMap((link) => bindings.get(link.$refText)?.parameters ?? link);
  }

  private termsOf(binding: Attribute): Token[] {
    const terms = termsOf(binding);
    const exceed = (what: string, limit: number): TextError =>
      new TextError(`${what} has more words and symbols than the limit of ${grouped(limit)}.`);
    if (terms.length > MAX_BINDING_TOKENS) throw exceed('The value of a binding', MAX_BINDING_TOKENS);
    if ((this.added += terms.length - 1) > MAX_TOKENS)
      throw exceed('With its bindings, the model', MAX_TOKENS);
    return terms;
  }
}

/** Links when it is first used, once every statement is placed. */
class CopiedLink implements Reference {
  private found: AstNode | undefined = undefined;

  constructor(
    private readonly names: Names,
    private readonly part: Part,
    private readonly type: string,
    readonly $refNode: CstNode | undefined,
    readonly $refText: string,
  ) {}

  get ref(): AstNode | undefined {
    if (this.found) return this.found;
    const definition = this.names.find(this.type, this.$refText, this.part);
    return (this.found = definition && this.names.statementOf(definition));
  }
}

function symbol(token: Token, kind: string): Token {
  return token.standingFor({ ...token.step, kind, isReference: false, isWord: false }, kind);
}
