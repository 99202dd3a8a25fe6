export type Refinement = 'disjunctive' | 'conjunctive' | 'sequential';

interface AdValue {
  /** The `domainId` of ADTool, or the `name` of the TREsPASS variant. */
  readonly domain: string;
  readonly text: string;
}

export interface AdNode {
  readonly side: 'attacker' | 'defender';
  readonly refinement: Refinement;
  label: string;
  comment: string;
  /** As entered: those that ADTool derived or assumed are left out. */
  readonly values: AdValue[];
  /** Of its own side. */
  readonly children: AdNode[];
  /** Of the other side. It holds only when none of them does. */
  readonly counters: AdNode[];
}

/** An attack-defense tree as its XML has it. */
export interface AdTree {
  /** In document order: the root first, and each node before its children and counters. */
  readonly nodes: readonly AdNode[];
  /** For each declared domain, its class without the package: `MinCost`. */
  readonly classes: ReadonlyMap<string, string>;
}

/** ADTool's domains take the view of the root's side, which it calls the proponent. */
export function isProponents({ nodes: [root] }: AdTree, { side }: AdNode): boolean {
  return side === root.side;
}

/** Leaves with one key are one action. ADTool takes any run of white space in a label as one space. */
export function keyOf({ side, label }: AdNode): string {
  return `${side} ${label.replace(/\s+/g, ' ')}`;
}

export function leavesOf({ nodes }: AdTree): AdNode[] {
  return nodes.filter(({ children }) => children.length === 0);
}
