import type { PlainNode } from '../../questions';
import { asciiName } from '../ascii-name';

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
  /** For each name that is taken, in lower case, the last suffix tried on it. */
  const taken = new Map<string, number>();
  return (title) => {
    const base = legal.test(title) ? title : asciiName(title);
    const key = base.toLowerCase();
    let name = base;
    while (taken.has(name.toLowerCase())) {
      taken.set(key, taken.get(key)! + 1);
      name = `${base}_${taken.get(key)}`;
    }
    taken.set(name.toLowerCase(), 1);
    return name;
  };
}
