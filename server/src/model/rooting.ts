// From a model as it was written to the model with one node as its top.
import { folded } from './folding';
import { hasOutcome, hasType } from './gates';
import { parentsOf } from './graph';
import { Relevance } from './relevance';
import type { Model, ModelNode, NodeId, Obstacle, WrittenModel } from './model';
import { goalsOf } from './ratings';
import { tangledSequences } from './tangled-sequences';
import { tangledSpares } from './tangled-spares';

/** What the solvers analyse: the model with this top, and with the refusals that can affect it. */
export function rootedAt(written: WrittenModel, top: NodeId = written.toplevel): Model {
  const nodes = top === written.toplevel ? written.nodes : withPlaceFor(top, written);
  const model = {
    ...written,
    nodes,
    top,
    refusals: [],
    ...(nodes !== written.nodes && { writtenNodes: written.nodes }),
  };
  return { ...model, refusals: [...refusalsOf(model), ...tangledSequences(model), ...tangledSpares(model)] };
}

/** One model for each goal, with that as its top. */
export function goalModels({ writtenNodes, ...model }: Model, goals = goalsOf(model)): Model[] {
  return goals.map((goal) => rootedAt({ ...model, nodes: writtenNodes ?? model.nodes }, goal));
}

/** The nodes whose outcome a flaw of this statement could change. A dependency or a constraint has none of its own. */
export function reachOfFlaw(nodes: readonly ModelNode[], id: NodeId): readonly NodeId[] {
  const node = nodes[id];
  if (node.kind === 'constraint') return node.inputs;
  if (node.kind === 'dependency') return node.inputs.slice(1);
  if (node.kind === 'annotation' && (node.role === 'common cause' || node.inspection))
    return [id, ...node.inputs];
  const hasDependents = node.kind === 'annotation' && (node.role === 'dependency' || node.role === 'rates');
  return hasDependents ? [id, ...node.inputs.slice(1)] : [id];
}

/** Whether a SEQ or an FDEP is a gate depends on where it and its dependents stand, and the top is one such place. */
function withPlaceFor(top: NodeId, { nodes, toplevel }: WrittenModel): readonly ModelNode[] {
  const node = nodes[top];
  if (node.kind === 'gate' || node.kind === 'annotation') return nodes;
  if (node.kind === 'constraint')
    return node.type === 'seq' ? nodes.with(top, { ...node, kind: 'gate', type: 'sand' }) : nodes;
  if (node.kind === 'dependency') {
    const [parents, [trigger, ...dependents]] = [parentsOf(nodes), node.inputs];
    const isOnlyHere = (id: NodeId): boolean =>
      id !== trigger && id !== toplevel && parents.get(id)!.length === 1;
    const isTreeForm = !node.chance && dependents.every(isOnlyHere);
    return isTreeForm ? nodes.with(top, { ...node, kind: 'gate', type: 'fdep' }) : nodes;
  }
  const forcer = nodes.findIndex((each) => hasType(each, 'fdep') && each.inputs.includes(top, 1));
  if (forcer < 0) return nodes;
  // The FDEP now acts on a node outside it. The gates above it take its trigger, which ends when it did.
  const { name, origin, weights, properties, inputs } = nodes[forcer];
  return nodes.map((each, id) =>
    id === forcer
      ? { name, origin, weights, properties, inputs, kind: 'dependency' }
      : { ...each, inputs: each.inputs.map((input) => (input === forcer ? inputs[0] : input)) },
  );
}

function refusalsOf(model: Model): Obstacle[] {
  const { nodes, top, obstacles } = model;
  let known: Relevance | undefined;
  const relevance = (): Relevance => (known ??= new Relevance(folded(model)));
  const isSeen = (id: NodeId): boolean =>
    reachOfFlaw(nodes, id).some((each) => relevance().relevant.has(each));
  return obstacles.filter(({ kind, node }) => {
    switch (kind) {
      case 'unsupported':
        return relevance().canAffectTop(node);
      case 'no outcome':
        return node === top && !hasOutcome(nodes[node]);
      case 'needs a gate':
        return nodes[node].kind !== 'gate' && isSeen(node);
      case 'unread':
      case 'warm spare':
      case 'tangled':
      case 'negation':
        return isSeen(node);
    }
  });
}
