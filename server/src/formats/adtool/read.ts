import { ImportError, refuse } from '../importing/error';
import type { Notes } from '../importing/notes';
import { type Element, SKIPPED, type Tag, UNKNOWN_ELEMENTS } from '../importing/xml';
import type { AdNode, AdTree, Refinement } from './tree';

const REFINEMENTS: readonly Refinement[] = ['disjunctive', 'conjunctive', 'sequential'];

export class TreeReader {
  private readonly nodes: AdNode[] = [];
  private readonly classes = new Map<string, string>();

  constructor(private readonly notes: Notes) {}

  get tree(): AdTree {
    if (this.nodes.length === 0) throw new ImportError('The tree has no <node>.');
    return { nodes: this.nodes, classes: this.classes };
  }

  root({ attributes }: Tag): Element {
    if (attributes.profit) this.notes.add(`The tree's profit, ${attributes.profit}, is not carried over`);
    return {
      child: (tag) => {
        if (tag.name === 'domain') return this.domain(tag);
        if (tag.name !== 'node') return this.unknown(tag);
        if (this.nodes.length > 0) refuse(tag, 'the tree has a second root <node>');
        return this.node(tag);
      },
    };
  }

  private domain({ attributes }: Tag): Element {
    const close = (text: string): void => {
      this.classes.set(attributes.id ?? 'unnamed', text.slice(text.lastIndexOf('.') + 1));
    };
    return { child: ({ name }) => (name === 'class' ? { close } : SKIPPED) };
  }

  private node(tag: Tag, parent?: AdNode): Element {
    const written = tag.attributes.refinement ?? 'disjunctive';
    const refinement = REFINEMENTS.find((known) => known === written.trim().toLowerCase());
    if (!refinement) refuse(tag, `the refinement "${written}" is none of ${REFINEMENTS.join(', ')}`);
    const switches = this.switchesRole(tag);
    const node: AdNode = {
      side: (parent?.side === 'defender') === switches ? 'attacker' : 'defender',
      refinement,
      label: '',
      comment: '',
      values: [],
      children: [],
      counters: [],
    };
    this.nodes.push(node);
    (switches ? parent?.counters : parent?.children)?.push(node);
    return { child: (tag) => this.partOf(node, tag) };
  }

  private switchesRole(tag: Tag): boolean {
    const written = tag.attributes.switchRole ?? 'no';
    if (/^\s*(yes|true|1)\s*$/i.test(written)) return true;
    if (/^\s*(no|false|0)?\s*$/i.test(written)) return false;
    return refuse(tag, `switchRole is "${written}", which is neither yes nor no`);
  }

  private partOf(node: AdNode, tag: Tag): Element {
    const { domainId, name, category } = tag.attributes;
    switch (tag.name) {
      case 'node':
        return this.node(tag, node);
      case 'label':
        return { close: (text) => (node.label = text) };
      case 'comment':
        return { close: (text) => (node.comment = text) };
      case 'ranking':
        return SKIPPED;
      case 'parameter':
        // ADTool writes `derived` and `default` values too, and does not read them back.
        if (category === 'derived' || category === 'default') return SKIPPED;
        return { close: (text) => node.values.push({ domain: domainId ?? name ?? 'unnamed', text }) };
      default:
        return this.unknown(tag);
    }
  }

  /** It is left out, unless a branch of the tree would go with it. */
  private unknown(outer: Tag): Element {
    this.notes.add(UNKNOWN_ELEMENTS, `<${outer.name}>`);
    const inside: Element = {
      child: ({ name }) =>
        /^(node|label)$/i.test(name)
          ? refuse(outer, `<${outer.name}> is not known, but holds a <${name}>. A branch belongs in a <node>`)
          : inside,
    };
    return inside;
  }
}
