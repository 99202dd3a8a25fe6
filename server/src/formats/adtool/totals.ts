import { groupedBy } from '../../common';
import { max, min, printNumber, sign } from '../../geometry';
import { type Amount, type Domain, readAmount } from './domains';
import type { Notes } from '../importing/notes';
import { type AdNode, type AdTree, isProponents, keyOf, leavesOf } from './tree';

/** How one of ADTool's domains reads values and combines them. */
interface Operators<T> {
  /** A label has the last value that the file gives it, and a blank one if it gives none. */
  read(text: string): T;
  refine(node: AdNode, a: T, b: T): T;
  counter(node: AdNode, own: T, counter: T): T;
}

/** What ADTool shows at the root. It works from the leaves up, so it counts a leaf in each place where it stands. */
export function rootValue<T>(tree: AdTree, id: string, operators: Operators<T>): T {
  const written = new Map<string, string>();
  for (const node of tree.nodes)
    for (const { domain, text } of node.values) if (domain === id) written.set(keyOf(node), text);

  const totals = new Map<AdNode, T>();
  const totalOf = (node: AdNode): T => totals.get(node) as T;
  for (const node of tree.nodes.toReversed()) {
    const own =
      node.children.length > 0
        ? node.children.map(totalOf).reduce((a, b) => operators.refine(node, a, b))
        : operators.read(written.get(keyOf(node)) ?? '');
    totals.set(
      node,
      node.counters.map(totalOf).reduce((a, b) => operators.counter(node, a, b), own),
    );
  }
  return totalOf(tree.nodes[0]);
}

export function adtoolTotal(tree: AdTree, { id, rule }: Domain): Amount {
  const both = ({ refinement }: AdNode, a: Amount, b: Amount): Amount =>
    rule === 'MinTimePar' || (rule === 'MinTime' && refinement !== 'sequential') ? max(a, b) : sum(a, b);
  return rootValue<Amount>(tree, id, {
    read: (text) => readAmount(text) ?? 'inf',
    // The proponent needs one of its own alternatives, and must overcome all of the opponent's.
    refine: (node, a, b) =>
      (node.refinement === 'disjunctive') === isProponents(tree, node) ? min(a, b) : both(node, a, b),
    counter: (node, a, b) => (isProponents(tree, node) ? both(node, a, b) : min(a, b)),
  });
}

/** Notes where the model's answers are not ADTool's totals, and gives those totals. */
export function noteDifferences(tree: AdTree, chosen: readonly Domain[], notes: Notes): void {
  const domains = chosen.filter(({ rule, isFilled }) => rule && isFilled);
  if (domains.length === 0) return;
  const totals = domains.map((domain) => `${domain.id} is ${printAmount(adtoolTotal(tree, domain))}`);
  const there = `(its ${totals.join(', and its ')})`;
  const leaves = leavesOf(tree);
  const opposing = leaves.filter((leaf) => !isProponents(tree, leaf));
  const hasValue = ({ values }: AdNode, among: readonly Domain[]): boolean =>
    values.some(({ domain, text }) => among.some(({ id }) => id === domain) && isPositive(readAmount(text)));

  const isSequence = ({ refinement, children }: AdNode): boolean =>
    refinement === 'sequential' && children.length > 1;
  const sequences = tree.nodes.filter((node) => node.side === 'attacker' && isSequence(node));
  // The longest of several times is the same however often one of them is counted.
  const adding = domains.filter(
    ({ rule }) => rule === 'MinCost' || rule === 'MinTimeSeq' || sequences.length > 0,
  );
  for (const places of repeated(leaves.filter((leaf) => isProponents(tree, leaf)))) {
    if (!places.some((leaf) => hasValue(leaf, adding))) continue;
    notes.add(
      `A repeated label counts once here, but ADTool counts it in each place ${there}`,
      howOften(places),
    );
  }

  if (domains.some(({ rule }) => rule === 'MinTimePar')) {
    for (const { label } of sequences)
      notes.add(`A sequence adds its times here, but ADTool takes the longest ${there}`, `"${label}"`);
  }

  if (tree.nodes[0].side === 'defender')
    notes.add(`ADTool's totals are those of the defender against every attack ${there}`);
  else if (opposing.length > 0)
    notes.add(`Defenses are off here until \`--deploy-all\`, but ADTool has them all in place ${there}`);
  for (const { side, label } of opposing.filter((leaf) => hasValue(leaf, domains))) {
    notes.add(
      side === 'defender'
        ? "A defense's values are what it takes to get past it, as in ADTool, and here its cost is also its price"
        : "A step's values are the attacker's here, but ADTool reads them as what it takes to stop it",
      `"${label}"`,
    );
  }
}

/** For each label that several leaves bear, those leaves. */
export function repeated(leaves: readonly AdNode[]): AdNode[][] {
  const labelled = leaves.filter(({ label }) => label !== '');
  return groupedBy(labelled, keyOf).filter(({ length }) => length > 1);
}

export function howOften(places: readonly AdNode[]): string {
  return `"${places[0].label}" (${places.length === 2 ? 'twice' : `${places.length} times`})`;
}

function sum(a: Amount, b: Amount): Amount {
  return a === 'inf' || b === 'inf' ? 'inf' : a.add(b);
}

function isPositive(amount?: Amount): boolean {
  return typeof amount === 'object' && sign(amount) > 0;
}

function printAmount(amount: Amount): string {
  return amount === 'inf' ? 'Infinity' : printNumber(amount, 'readable');
}
