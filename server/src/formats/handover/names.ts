import type { PlainNode } from '../../questions';
import { asciiName } from '../ascii-name';
import { UniqueNames } from '../unique-names';

/**
 * A legal name for each node, no two of which differ only in case. The model's own nodes choose first, and among them
 * those whose names are legal as they stand.
 */
export function namesFor(nodes: readonly PlainNode[], legal: RegExp): Map<PlainNode, string> {
  const rank = ({ title, isAdded }: PlainNode): number => (isAdded ? 2 : legal.test(title) ? 0 : 1);
  const claim = claiming(legal);
  return new Map(nodes.toSorted((a, b) => rank(a) - rank(b)).map((node) => [node, claim(node.title)]));
}

/** Gives a function that turns a title into a legal name that it has not given before. */
export function claiming(legal: RegExp): (title: string) => string {
  const names = new UniqueNames(
    (name, number) => `${name}_${number}`,
    (name) => name.toLowerCase(),
  );
  return (title) => names.claim(legal.test(title) ? title : asciiName(title));
}
