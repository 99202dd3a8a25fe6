// A tree, and what is marked in it.
import { type Block, picturesIn, type ScenarioMark } from '../../presentation/blocks';
import type { Tree, TreeNode } from '../../presentation/pictures';
import type { Slot } from './unfold';

/** The part that a node plays in the selected scenario. */
export type Role = 'step' | 'gate' | 'forced';

export type Roles = ReadonlyMap<number, Role>;

/** By a leaf's name, the share of the top's probability that goes if the leaf never succeeds. */
export type Shares = ReadonlyMap<string, number>;

export function sharesIn(blocks?: readonly Block[]): Shares | undefined {
  const leaves = picturesIn('shares', blocks).flatMap((picture) => picture.leaves);
  return leaves.length > 0 ? new Map(leaves.map(({ name, share }) => [name, share])) : undefined;
}

export interface Scene {
  readonly tree: Tree;
  /** With these, the nodes that play no part fade. */
  readonly roles?: Roles;
  readonly importance?: Shares;
}

/** A smaller share is not worth a shade. */
const LEAST_SHARE = 0.01;

export function rolesIn({ nodes }: Tree, row: Pick<ScenarioMark, 'steps' | 'forced' | 'gates'>): Roles {
  const byName = new Map<string, Role>();
  for (const name of row.gates) byName.set(name, 'gate');
  for (const name of row.forced) byName.set(name, 'forced');
  for (const name of row.steps) byName.set(name, 'step');
  const roles = new Map<number, Role>();
  nodes.forEach(({ name }, id) => {
    const role = byName.get(name);
    if (role) roles.set(id, role);
  });
  return roles;
}

/** What is drawn at a place. A `more` has no node. */
export interface Subject {
  readonly node?: TreeNode;
  readonly role?: Role;
  /** Its importance, where that is enough to be shown. */
  readonly share?: number;
}

export function subjectOf({ tree, roles, importance }: Scene, { node: id, kind }: Slot): Subject {
  if (kind === 'more' || id === null) return {};
  const node = tree.nodes[id];
  return { node, role: roles?.get(id), share: shareOf(node, importance) };
}

export function shareOf({ name }: TreeNode, importance?: Shares): number | undefined {
  const share = importance?.get(name) ?? 0;
  return share >= LEAST_SHARE ? share : undefined;
}

/** Whether an input of the node is a dependent of an FDEP or a PDEP. */
export function forces({ symbol, inputs }: TreeNode, input: number | null): boolean {
  return ['fdep', 'dependency', 'pdep'].includes(symbol) && input !== inputs[0];
}

/** Whether the node only refers to its inputs, and neither starts them nor listens to them. */
export function refers({ symbol }: TreeNode): boolean {
  return ['mutex', 'seq', 'annotation'].includes(symbol);
}

export function shapeAt({ symbol }: TreeNode, { kind }: Slot): TreeNode['symbol'] | 'reference' {
  return kind === 'node' ? symbol : 'reference';
}
