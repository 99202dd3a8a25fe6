import type { Annotation, Model, NodeId } from '../../model';
import { code } from '../names';
import { Influence } from './influence';
import type { Structure } from './structure';

/** A construct that has no meaning here. */
export interface Unsupported {
  readonly id: NodeId;
  /** Names the construct and the node, and starts a sentence. */
  readonly subject: string;
  readonly affectsTop: boolean;
}

/** In the order of the file. */
export function findUnsupported(
  structure: Structure,
  model: Model,
  folded: ReadonlySet<NodeId>,
): Unsupported[] {
  const annotations = [...model.nodes.keys()].filter(
    (id) => model.nodes[id].kind === 'annotation' && !folded.has(id),
  );
  const contested = contestedSpares(structure);
  const isTopDummy = model.nodes[model.top].kind === 'dependency';
  if (annotations.length === 0 && contested.length === 0 && !isTopDummy) return [];

  const influence = new Influence(structure, model);
  const found: Unsupported[] = annotations.map((id) => ({
    id,
    subject: subjectOf(structure, id, model.nodes[id] as Annotation),
    affectsTop: influence.canAffectTop(id),
  }));
  for (const { spare, gates } of contested) {
    found.push({
      id: gates[1],
      subject: `The spare ${structure.nameOf(spare)}, which the spare gates ${structure.nameOf(gates[0])} and ${structure.nameOf(gates[1])} compete for,`,
      affectsTop: gates.some((gate) => influence.canAffectTop(gate)),
    });
  }
  if (isTopDummy) {
    const subject = `The \`fdep\` ${structure.nameOf(model.top)}, which is the top while its dependents appear elsewhere,`;
    found.push({ id: model.top, subject, affectsTop: true });
  }
  return found.sort((a, b) => a.id - b.id);
}

function subjectOf(structure: Structure, id: NodeId, { construct, inputs }: Annotation): string {
  const name = `${code(construct)} ${structure.nameOf(id)}`;
  switch (structure.constructs[id]) {
    case 'seq':
      return `The ${name}, which has no parent and is not the one order of the inputs of an \`and\`,`;
    case 'fdep': {
      const gate = inputs.slice(1).find((input) => !structure.isLeaf(input));
      if (gate !== undefined) return `The ${name}, whose dependent ${structure.nameOf(gate)} is a gate,`;
      // With no inputs it has an error, and this is never shown.
      return `The ${name}, whose trigger ${structure.nameOf(inputs.at(0) ?? id)} is a dependency itself,`;
    }
    case 'inspection':
    case 'repair':
      return `The ${structure.constructs[id]} module ${name}`;
    default:
      return `The ${name}`;
  }
}

/** A node that is a spare of one spare gate and any input of another. A shared primary is plain sharing. */
function contestedSpares({ constructs, inputs, parents }: Structure): { spare: NodeId; gates: NodeId[] }[] {
  const isSpareGate = (id: NodeId): boolean =>
    ['spare', 'hsp', 'foreign-spare'].includes(constructs[id] ?? '');
  const spares = new Set(inputs.flatMap((own, id) => (isSpareGate(id) ? own.slice(1) : [])));
  return [...spares]
    .map((spare) => ({ spare, gates: parents[spare]!.filter(isSpareGate) }))
    .filter(({ gates }) => gates.length > 1);
}
