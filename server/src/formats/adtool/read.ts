import { SaxesParser, type SaxesTagPlain } from 'saxes';
import type { Notes } from './notes';
import { type AdNode, type AdTree, ImportError, type Refinement } from './tree';

const REFINEMENTS: readonly Refinement[] = ['disjunctive', 'conjunctive', 'sequential'];

/** An open element: what to do with the elements in it, and with its text once it closes. */
interface Element {
  readonly child?: (tag: SaxesTagPlain) => Element | undefined;
  readonly takeText?: (text: string) => void;
}

const SKIPPED: Element = { child: () => SKIPPED };

/** The parser knows no DTD, so it can neither expand an entity nor fetch one. */
export function readTree(xml: string, notes: Notes): AdTree {
  if (xml.trim() === '') throw new ImportError('The file is empty.');
  if (!xml.trimStart().startsWith('<'))
    throw new ImportError('The file is not XML: it does not start with `<`.');
  return new TreeReader(notes).read(xml);
}

class TreeReader {
  private readonly parser = new SaxesParser();
  private readonly nodes: AdNode[] = [];
  private readonly classes = new Map<string, string>();

  constructor(private readonly notes: Notes) {}

  read(xml: string): AdTree {
    const open = [{ element: { child: (tag) => this.root(tag) } as Element, text: '' }];
    const addText = (text: string): void => {
      const innermost = open[open.length - 1];
      if (innermost.element.takeText) innermost.text += text;
    };
    this.parser.on('text', addText);
    this.parser.on('cdata', addText);
    this.parser.on('opentag', (tag) => {
      const element = open[open.length - 1].element.child?.(tag) ?? this.unknown(tag);
      open.push({ element, text: '' });
    });
    this.parser.on('closetag', () => {
      const closed = open.pop();
      closed?.element.takeText?.(closed.text.trim());
    });
    this.parser.on('doctype', () => this.notes.add('The DOCTYPE is not read'));
    this.parser.on('error', ({ message }) => {
      const cause = message.replace(/^\d+:\d+: |\.$/g, '');
      if (cause === 'undefined entity') this.fail('entities are not expanded; write the text in its place');
      this.fail(`the XML is not well formed (${cause})`);
    });
    this.parser.write(xml).close();
    if (this.nodes.length === 0) throw new ImportError('The tree has no <node>.');
    return { nodes: this.nodes, classes: this.classes };
  }

  private root({ name, attributes }: SaxesTagPlain): Element {
    if (name !== 'adtree' && name !== 'sandtree') {
      this.fail(`the root is <${name}>, but an ADTool file has <adtree> or <sandtree>`);
    }
    if (attributes.profit) this.notes.add(`The tree's profit, ${attributes.profit}, is not carried over`);
    return {
      child: (tag) => {
        if (tag.name === 'domain') return this.domain(tag);
        if (tag.name !== 'node') return undefined;
        if (this.nodes.length > 0) this.fail('the tree has a second root <node>');
        return this.node(tag);
      },
    };
  }

  private domain({ attributes }: SaxesTagPlain): Element {
    const takeText = (text: string): void => {
      this.classes.set(attributes.id, text.slice(text.lastIndexOf('.') + 1));
    };
    return { child: ({ name }) => (name === 'class' ? { takeText } : SKIPPED) };
  }

  private node({ attributes }: SaxesTagPlain, parent?: AdNode): Element {
    const written = attributes.refinement ?? 'disjunctive';
    const refinement = REFINEMENTS.find((known) => known === written.trim().toLowerCase());
    if (!refinement) this.fail(`the refinement "${written}" is none of ${REFINEMENTS.join(', ')}`);
    const switches = this.switchesRole(attributes.switchRole ?? 'no');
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

  private switchesRole(written: string): boolean {
    if (/^\s*(yes|true|1)\s*$/i.test(written)) return true;
    if (/^\s*(no|false|0)?\s*$/i.test(written)) return false;
    return this.fail(`switchRole is "${written}", which is neither yes nor no`);
  }

  private partOf(node: AdNode, tag: SaxesTagPlain): Element | undefined {
    const { domainId, name, category } = tag.attributes;
    switch (tag.name) {
      case 'node':
        return this.node(tag, node);
      case 'label':
        return { takeText: (text) => (node.label = text) };
      case 'comment':
        return { takeText: (text) => (node.comment = text) };
      case 'ranking':
        return SKIPPED;
      case 'parameter':
        // ADTool writes `derived` and `default` values too, and does not read them back.
        if (category === 'derived' || category === 'default') return SKIPPED;
        return { takeText: (text) => node.values.push({ domain: domainId ?? name ?? 'unnamed', text }) };
      default:
        return undefined;
    }
  }

  private unknown({ name }: SaxesTagPlain): Element {
    this.notes.add('Elements that are not known are left out, with all that they hold', `<${name}>`);
    return SKIPPED;
  }

  private fail(cause: string): never {
    throw new ImportError(`Line ${this.parser.line}: ${cause}.`);
  }
}
