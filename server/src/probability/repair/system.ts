import { affectedAmong, NONE } from '../../common';
import { ZERO } from '../../geometry';
import type { Inspection, NodeId } from '../../model';
import { exactly, NEVER } from '../chance';
import { canComeUp, directCausesOf } from '../clusters';
import { ordered, type Region } from '../dynamic/system';
import { coinOf, numberOf, succeededBy } from '../laws';
import { type Life, steppedLife, wearingLife } from './lives';
import { FOLLOWED, unrepairedPartsOf } from './parts';
import { Staircases } from './staircases';
import type { Refusal, Surroundings } from './types';

/** A node of a repaired module. All numbers of nodes are indices into the module's own list. */
export interface RepairUnit {
  readonly kind: 'leaf' | 'vote' | 'not' | 'pand' | 'por' | 'spare' | 'inspection';
  readonly inputs: readonly number[];
  /** Of a vote, how many inputs must be down. */
  readonly amount: number;
  readonly blocked: boolean;
  /** It is down while any of these is. */
  readonly forcers: readonly number[];
  /** The input of a spare gate whose use wakes it, or -1 where dormancy makes no difference to it. */
  readonly home: number;
  /** Whether it can be up again after it was down. */
  readonly comesUp: boolean;
  readonly life?: Life;
  /** False on a leaf that stands for a gate. An inspection reads the two in different ways. */
  readonly isWrittenLeaf?: boolean;
  readonly dormantSpeed?: number;
  readonly rdeps?: readonly { readonly trigger: number; readonly factor: number }[];
  readonly inspection?: Inspection;
  /** Set on a leaf with steps. A step names its leaf, so this number keeps `Symmetry` from exchanging it with an equal one. */
  readonly serial?: number;
}

/** A repaired module without its names, so that equal modules are equal as data. */
export interface RepairSystem {
  /** Each after its inputs. */
  readonly units: readonly RepairUnit[];
  readonly outputs: readonly number[];
}

export interface Blueprint extends RepairSystem {
  /** The leaves whose lives are known only between two bounds. They have no `life` yet. */
  readonly blurred: ReadonlyMap<number, Staircases>;
  readonly refusals: readonly Refusal[];
}

const MOST_PHASES = 2000;
const PLAIN = { inputs: NONE, amount: 0, blocked: false, forcers: NONE, home: -1, comesUp: false };

export function blueprintOf(region: Region, around: Surroundings): Blueprint {
  const { graph, dormancy, setting } = around;
  const { members, parts } = unrepairedPartsOf(region, around);
  const elements = region.elements.slice();
  for (const id of parts.keys()) elements[id] = { kind: 'leaf', inputs: NONE, amount: 0 };
  const isAdded = (id: NodeId): boolean => id >= graph.elements.length;
  const rising = affectedAmong(
    members,
    (id) => (isAdded(id) ? elements[id].inputs : directCausesOf(graph, dormancy, id)),
    (id) => elements[id].kind === 'leaf' && !parts.has(id) && canComeUp(graph, id, setting.lawOf(id)),
  );

  const refusals: Refusal[] = [];
  const refuse = (id: NodeId, reason: string): void => {
    const { name, origin } = graph.model.nodes[id];
    refusals.push({ message: `"${name}" ${reason}`, origin });
  };
  /** While they are made, units refer to nodes of the graph. */
  const units: RepairUnit[] = [];
  const places = new Map<NodeId, number>();
  const blurred = new Map<number, [NodeId, Staircases]>();
  const add = (unit: Partial<RepairUnit> & Pick<RepairUnit, 'kind'>): number =>
    units.push({ ...PLAIN, ...unit }) - 1;
  const addLeaf = (id: NodeId, given: Life | Staircases, unit: Partial<RepairUnit> = {}): number => {
    const life = given instanceof Staircases ? given.exactly() : given;
    if (!life) blurred.set(units.length, [id, given as Staircases]);
    return add({ ...unit, kind: 'leaf', life, serial: life?.steps.length === 0 ? undefined : units.length });
  };
  const homeOf = (id: NodeId): number => {
    const home = dormancy.wakerOf(id);
    return home === undefined || dormancy.isPrimary(home) || !members.includes(home) ? -1 : home;
  };

  const leafOf = (id: NodeId, whole: Partial<RepairUnit>): number => {
    const leaf = setting.lawOf(id);
    const { law, modes = [{ share: 1 }], restored = 0, signalsAfter = Infinity, factors } = leaf;
    const influences = graph.influencesOn(id);
    if (law.kind !== 'exponential' || law.phases > MOST_PHASES) {
      if (influences.length > 0 || homeOf(id) >= 0 || leaf.modes || restored)
        refuse(
          id,
          `needs an exponential time, or at most ${MOST_PHASES} phases, to be a dormant spare, inspected or under an \`rdep\` in a system that is repaired or has an \`rdep\`. Give it a \`lambda\`.`,
        );
      const ends = law.kind !== 'fixed' ? undefined : law.time.equals(0) ? [ZERO] : [ZERO, law.time];
      return addLeaf(id, new Staircases((time) => exactly(succeededBy(leaf, time)), ends), whole);
    }
    const rdeps = influences
      .filter((other) => elements[other].kind === 'rdep')
      .map((rdep) => ({ trigger: elements[rdep].inputs[0], factor: factors!.get(rdep)! }));
    const own = {
      home: homeOf(id),
      dormantSpeed: numberOf(dormancy.speedOf(id)),
      rdeps,
      comesUp: whole.comesUp,
    };
    const lives = modes.map(({ share, ...mode }) =>
      wearingLife({
        ...mode,
        rate: law.rate * share,
        phases: law.phases,
        coin: whole.blocked ? NEVER : coinOf(leaf),
        restored,
        isInspected: rdeps.length < influences.length,
        signalsAfter,
      }),
    );
    if (lives.length === 1) return addLeaf(id, lives[0], { ...own, ...whole });
    return add({ ...whole, kind: 'vote', amount: 1, inputs: lives.map((life) => addLeaf(id, life, own)) });
  };

  const homes = new Set(members.filter((id) => !isAdded(id) && !parts.has(id)).map(homeOf));
  const unitOf = (id: NodeId): number => {
    const part = parts.get(id);
    if (part) return addLeaf(id, part);
    const { kind, amount, coin, hasRival } = elements[id];
    const inputs = elements[id].inputs.map((input) => places.get(input)!);
    const whole = { comesUp: rising.has(id), blocked: !isAdded(id) && setting.isBlocked(id) };
    if (!FOLLOWED.includes(kind) || (coin && coin.no > 0 && whole.comesUp))
      refuse(
        id,
        `shares a node with a part of the model that is repaired or has an \`rdep\`, and cannot be followed there. Put all that shares its nodes under one gate with no repair below it.`,
      );
    switch (kind) {
      case 'leaf':
        return leafOf(id, { ...whole, isWrittenLeaf: true, forcers: graph.forcersOf(id) });
      case 'rdep':
        return inputs[0];
      case 'dependency':
        if (coin!.no === 0) return inputs[0];
        return add({
          kind: 'vote',
          amount: 2,
          inputs: [inputs[0], addLeaf(id, steppedLife([[ZERO, coin!]]))],
        });
      case 'inspection': {
        const node = graph.model.nodes[id];
        return add({ kind, inputs, inspection: node.kind === 'annotation' ? node.inspection : undefined });
      }
      case 'spare':
        // With no rival and nothing dormant, it does not matter which input is in use.
        return hasRival || elements[id].inputs.some((input) => homes.has(input))
          ? add({ ...whole, kind, inputs, home: homeOf(id) })
          : add({ ...whole, kind: 'vote', inputs, amount: inputs.length });
      default:
        return add({
          ...whole,
          kind: kind === 'not' || kind === 'pand' || kind === 'por' ? kind : 'vote',
          inputs,
          amount,
        });
    }
  };
  for (const id of ordered({ elements, members, outputs: region.outputs }, graph)) places.set(id, unitOf(id));

  const placeOf = (id: NodeId): number => places.get(id) ?? -1;
  const linked = units.map((unit) => ({
    ...unit,
    forcers: [...new Set(unit.forcers.map(placeOf))],
    home: placeOf(unit.home),
    rdeps: unit.rdeps?.map(({ trigger, factor }) => ({ trigger: placeOf(trigger), factor })),
  }));
  for (const [place, [id]] of blurred) {
    if (!actsMonotonely(linked, place))
      refuse(
        id,
        `has a time that is neither exponential nor fixed, or that an order of events decides. Beside a repair or an \`rdep\`, only AND, OR and VOT gates and FDEPs can read it. Give its leaves a \`lambda\`.`,
      );
  }
  return {
    units: linked,
    outputs: region.outputs.map(placeOf),
    blurred: new Map([...blurred].map(([place, [, staircases]]) => [place, staircases])),
    refusals,
  };
}

/** Whether a leaf that goes down earlier can only keep more nodes down, and changes no rate. */
function actsMonotonely(units: readonly RepairUnit[], leaf: number): boolean {
  const followers = affectedAmong(
    [...units.keys()],
    (id) => [...units[id].inputs, ...units[id].forcers],
    (id) => id === leaf,
  );
  return units.every(
    ({ kind, rdeps = NONE }, id) =>
      (!followers.has(id) || kind === 'leaf' || kind === 'vote') &&
      !rdeps.some(({ trigger }) => followers.has(trigger)),
  );
}
