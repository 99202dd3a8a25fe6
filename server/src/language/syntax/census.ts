import type { Step } from './steps';

/** The names that one pass over the text has met. */
export class Census {
  /** How many statements define each node. */
  readonly definitions = new Map<string, number>();
  readonly uses = new Set<string>();
  readonly parameters = new Set<string>();
  /** The words that start a statement and may be one name that lacks its quotes. */
  readonly phrases = new Set<string>();
  /** The nodes that are named like the keyword of a defense's clause. */
  readonly clauseNames = new Set<string>();
  nodeCount = 0;

  add({ kind, isReference, statement }: Step, name: string): void {
    if (kind !== 'NAME') return;
    if (isReference) this.uses.add(name);
    else if (statement === 'Parameter') this.parameters.add(name);
    else if (statement === 'Node') {
      this.definitions.set(name, (this.definitions.get(name) ?? 0) + 1);
      if (/^(blocks|hardens)$/i.test(name)) this.clauseNames.add(name);
      this.nodeCount++;
    }
  }

  /** Whether each node is defined once, and no `param t = 3;` has passed for a leaf. */
  get isConsistent(): boolean {
    if (this.definitions.size < this.nodeCount) return false;
    if (this.definitions.has('param') && !this.uses.has('param')) return false;
    return [...this.uses].every((name) => this.definitions.has(name));
  }
}
