// The model as a Boolean function of independent events, which is what Open-PSA holds.
import { NONE, postOrder, remembered, strongComponents } from '../../../common';
import { toNumber } from '../../../geometry';
import {
  type Gate,
  hasRandomTime,
  hasType,
  isSpareGate,
  type Model,
  type NodeId,
  runInputs,
  successesNeeded,
} from '../../../model';
import { FLAGS } from '../../controls';
import { type ChanceQuestion, QuestionError } from '../../question';
import { freezeFixedTimes, frozenLaw } from './fixed-times';
import { describing, leavesFor, partOf, type PlainNode, topDown, vote } from './nodes';
import { type PlainTree, plainTree, type Setup, type Target } from './setup';

const NO_ORDER = 'its gates do not read the order of events';
const INDEPENDENT = 'its events are independent of each other';

const OPEN_PSA: Target = {
  name: 'Open-PSA',
  objections: {
    ...{ pand: NO_ORDER, por: NO_ORDER, xor: 'this gate is a race, and its own `xor` is Boolean' },
    ...{ seq: INDEPENDENT, mutex: INDEPENDENT, rdep: INDEPENDENT, inspection: INDEPENDENT },
    claim: 'its gates do not compete for spares',
  },
};

/** Its probability at the mission time is the top's unavailability. Throws as `plainTree` does. */
export function staticTree(model: Model, question: ChanceQuestion): PlainTree {
  return plainTree(model, { ...question, metric: 'unavailability' }, OPEN_PSA, translate);
}

function translate(setup: Setup): PlainNode[] {
  const { model, time, leaves, question } = setup.study;
  if (time === 'inf' && leaves.some((id) => hasRandomTime(model.nodes[id])))
    throw new QuestionError(
      `Open-PSA has no long run. Give the model a finite \`mission\`, or use ${(question.controls ?? FLAGS).time}.`,
    );
  freezeFixedTimes(setup);
  checkStatic(setup);
  for (const id of leaves) freezeForeignLaw(setup, id);
  return topDown([topOf(setup)]);
}

function checkStatic(setup: Setup): void {
  const { model, leaves, structure } = setup.study;
  const { dormancy, isDynamic } = setup.dynamics();
  const { nodes } = structure.wiring;
  const spare = leaves.map((id) => dormancy.wakerOf(id)).find((id) => id !== undefined);
  if (spare !== undefined) {
    const gate = model.nodes.findIndex((node) => isSpareGate(node) && node.inputs.includes(spare));
    setup.refuse(gate, 'its spares age at another speed while they are dormant');
  }
  const turns = nodes.findLast((id) => hasType(model.nodes[id], 'sand', 'sor') && isDynamic(id));
  if (turns !== undefined) setup.refuse(turns, 'it takes its inputs in turn, and when they end matters');
}

/** The format has no Erlang or lognormal time. */
function freezeForeignLaw(setup: Setup, leaf: NodeId): void {
  const { law, modes, restored } = setup.lawOf(leaf);
  if (law.kind !== 'lognormal' && (law.kind !== 'exponential' || law.phases === 1)) return;
  if (restored || modes?.some(({ repair, tests }) => repair ?? tests))
    setup.refuse(leaf, 'it has several `phases`, and starts them anew');
  setup.freeze(leaf, frozenLaw(setup, leaf));
}

/** A dependent is the OR of itself and its triggers. */
function topOf(setup: Setup): PlainNode {
  const { model, structure, budget } = setup.study;
  const causesOf = (id: NodeId): readonly NodeId[] =>
    setup.isBlocked(id) ? NONE : [...runInputs(model.nodes[id]), ...structure.wiring.forcersOf(id)];
  const built = new Map<NodeId, PlainNode | undefined>();
  /** The events are made once, however many copies there are of the gates above them. */
  const events = new Map<NodeId, PlainNode[]>();

  /** Undefined where it needs a node that is not built yet. */
  const build = (id: NodeId, round?: number): PlainNode | undefined => {
    const node = model.nodes[id];
    const own = describing(node);
    const about = round === undefined ? own : partOf(own, `round ${round}`);
    const inputs = causesOf(id).flatMap((cause) => built.get(cause) ?? []);
    budget.tick(inputs.length + 1);
    if (setup.isBlocked(id)) return { ...own, type: 'never' };
    if (node.kind === 'leaf') {
      const isAlone = causesOf(id).length === 0;
      const modes = remembered(events, id, () => {
        const law = setup.lawOf(id);
        return leavesFor(isAlone || (law.modes?.length ?? 1) > 1 ? own : partOf(own, 'alone'), law);
      });
      return isAlone && modes.length === 1 ? modes[0] : vote(about, 1, [...modes, ...inputs]);
    }
    if (node.kind === 'dependency') {
      const { chance } = node;
      if (!chance || inputs.length === 0) return inputs.at(0);
      const coin = remembered(events, id, (): PlainNode[] => [
        { ...partOf(own, 'chance'), type: 'leaf', prob: toNumber(chance) },
      ]);
      return vote(about, 2, [...inputs, ...coin]);
    }
    if (hasType(node, 'not')) return { ...about, type: 'not', inputs };
    const needs = successesNeeded(node as Gate);
    return needs > inputs.length ? undefined : vote(about, needs, inputs);
  };

  // The format has no cycles, so dependencies that form one are unrolled in rounds. The `early` nodes are read before
  // they are built. Each round brings at least one more of them down or changes nothing, so that many rounds suffice.
  for (const group of componentsOf(model.top, causesOf)) {
    const place = new Map(group.map((id, at) => [id, at]));
    const early = new Set(
      group.flatMap((id, at) => causesOf(id).filter((cause) => (place.get(cause) ?? -1) >= at)),
    );
    for (let round = 1; round <= early.size; round++) for (const id of group) built.set(id, build(id, round));
    for (const id of group) built.set(id, build(id));
  }
  return built.get(model.top)!;
}

/** The strongly connected components, each after its causes. Each is in post-order too. */
function componentsOf(root: NodeId, causesOf: (id: NodeId) => readonly NodeId[]): NodeId[][] {
  const order = postOrder([root], causesOf);
  const places = new Map(order.map((id, place) => [id, place]));
  const next = (place: number): number[] => causesOf(order[place]).map((cause) => places.get(cause)!);
  return strongComponents(order.length, next).map((group) => Array.from(group, (place) => order[place]));
}
