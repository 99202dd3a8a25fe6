import { type Linear, printLinear, printNumber } from '../../geometry';
import { hasZeroRate, isSharedSpare, type Leaf, type Model, type ModelNode, type NodeId } from '../../model';
import type { Tree, TreeNode } from '../data';

/** A node is blocked when the model says so, or when one of the `deployed` defenses blocks it. */
export function describeTree(model: Model, deployed: readonly string[] = []): Tree {
  const defenses = model.nodes.map((): string[] => []);
  for (const { name, blocks } of model.defenses) for (const id of new Set(blocks)) defenses[id].push(name);
  const on = new Set(deployed);
  const nodes = model.nodes.map((node, id): TreeNode => ({
    name: node.name,
    line: node.line,
    symbol: symbolOf(node),
    type: typeOf(node),
    inputs: [...node.inputs],
    facts: [...tiesText(model, id), ...factsOf(node)],
    defenses: defenses[id],
    blocked: node.blocked === true || defenses[id].some((name) => on.has(name)),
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
      return node.type === 'vot' ? `${node.threshold}/${node.inputs.length}` : node.type.toUpperCase();
  }
}

const readable = (value: Linear): string => printLinear(value, 'readable');

/** What the symbol leaves unsaid about how a node acts on others. */
function tiesText(model: Model, id: NodeId): string[] {
  const node = model.nodes[id];
  if (node.kind === 'dependency' && node.chance) return [`chance ${printNumber(node.chance, 'readable')}`];
  if (node.kind === 'constraint') return [node.type === 'seq' ? 'left to right' : 'at most one'];
  return isSharedSpare(model, id) ? ['shared spare'] : [];
}

function factsOf(node: ModelNode): string[] {
  if (node.kind === 'annotation') return ['not analysed'];
  const weights = [...node.weights].filter(([, amount]) => !amount.isZero);
  const facts = weights.map(([name, amount]) => `${name} ${readable(amount)}`);
  return node.kind === 'leaf' ? [...marksOf(node), ...durationOf(node), ...facts] : facts;
}

function marksOf({ onlyForced, zeroRate }: Leaf): string[] {
  return [...(onlyForced ? ['cannot be taken'] : []), ...(zeroRate ? ['rate 0'] : [])];
}

function durationOf({ minTime, maxTime }: Leaf): string[] {
  if (!maxTime) return minTime.isZero ? [] : [`time ${readable(minTime)} or more`];
  return [`time ${readable(minTime)}${minTime.equals(maxTime) ? '' : ` to ${readable(maxTime)}`}`];
}
