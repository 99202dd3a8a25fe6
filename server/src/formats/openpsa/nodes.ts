import { remembered } from '../../common';
import type { Notes } from '../importing/notes';
import type { Parameters } from '../importing/parameters';
import type { Remark } from '../importing/properties';
import { causesOf } from './common-causes';
import { type Shape, shapeOf } from './connectives';
import { type Definition, type Definitions, type Term, termsIn } from './definitions';
import { isRepaired, LAW_KEYS, POWERS } from './laws';
import { missionIn } from './mission';
import { readBoolean } from './terms';
import type { ExpressionEvaluator, Value } from './values';

/** One statement of the model. */
export interface Node {
  readonly title: string;
  readonly remarks: readonly Remark[];
  /** A gate's type, or a leaf's attributes. */
  readonly words: readonly string[];
  /** A leaf has none. */
  readonly inputs: readonly Named[];
  /** Set where it can be up again after it was down. */
  readonly recovers?: boolean;
}

/** A definition stands for the node that has its title. */
export type Named = Node | Definition;

/** A common cause, and the members that it brings down. */
type CauseNode = readonly [node: Node, members: readonly Definition[]];

/** Turns definitions into nodes. */
export class NodeBuilder {
  /** The leaves for `<constant>`, which all formulas share. */
  readonly constants = new Map<boolean, Node>();
  /** The one `not` of each event. It stands with the first gate that needs it. */
  private readonly negations = new Map<Named, Node>();
  private readonly groups = new Map<Definition, CauseNode[]>();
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

  /** The first is an event's own. A group has its causes of two or more members. */
  nodesOf(definition: Definition, isUsed: boolean): Node[] {
    const { kind, title, remarks, terms, group } = definition;
    if (kind === 'gate') return this.gates(definition);
    if (kind === 'CCF-group')
      return this.causes(definition).flatMap(([node, { length }]) => (length > 1 ? node : []));
    if (kind === 'house-event') return [this.fixed(title, terms.some(readBoolean), remarks)];
    if (group) {
      const inputs = this.causes(group).flatMap(([node, members]) =>
        members.includes(definition) ? node : [],
      );
      return [{ title, remarks, words: ['or'], inputs }, inputs[0]];
    }
    if (terms.length > 0)
      return [this.leaf(title, this.evaluator.probabilityOf(terms[0], definition), remarks)];
    if (!this.isQuantified || !isUsed) return [{ title, remarks, words: [], inputs: [] }];
    this.notes.add('A basic event that has no probability gets an open parameter', `"${title}"`);
    return [{ title, remarks, words: [this.open.attribute('prob', title)], inputs: [] }];
  }

  /** A formula inside the gate G becomes a gate of its own: `G/1`, `G/2`, or `not A`. */
  private gates(gate: Definition): Node[] {
    const { title, remarks, terms, container } = gate;
    const named = new Map<Term, Named>();
    const inner: Node[] = [];
    let numbered = 0;
    const nodeOf = (name: string, { type, inputs }: Shape<Named>): Node => ({
      title: name,
      remarks: [],
      words: [type],
      inputs,
      recovers: type === 'not',
    });
    const add = (shape: Shape<Named>): Node => {
      const [input] = shape.inputs;
      const make = (name: string): Node => inner[inner.push(nodeOf(name, shape)) - 1];
      return shape.type === 'not' && 'kind' in input
        ? remembered(this.negations, input, () => make(`not ${input.title}`))
        : make(`${title}/${++numbered}`);
    };
    const shape = (term: Term): Shape<Named> =>
      term.parts.length === 0
        ? { type: 'or', inputs: [named.get(term)!] }
        : shapeOf(
            term,
            term.parts.map((part) => named.get(part)!),
            title,
            add,
            () => this.constant(true),
          );
    for (const term of termsIn(terms)) {
      if (term.element === 'constant') named.set(term, this.constant(readBoolean(term)));
      else if (term.parts.length === 0) named.set(term, this.definitions.resolve(term, container));
      else if (term !== terms[0]) named.set(term, add(shape(term)));
    }
    const own = { ...nodeOf(title, shape(terms[0])), remarks };
    return [own, ...inner];
  }

  private causes(group: Definition): CauseNode[] {
    return remembered(this.groups, group, () => {
      const { model, members: all } = group.sharing!;
      const loss = `A member of a ${model} group fails alone or by a common cause, as under \`scram --ccf true\``;
      this.notes.add(loss.replace(/a (?=MGL|alpha)/, 'an '), `"${group.title}"`);
      return causesOf(group, this.evaluator).map(({ members, value }): CauseNode => {
        if (members.length === 1) return [this.leaf(`${members[0].title} (alone)`, value, []), members];
        const which =
          members.length === all.length ? 'common cause' : members.map(({ title }) => title).join(' and ');
        return [this.leaf(`${group.title} (${which})`, value, group.remarks), members];
      });
    });
  }

  private leaf(title: string, { factor, growth }: Value, remarks: readonly Remark[]): Node {
    const { arithmetic } = this.evaluator;
    const prob = `prob=${arithmetic.print(factor, 0)}`;
    if (typeof growth !== 'object') return { title, remarks, words: [prob], inputs: [] };
    if (missionIn(this.definitions.model.remarks) === undefined)
      this.notes.add('The file has rates but no mission time, so the model has 8760 hours, as SCRAM takes');
    const law = LAW_KEYS.flatMap((key) =>
      growth[key] ? `${key}=${arithmetic.print(growth[key], POWERS[key])}` : [],
    );
    const words = prob === 'prob=1' ? law : [...law, prob];
    return { title, remarks, words, inputs: [], recovers: isRepaired(growth) };
  }

  private constant(holds: boolean): Node {
    return remembered(this.constants, holds, () => this.fixed(String(holds), holds, []));
  }

  private fixed(title: string, holds: boolean, remarks: readonly Remark[]): Node {
    if (holds) this.notes.add('What is always true is a leaf, so scenarios list it as a step', `"${title}"`);
    return { title, remarks, words: holds ? ['time=0', 'prob=1'] : ['time=inf', 'prob=0'], inputs: [] };
  }
}
