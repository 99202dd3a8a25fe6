import { remembered } from '../../common';
import { ONE } from '../../geometry';
import { refuse } from '../importing/error';
import type { Notes } from '../importing/notes';
import { printDecimal } from '../importing/print';
import type { Parameters } from '../importing/parameters';
import { type Definition, type Definitions, type Term, termsIn } from './definitions';
import { readBoolean } from './terms';
import { type ExpressionEvaluator, refuseShape, type Value } from './values';

/** One statement of the model. */
export interface Node {
  readonly title: string;
  readonly remarks: readonly string[];
  /** A gate's type, or a leaf's attributes. */
  readonly words: readonly string[];
  /** A leaf has none. */
  readonly inputs: readonly Named[];
}

/** A definition stands for the node that has its title. */
export type Named = Node | Definition;

/** Turns definitions into nodes. */
export class NodeBuilder {
  /** The leaves for `<constant>`, which all formulas share. */
  readonly constants = new Map<boolean, Node>();
  private readonly groups = new Map<Definition, { readonly common: Node; readonly alone: Value }>();
  /** A file with no probability at all is a tree for scenarios, and needs no parameters. */
  private readonly isQuantified: boolean;

  constructor(
    private readonly definitions: Definitions,
    private readonly evaluator: ExpressionEvaluator,
    private readonly notes: Notes,
    private readonly open: Parameters,
  ) {
    this.isQuantified = definitions.all.some(
      ({ kind, terms }) => kind === 'CCF-group' || (kind === 'basic-event' && terms.length > 0),
    );
  }

  /** The first is the definition's own. */
  nodesOf(definition: Definition, isUsed: boolean): Node[] {
    const { kind, title, remarks, terms, group } = definition;
    if (kind === 'gate') return this.gates(definition);
    if (kind === 'CCF-group') return [this.split(definition).common];
    if (kind === 'house-event') return [this.fixed(title, terms.some(readBoolean), remarks)];
    if (group) {
      const { common, alone } = this.split(group);
      const own = this.leaf(`${title} (alone)`, alone, []);
      return [{ title, remarks, words: ['or'], inputs: [own, common] }, own];
    }
    if (terms.length > 0)
      return [this.leaf(title, this.evaluator.probabilityOf(terms[0], definition), remarks)];
    if (!this.isQuantified || !isUsed) return [{ title, remarks, words: [], inputs: [] }];
    this.notes.add('A basic event that has no probability gets an open parameter', `"${title}"`);
    return [{ title, remarks, words: [this.open.attribute('prob', title)], inputs: [] }];
  }

  /** A formula inside the gate G becomes a gate of its own: `G/1`, `G/2`. */
  private gates(gate: Definition): Node[] {
    const { title, remarks, terms, container } = gate;
    const named = new Map<Term, Named>();
    const inner: Node[] = [];
    const nodeOf = (term: Term, name: string, said: readonly string[]): Node => {
      const given = (term.parts.length > 0 ? term.parts : [term]).map((part) => named.get(part)!);
      const inputs = [...new Set(given)];
      const type = term.element === 'atleast' ? voting(term, inputs.length, title) : term.element;
      return { title: name, remarks: said, words: [term.parts.length > 0 ? type : 'or'], inputs };
    };
    for (const term of termsIn(terms)) {
      if (term.element === 'constant') named.set(term, this.constant(readBoolean(term)));
      else if (term.parts.length === 0) named.set(term, this.definitions.resolve(term, container));
      else if (term !== terms[0]) {
        inner.push(nodeOf(term, `${title}/${inner.length + 1}`, []));
        named.set(term, inner[inner.length - 1]);
      }
    }
    return [nodeOf(terms[0], title, remarks), ...inner];
  }

  /** Of a member's probability Q, the share beta is one event for the whole group, and the rest is its own. */
  private split(group: Definition): { readonly common: Node; readonly alone: Value } {
    return remembered(this.groups, group, () => {
      const [{ factor, growth }, beta] = group.terms.map((term) => this.evaluator.probabilityOf(term, group));
      if (beta.growth) refuseShape(group.terms[1], group);
      const loss =
        'A member of a beta-factor group fails alone or by the common cause, as under `scram --ccf true`';
      this.notes.add(loss, `"${group.title}"`);
      const common = { factor: factor.mul(beta.factor), growth };
      return {
        common: this.leaf(`${group.title} (common cause)`, common, group.remarks),
        alone: { factor: factor.sub(common.factor), growth },
      };
    });
  }

  private leaf(title: string, { factor, growth }: Value, remarks: readonly string[]): Node {
    const prob = `prob=${printDecimal(factor)}`;
    if (typeof growth !== 'object') return { title, remarks, words: [prob], inputs: [] };
    this.notes.add('The file has rates but no mission time, so the model has 8760 hours, as SCRAM takes');
    const words = [`lambda=${printDecimal(growth)}`, ...(factor.equals(ONE) ? [] : [prob])];
    return { title, remarks, words, inputs: [] };
  }

  private constant(holds: boolean): Node {
    return remembered(this.constants, holds, () => this.fixed(String(holds), holds, []));
  }

  private fixed(title: string, holds: boolean, remarks: readonly string[]): Node {
    if (holds) this.notes.add('What is always true is a leaf, so scenarios list it as a step', `"${title}"`);
    return { title, remarks, words: holds ? ['time=0', 'prob=1'] : ['time=inf', 'prob=0'], inputs: [] };
  }
}

function voting(term: Term, inputs: number, title: string): string {
  const where = `<atleast> in "${title}"`;
  if (inputs < term.parts.length) refuse(term, `${where} has the same input twice`);
  const least = /^\+?\d+$/.test(term.text) ? Number(term.text) : 0;
  if (least < 1 || least > inputs)
    refuse(term, `${where} has min="${term.text}", which is not from 1 to ${inputs}`);
  return `${least}of${inputs}`;
}
