import {
  deployedIn,
  folded,
  hasZeroRate,
  type Model,
  type ModelNode,
  type NodeId,
  touchedBy,
} from '../model';
import { wordEffect } from './defenses';
import { factsOf } from './node-facts';
import type { Tree, TreeNode } from './pictures';

/** A node is blocked when the model says so, or when one of the `deployed` defenses blocks it. */
export function describeTree(source: Model, deployed?: readonly string[]): Tree {
  const model = folded(source);
  const on = new Set(deployedIn(source, deployed));
  const defenses = model.nodes.map((): TreeNode['defenses'][number][] => []);
  for (const defense of model.defenses)
    for (const id of touchedBy(defense)) {
      const effect = wordEffect(model, defense, id);
      defenses[id].push({ name: defense.name, deployed: on.has(defense.name), ...(effect && { effect }) });
    }
  const facts = factsOf(model);
  const nodes = model.nodes.map((node, id): TreeNode => ({
    name: node.name,
    line: node.origin.line,
    ...(node.origin.isElsewhere && { file: node.origin.file }),
    symbol: symbolOf(node),
    type: typeOf(node),
    inputs: [...node.inputs],
    facts: facts[id],
    ...(node.properties && { properties: [...node.properties] }),
    defenses: defenses[id],
    blocked: node.blocked === true || defenses[id].some((defense) => defense.deployed && !defense.effect),
    zeroRate: hasZeroRate(node),
  }));
  return { nodes, roots: rootsOf(model) };
}

/** The top, then the other nodes that have no parent. A `seq` that became a SAND is drawn as that SAND. */
function rootsOf({ nodes, top }: Model): NodeId[] {
  const inputs = new Set(nodes.flatMap((node) => node.inputs));
  const sands = nodes.filter((node) => node.kind === 'gate' && node.type === 'sand');
  const orders = new Set(sands.map((node) => node.inputs.join()));
  const isFolded = (node: ModelNode): boolean =>
    node.kind === 'annotation' && node.construct.toLowerCase() === 'seq' && orders.has(node.inputs.join());
  return [top, ...[...nodes.keys()].filter((id) => id !== top && !inputs.has(id) && !isFolded(nodes[id]))];
}

function symbolOf(node: ModelNode): TreeNode['symbol'] {
  if (node.kind === 'dependency' && node.chance) return 'pdep';
  return node.kind === 'gate' || node.kind === 'constraint' ? node.type : node.kind;
}

function typeOf(node: ModelNode): string {
  switch (node.kind) {
    case 'leaf':
      return '';
    case 'dependency':
      return node.chance ? 'PDEP' : 'FDEP';
    case 'annotation':
      return node.construct;
    case 'constraint':
      return node.type.toUpperCase();
    case 'gate':
      if (node.type === 'claim') return node.keyword === 'hsp' ? 'HSP' : 'SPARE';
      if (node.isMooN) return `${node.inputs.length - node.threshold! + 1}oo${node.inputs.length}`;
      return node.type === 'vot' ? `${node.threshold}/${node.inputs.length}` : node.type.toUpperCase();
  }
}
