import { max, printNumber, type Rational, ZERO } from '../../geometry';
import type { Notes } from '../importing/notes';
import { readDecimal, toFloat } from '../importing/numbers';
import { classOf } from './domains';
import type { Values } from './leaf-values';
import { howOften, repeated, rootValue } from './totals';
import type { AdNode, AdTree } from './tree';

/**
 * Gives steps their `prob` from ADTool's ProbSucc domain. Unlike a cost, its value is about the leaf's own action,
 * whichever side has the root: how likely the step, or the defense, is to work.
 */
export class ProbabilityReader {
  /** The first such domain in which a step has a chance. A new domain in ADTool has only zeros. */
  readonly id: string | undefined;
  private readonly leaves: readonly AdNode[];
  /** The steps whose value is there but cannot be read. A slip of the pen must not hide an attack. */
  private readonly garbled = new Set<Values>();

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {
    this.leaves = tree.nodes.filter(({ children }) => children.length === 0);
    this.id = this.leaves
      .flatMap(({ side, values }) => (side === 'attacker' ? values : []))
      .find(
        ({ domain, text }) => classOf(tree, domain) === 'probsucc' && readProbability(text)?.gt(0),
      )?.domain;
  }

  gather({ side, label }: AdNode, text: string, values: Values): void {
    const [prob, known] = [readProbability(text), values.prob];
    if (side === 'defender' || !prob) values.remarks.add(`${this.id} ${text}`);
    if (side === 'defender') return;
    if (!prob) {
      const loss =
        'A probability that is not from 0 to 1 is kept only as a comment, though ADTool takes it as 0';
      this.notes.add(loss, `"${text}"`);
      this.garbled.add(values);
      return;
    }
    if (known && !known.equals(prob)) {
      const both = [known, prob].map((each) => printNumber(each, 'readable')).join(' and ');
      const loss =
        'Where one label has several probabilities, ADTool keeps the last, but here the highest is kept';
      this.notes.add(loss, `"${label}" (${both})`);
    }
    values.prob = max(known ?? ZERO, prob);
  }

  /** Settles what the file leaves blank. Call it once every node is gathered. */
  complete({ side }: AdNode, label: string, values: Values): void {
    if (this.id === undefined || side === 'defender' || values.prob || this.garbled.has(values)) return;
    values.prob = ZERO;
    this.notes.add(`What is left blank in ${this.id} is 0, as in ADTool`, `"${label}"`);
  }

  /** Notes where the top's probability is not ADTool's total, and gives that total. */
  noteDifferences(): void {
    const { id, tree, leaves, notes } = this;
    if (id === undefined) return;
    const there = `(its ${id} is ${Number(adtoolProbability(tree, id).toPrecision(6))})`;
    for (const places of repeated(leaves.filter(({ side }) => side === 'attacker')))
      notes.add(
        `A repeated label is one event here, but ADTool takes each place as independent ${there}`,
        howOften(places),
      );
    for (const { label } of leaves.filter(({ side }) => side === 'defender'))
      notes.add(
        `A defense is off or always works here, but ADTool gives it a probability of working ${there}`,
        `"${label}"`,
      );
    if (tree.nodes[0].side === 'defender')
      notes.add(`The probability is the attacker's here, but ADTool gives the defender's ${there}`);
  }
}

function adtoolProbability(tree: AdTree, id: string): number {
  return rootValue(tree, id, {
    read: (text) => toFloat(readProbability(text) ?? ZERO),
    refine: ({ refinement }, a, b) => (refinement === 'disjunctive' ? a + b - a * b : a * b),
    counter: (_, own, counter) => own * (1 - counter),
  });
}

function readProbability(text: string): Rational | undefined {
  const value = readDecimal(text);
  return value && !value.lt(0) && !value.gt(1) ? value : undefined;
}
