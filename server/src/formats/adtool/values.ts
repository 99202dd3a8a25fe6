import { compareExtended, min, printNumber } from '../../geometry';
import { type Amount, chooseDomains, type Domain, type Measure, readAmount } from './domains';
import type { Notes } from '../importing/notes';
import type { Values } from './leaf-values';
import { ProbabilityReader } from './probability';
import { RatingReader } from './ratings';
import { type AdNode, type AdTree, isProponents } from './tree';

/** Gives leaves the values of the chosen domains, and notes what is lost of the rest. */
export class ValueReader {
  readonly domains: readonly Domain[];
  readonly probabilities: ProbabilityReader;
  private readonly ratings: RatingReader;

  constructor(
    private readonly tree: AdTree,
    private readonly notes: Notes,
  ) {
    this.domains = chooseDomains(tree);
    this.probabilities = new ProbabilityReader(tree, notes);
    this.ratings = new RatingReader(tree, notes);
  }

  /** Adds the values of a node that has no refinement. */
  gather(node: AdNode, values: Values): void {
    for (const { domain: id, text } of node.values.filter(({ text }) => text !== '')) {
      const domain = this.domains.find((chosen) => chosen.id === id);
      const amount = readAmount(text);
      const keepAsText = (loss: string, place: string): void => {
        values.remarks.push([id, text]);
        this.notes.add(loss, place);
      };
      if (id === this.probabilities.id) this.probabilities.gather(node, text, values);
      else if (this.ratings.reads(node, id)) this.ratings.gather(node, id, text, values);
      else if (!domain) keepAsText('Values of other domains are kept only as text', id);
      else if (!amount) {
        const inAdtool = domain.rule ? ', though ADTool takes it as Infinity' : '';
        const loss = `A ${domain.measure} that is not a number of 0 or more is kept only as text${inAdtool}`;
        keepAsText(loss, `"${text}"`);
      } else if (amount !== 'inf' || this.forbids(node, domain)) {
        if (
          amount !== 'inf' &&
          domain.measure === 'time' &&
          node.side === 'defender' &&
          isProponents(this.tree, node)
        )
          keepAsText('Times of defenses are kept only as text', `"${node.label}"`);
        values[domain.measure] = this.lowest(node, domain.measure, amount, values[domain.measure]);
      }
    }
  }

  /** Settles what the file leaves blank. Call it once every node is gathered. */
  complete(node: AdNode, label: string, values: Values): void {
    const place = `"${label}"`;
    for (const { id, measure, rule, isFilled } of this.domains) {
      if (values[measure] || !rule || !isFilled || !isProponents(this.tree, node)) continue;
      // A gap in the file must not hide an attack, nor promise a defense.
      const isStep = node.side === 'attacker';
      values[measure] = isStep ? 'open' : 'inf';
      const meaning = isStep
        ? 'an open parameter, though ADTool takes it as Infinity'
        : 'Infinity, as in ADTool';
      this.notes.add(`What is left blank in ${id} is ${meaning}`, place);
    }
    this.probabilities.complete(label, values);
    this.ratings.complete(node, values);
    const amounts = this.domains.map(({ measure }) => values[measure]);
    if (amounts.includes('inf')) {
      const what = node.side === 'attacker' ? 'step cannot be taken' : 'defense cannot be deployed';
      this.notes.add(`Infinity says that a ${what}`, place);
      if (
        amounts.some((amount) => typeof amount === 'object') ||
        (typeof values.prob === 'object' && values.prob.gt(0))
      )
        this.notes.add('Infinity in one domain holds for all here, but ADTool keeps them apart', place);
      return;
    }
    for (const { measure, isFilled } of this.domains.filter(({ measure }) => !values[measure])) {
      if (measure === 'cost') this.notes.add('Steps and defenses that have no cost are free', place);
      else if (isFilled && node.side === 'attacker')
        this.notes.add('Steps that have no time can take any time from 0', place);
    }
  }

  /** Whether an Infinity on this node says that its action cannot be taken. */
  private forbids(node: AdNode, { id, isFilled }: Domain): boolean {
    // On the opponent's side it says the opposite: the action is taken, and nothing overcomes it.
    if (!isProponents(this.tree, node)) return false;
    if (isFilled || !this.domains.some((other) => other.isFilled)) return true;
    this.notes.add('A domain that has only Infinity is left out, as it was never filled in', id);
    return false;
  }

  /** The lowest, so that no attack looks harder than the file says anywhere. */
  private lowest({ label }: AdNode, measure: Measure, value: Amount, known: Values[Measure]): Amount {
    if (!known || known === 'open' || compareExtended(known, value) === 0) return value;
    const both = [known, value].map((each) => printNumber(each, 'readable')).join(' and ');
    const loss = `Where one label has several ${measure}s, ADTool keeps the last, but here the lowest is kept`;
    this.notes.add(loss, `"${label}" (${both})`);
    return min(known, value);
  }
}
