// The parts of a repaired module that nothing repairs. Each that stands alone becomes one leaf of the module's chain.
import { NONE, postOrder, reachable, reversed } from '../../common';
import { distinctRising, type Rational, ZERO } from '../../geometry';
import type { NodeId } from '../../model';
import { directCausesOf, needsCycles } from '../clusters';
import { type Region, systemOf } from '../dynamic/system';
import { isConstraint, takesTurns } from '../fault-graph';
import { isInstant } from '../laws';
import { explorerOf, isMarkov } from '../solvers/markov';
import type { Law } from '../types';
import { chainedLife, type Life } from './lives';
import { Staircases } from './staircases';
import type { Surroundings } from './types';

const PART_WORK = 300_000;
/** A part that the chain can follow gate by gate is made a leaf only if it has so few states. */
const FEW_STAGES = 200;
const MOST_STAGES = 2000;
const MOST_ENDS = 1000;

/** The kinds of node that a chain with cycles follows. */
export const FOLLOWED = ['leaf', 'vote', 'not', 'pand', 'por', 'spare', 'dependency', 'rdep', 'inspection'];

interface Parts {
  /** What can affect the outputs, without the insides of the parts. */
  readonly members: readonly NodeId[];
  readonly parts: ReadonlyMap<NodeId, Life | Staircases>;
}

export function unrepairedPartsOf(region: Region, around: Surroundings): Parts {
  const { graph, dormancy, setting } = around;
  const { elements, outputs } = region;
  const restraints = reversed(
    region.members.filter((member) => isConstraint(elements[member])),
    (id) => postOrder(elements[id].inputs, (each) => elements[each].inputs),
  );
  const inRegion = new Set(region.members);
  const causesOf = (id: NodeId): readonly NodeId[] =>
    id >= graph.elements.length || isConstraint(elements[id])
      ? elements[id].inputs
      : [...directCausesOf(graph, dormancy, id), ...(restraints.get(id) ?? NONE)].filter((cause) =>
          inRegion.has(cause),
        );
  const all = postOrder(outputs, causesOf);
  const effects = reversed(all, causesOf);
  const isCyclic = (id: NodeId): boolean =>
    elements[id].kind === 'leaf' && needsCycles(graph, id, setting.lawOf(id));
  const changing = reachable(all.filter(isCyclic), effects);
  const parts = new Map<NodeId, Life | Staircases>();
  const isPart = (id: NodeId): boolean => {
    const isGate = graph.model.nodes.at(id)?.kind === 'gate';
    if (!isGate || changing.has(id)) return false;
    const members = postOrder([id], causesOf);
    around.cache.context.budget.tick(members.length);
    const inside = new Set(members);
    const isPrivate = (member: NodeId): boolean =>
      member === id ||
      (!outputs.includes(member) && effects.get(member)!.every((effect) => inside.has(effect)));
    // An output with a negation below it cannot be a part: to solve it alone would lead back to this chain.
    if (
      !members.every(isPrivate) ||
      (outputs.includes(id) && members.some((each) => elements[each].kind === 'not'))
    )
      return false;
    const life = lifeOfPart({ elements, members, outputs: [id] }, around);
    if (life) parts.set(id, life);
    return !!life;
  };
  return { members: postOrder(outputs, (id) => (isPart(id) ? NONE : causesOf(id))), parts };
}

/** Undefined where the module's chain does better to follow the part gate by gate. */
function lifeOfPart(
  region: Region,
  { graph, dormancy, setting, cache, alone }: Surroundings,
): Life | Staircases | undefined {
  const { elements, members, outputs } = region;
  const laws = members.filter((id) => elements[id].kind === 'leaf').map((id) => setting.lawOf(id).law);
  if (members.some((id) => elements[id].kind === 'not') && !laws.every(isInstant)) return undefined;
  const isFollowed = members.every((id) => FOLLOWED.includes(elements[id].kind));
  if (laws.every(({ kind }) => kind === 'fixed')) {
    const staircases = new Staircases(
      alone(outputs[0]),
      endsOf(region, (id) => setting.lawOf(id).law),
    );
    return staircases.exactly() ?? (isFollowed ? undefined : staircases);
  }
  const system = systemOf(region, graph, dormancy, setting);
  if (isMarkov(system)) {
    // A pruned chain gives closer bounds on votes that it follows gate by gate. So a static part must save more states.
    const isStatic = members.every((id) => ['leaf', 'vote'].includes(elements[id].kind));
    const most = isFollowed
      ? Math.min(FEW_STAGES, isStatic ? Math.max(2, 2 ** (laws.length - 3)) : Infinity)
      : MOST_STAGES;
    const chain = explorerOf(system, cache.context).explore(PART_WORK, Infinity);
    if (chain.isWhole && !chain.hasChoices && chain.size <= most) return chainedLife(chain);
  }
  /** Whether a gate that takes turns can be a smaller part, with an exact life. */
  const standsAlone = (gate: NodeId): boolean => {
    const below = postOrder([gate], (id) => elements[id].inputs);
    const own = below.filter((id) => elements[id].kind === 'leaf').map((id) => setting.lawOf(id).law);
    const isShared = (id: NodeId): boolean =>
      graph.forcersOf(id).length > 0 || !graph.parents.get(id)?.every((parent) => below.includes(parent));
    const isOfOneKind =
      own.every(({ kind }) => kind === 'fixed') ||
      own.every((law) => law.kind === 'exponential' || isInstant(law));
    return gate !== outputs[0] && isOfOneKind && !below.slice(0, -1).some(isShared);
  };
  const splits = members.every(
    (id) => FOLLOWED.includes(elements[id].kind) || (takesTurns(elements[id]) && standsAlone(id)),
  );
  const isExact = splits && laws.every(({ kind }) => kind === 'fixed' || kind === 'exponential');
  return isExact ? undefined : new Staircases(alone(outputs[0]));
}

/** A guess at the times at which a part with fixed times can end, which `Staircases` checks. Undefined if there are too many. */
function endsOf({ elements, members }: Region, lawOf: (leaf: NodeId) => Law): Rational[] | undefined {
  const ends = new Map<NodeId, Rational[]>();
  for (const id of postOrder(members, (each) => elements[each].inputs)) {
    const { kind, inputs } = elements[id];
    const law = kind === 'leaf' ? lawOf(id) : undefined;
    const addsUp = takesTurns({ kind }) || kind === 'spare' || kind === 'seq';
    let own = law?.kind === 'fixed' ? [ZERO, law.time] : [ZERO];
    for (const input of inputs) {
      const more = ends.get(input)!;
      if (own.length * (addsUp ? more.length : 1) > 20 * MOST_ENDS) return undefined;
      own = distinctRising(
        addsUp ? own.flatMap((time) => more.map((other) => time.add(other))) : [...own, ...more],
      );
    }
    ends.set(id, own);
  }
  const all = distinctRising([...ends.values()].flat());
  return all.length > MOST_ENDS ? undefined : all;
}
