import { postOrder, series } from '../../common';
import { wordNumber } from '../../presentation/numbers';
import {
  type Annotation,
  COST,
  type Gate,
  hasRandomTime,
  isFaultTree,
  isUncertain,
  type Leaf,
  measuredBy,
  type Model,
  type ModelNode,
  type NodeId,
  tiesOf,
} from '../../model';
import { codeName, fewOf } from './markdown';

/** What a node does, in one sentence of Markdown that names its own inputs. */
export function purposeOf(model: Model, id: NodeId): string {
  const node = model.nodes[id];
  // To a reader of fault trees, a part that breaks has not succeeded.
  const words = new Words(
    model,
    isFaultTree(measuredBy(model)) || isHardware(model, id) ? 'happen' : 'succeed',
  );
  const [first, ...rest] = node.inputs;
  const awaited = tiesOf(model).awaited.get(id);
  const held = awaited ? `; a SEQ holds it until after ${words.all(awaited)}` : '';
  switch (node.kind) {
    case 'leaf':
      return `This ${leafPurpose(model, id, node, words)}${held}.`;
    case 'gate':
      if (node.blocked) return `This gate can never ${words.verb}, as its cost is \`inf\`.`;
      return `This gate ${gatePurpose(node, words)}${node.hot ? `; it starts ${words.all(node.hot)} at once` : ''}${held}.`;
    case 'dependency': {
      const chance = node.chance ? `, with a chance of ${wordNumber(node.chance)}` : '';
      return `This dependency makes ${words.all(rest)} ${words.verb} as soon as ${words.all([first])} does${chance}.`;
    }
    case 'constraint':
      return node.type === 'mutex'
        ? `This constraint lets at most one of ${words.all(node.inputs)} ${words.verb}.`
        : `This constraint makes ${words.all(node.inputs)} run in that order, each once those before it have ${words.verb}ed.`;
    case 'annotation':
      return annotationPurpose(model, id) ?? 'This statement is not analysed.';
  }
}

/** Whether the model has a `measure`, and the node rests only on parts that are repaired or tested. */
export function isHardware({ metric, nodes }: Model, id: NodeId): boolean {
  const below = (): ModelNode[] => postOrder([id], (each) => nodes[each].inputs).map((each) => nodes[each]);
  return metric !== undefined && below().every((node) => node.kind !== 'leaf' || node.repaired);
}

class Words {
  constructor(
    private readonly model: Model,
    readonly verb: 'succeed' | 'happen',
  ) {}

  all(ids: readonly NodeId[]): string {
    return series(this.names(ids), 'and');
  }

  any(ids: readonly NodeId[]): string {
    return series(this.names(ids), 'or');
  }

  inTurn(ids: readonly NodeId[]): string {
    return this.names(ids).join(', then ');
  }

  private names(ids: readonly NodeId[]): string[] {
    return fewOf(ids, (id) => codeName(this.model.nodes[id].name));
  }
}

/** The same for an `rdep`, an inspection or a `ccf`. Undefined for any other statement that scenarios pass over. */
export function annotationPurpose(model: Model, id: NodeId): string | undefined {
  const { factor, inspection, inputs, role } = model.nodes[id] as Annotation;
  const words = new Words(model, 'happen');
  const [first, ...rest] = inputs;
  if (factor)
    return `This dependency multiplies the failure rate of ${words.all(rest)} while ${words.all([first])} is down. Only probabilities follow it.`;
  if (inspection)
    return `This inspection looks at ${words.all(inputs)}, and renews the leaves among them if any signals. Only probabilities follow it.`;
  return role === 'common cause'
    ? `This statement gives ${words.all(inputs)} a common cause, which takes the share \`beta\` of their failures.`
    : undefined;
}

function leafPurpose(model: Model, id: NodeId, leaf: Leaf, words: Words): string {
  const triggers = tiesOf(model)
    .forcers.get(id)
    ?.map((forcer) => model.nodes[forcer].inputs[0]);
  const forced = triggers ? `, and which ${words.any([...new Set(triggers)])} can force` : '';
  if (leaf.onlyForced) return `is a step that cannot be taken${forced}`;
  if (leaf.neverFails) return `is sure to succeed once it has started${forced}`;
  if (leaf.weights.has(COST)) return `is an attack step, which succeeds or fails${forced}`;
  if (hasRandomTime(leaf)) return `is an event that happens by itself, after a random time${forced}`;
  return `${isUncertain(leaf) ? 'is an event that may happen by itself' : 'is a step, which succeeds or fails'}${forced}`;
}

function gatePurpose({ type, inputs, threshold, keyword }: Gate, words: Words): string {
  const [first, ...rest] = inputs;
  const [does, done] = [`${words.verb}s`, `${words.verb}ed`];
  const all = inputs.length === 2 ? 'both' : 'all';
  if (type === 'not') return `is down while ${words.all(inputs)} is up`;
  if (rest.length === 0) return `${does} when ${words.all(inputs)} does`;
  switch (type) {
    case 'and':
      return `${does} once ${words.all(inputs)} have ${all} ${done}, in any order`;
    case 'or':
      return `${does} as soon as ${inputs.length > 2 ? 'one of ' : ''}${words.any(inputs)} does`;
    case 'vot':
      return `${does} as soon as any ${threshold} of ${words.all(inputs)} ${threshold === 1 ? 'has' : 'have'} ${done}: it is \`${threshold}of${inputs.length}\`, or \`${inputs.length - threshold! + 1}oo${inputs.length}\` by how many must work`;
    case 'sand':
      return `runs ${words.inTurn(inputs)}${keyword === 'and' ? ', as a SEQ requires' : ''}, and ${does} if they ${all} do`;
    case 'sor':
      return `tries ${words.inTurn(inputs)}, and ${does} with the first that does`;
    case 'pand':
      return `starts ${words.all(inputs)} together, and ${does} only if they ${all} do, in that order`;
    case 'por':
      return `${does} if ${words.all([first])} does before ${words.any(rest)} does`;
    case 'xor':
      return `${does} if exactly one of ${words.all(inputs)} does, once they have ${all} ended`;
    case 'spare':
      return `uses ${words.inTurn(inputs)} as each one breaks, and ${does} when none is left`;
    case 'claim':
      return `uses ${words.inTurn(inputs)} as each one breaks, skips a spare that another gate has taken, and ${does} when none is left`;
    case 'fdep':
      return `${does} when ${words.all([first])} does, and then forces ${words.all(rest)}`;
  }
}
