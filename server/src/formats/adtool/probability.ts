import { max, min, printNumber, type Rational, readDecimal, toNumber, ZERO } from '../../geometry';
import type { Notes } from '../importing/notes';
import { classOf } from './domains';
import type { Values } from './leaf-values';
import { howOften, repeated, rootValue } from './totals';
import { type AdNode, type AdTree, leavesOf } from './tree';

/**
 * Gives leaves their `prob` from ADTool's ProbSucc domain. Unlike a cost, its value is about the leaf's own action,
 * whichever side has the root: how likely the step, or the defense, is to work.
 */
export class ProbabilityReader {
  /** The first such domain in which a step has a chance. A new domain in ADTool has only zeros. */
  readonly id: string | undefined;
  private readonly leaves: readonly AdNode[];

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {
    this.leaves = leavesOf(tree);
    this.id = this.leaves
      .flatMap(({ side, values }) => (side === 'attacker' ? values : []))
      .find(
        ({ domain, text }) => classOf(tree, domain) === 'probsucc' && readProbability(text)?.gt(0),
      )?.domain;
  }

  gather({ side, label }: AdNode, text: string, values: Values): void {
    const prob = readProbability(text);
    if (!prob) {
      values.remarks.push([this.id!, text]);
      const loss = 'A probability that is not from 0 to 1 is kept only as text, though ADTool takes it as 0';
      this.notes.add(loss, `"${text}"`);
      return;
    }
    const known = typeof values.prob === 'object' ? values.prob : prob;
    if (!known.equals(prob)) {
      const both = [known, prob].map((each) => printNumber(each, 'readable')).join(' and ');
      const loss =
        "Where one label has several probabilities, ADTool keeps the last, but here the attacker's best is kept";
      this.notes.add(loss, `"${label}" (${both})`);
    }
    values.prob = (side === 'attacker' ? max : min)(known, prob);
  }

  /** Settles what the file leaves blank. Call it once every node is gathered. */
  complete(label: string, values: Values): void {
    if (this.id === undefined || values.prob) return;
    values.prob = 'open';
    this.notes.add(
      `What is left blank in ${this.id} is an open parameter, though ADTool takes it as 0`,
      `"${label}"`,
    );
  }

  /** Notes where the top's probability is not ADTool's total, and gives that total. */
  noteDifferences(): void {
    const { id, tree, leaves, notes } = this;
    if (id === undefined) return;
    const there = `(its ${id} is ${Number(adtoolProbability(tree, id).toPrecision(6))})`;
    for (const places of repeated(leaves))
      notes.add(
        `A repeated label is one event here, but ADTool takes each place as independent ${there}`,
        howOften(places),
      );
    if (leaves.some(({ side }) => side === 'defender'))
      notes.add(
        `The probability has no defense until \`--deploy-all\`, but ADTool has them all in place ${there}`,
      );
    if (tree.nodes[0].side === 'defender')
      notes.add(`The probability is the attacker's here, but ADTool gives the defender's ${there}`);
  }
}

function adtoolProbability(tree: AdTree, id: string): number {
  return rootValue(tree, id, {
    read: (text) => toNumber(readProbability(text) ?? ZERO),
    refine: ({ refinement }, a, b) => (refinement === 'disjunctive' ? a + b - a * b : a * b),
    counter: (_, own, counter) => own * (1 - counter),
  });
}

function readProbability(text: string): Rational | undefined {
  const value = readDecimal(text);
  return value && !value.lt(0) && !value.gt(1) ? value : undefined;
}
