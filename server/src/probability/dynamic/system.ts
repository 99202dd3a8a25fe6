import { appendTo, NONE, postOrder } from '../../common';
import { ONE, Rational } from '../../geometry';
import type { NodeId } from '../../model';
import { type Chance, SURELY } from '../chance';
import { canGiveUp } from '../clusters';
import { type Dormancy, waitsForStart } from '../dormancy';
import { coinOf } from '../laws';
import { type Element, isConstraint, type ElementKind, type FaultGraph } from '../fault-graph';
import type { Law, LeafLaw } from '../types';

/** A node of a dynamic module. All numbers of nodes are indices into the module's own list. */
export interface Unit {
  readonly kind: ElementKind;
  readonly inputs: readonly number[];
  /** Of a vote, how many inputs must succeed. */
  readonly amount: number;
  /** The chance that a leaf succeeds when it ends, or that a dependency forces. */
  readonly coin: Chance;
  readonly blocked: boolean;
  /** Whether it is in the sets of these names in `FaultGraph`. */
  readonly early: boolean;
  readonly called: boolean;
  /** The input of a spare gate whose use wakes it, or -1 where dormancy makes no difference to it. */
  readonly home: number;
  readonly forcers: readonly number[];
  readonly law: Law | undefined;
  readonly dormantSpeed: Rational;
  /** A leaf that wakes as soon as an `hsp` starts its module. */
  readonly waitsForStart: boolean;
  readonly isHot: boolean;
  /** An `hsp` that fails with any of its inputs, as an AND does. Set only where that failure is read. */
  readonly failsWithAny: boolean;
  /** A dependent that may fail, or wait to be forced, when it has lost its toss. Any other dependent waits. */
  readonly canGiveUp: boolean;
  /** Of such a dependent: the age at which it has that choice for the last time. */
  readonly maxTime: Rational | undefined;
}

/** A dynamic module with its numbers and without its names, so that equal modules are equal as data. */
export interface System {
  /** Each after its inputs. */
  readonly units: readonly Unit[];
  /** The nodes that are read from outside. */
  readonly outputs: readonly number[];
}

/** The numbers of one variant of a model. */
export interface Setting {
  lawOf(leaf: NodeId): LeafLaw;
  isBlocked(id: NodeId): boolean;
}

/** Where a dynamic module lies in a graph. */
export interface Region {
  /** Those of the graph, and any gates that were added to make modules smaller. */
  readonly elements: readonly Element[];
  /** With all that can affect them. */
  readonly members: readonly NodeId[];
  readonly outputs: readonly NodeId[];
}

export function systemOf(region: Region, graph: FaultGraph, dormancy: Dormancy, setting: Setting): System {
  const order = ordered(region, graph);
  const places = new Map(order.map((id, place) => [id, place]));
  const local = (ids: readonly NodeId[]): number[] => ids.map((id) => places.get(id)!);
  const units = order.map((id): Unit => {
    const { kind, inputs, amount, coin = SURELY, isHot = false, hasRival } = region.elements[id];
    const isAdded = id >= graph.elements.length || isConstraint({ kind });
    const leaf = kind === 'leaf' ? setting.lawOf(id) : undefined;
    const home = isAdded ? undefined : dormancy.wakerOf(id);
    const givesUp = !!leaf && canGiveUp(graph, id, leaf);
    // A SAND outside the module is one that is read as an AND, so all its inputs start at once.
    const isAskedFromOutside =
      isAdded ||
      (region.outputs.includes(id) && !graph.parents.get(id)?.some((parent) => places.has(parent)));
    return {
      kind,
      inputs: local(inputs),
      amount,
      coin: leaf ? coinOf(leaf) : coin,
      blocked: !isAdded && setting.isBlocked(id),
      early: isAskedFromOutside || graph.early.has(id),
      called: isAskedFromOutside || graph.called.has(id),
      // A static spare gate can be solved without the gates above it.
      home: home === undefined ? -1 : (places.get(home) ?? -1),
      forcers: local(graph.forcersOf(id)),
      law: leaf?.law,
      dormantSpeed: leaf ? dormancy.speedOf(id) : ONE,
      waitsForStart: !!leaf && home !== undefined && waitsForStart(leaf),
      isHot,
      failsWithAny: isHot && !hasRival && graph.isFailureRead(id),
      canGiveUp: givesUp,
      maxTime: givesUp ? leaf.forcedUntil : undefined,
    };
  });
  return { units, outputs: local(region.outputs) };
}

/** Equal for equal systems. */
export function keyOf(system: object): string {
  return JSON.stringify(system, (_, value: unknown) =>
    value instanceof Rational ? value.toFraction() : value,
  );
}

/**
 * The order in which gates follow an event: each after its inputs. Where that allows, a node also comes after those
 * to its left in a SEQ, and after the inputs of those that it competes with, so that a tie is seen as one.
 */
export function ordered({ elements, members, outputs }: Region, graph: FaultGraph): NodeId[] {
  const before = new Map<NodeId, NodeId[]>();
  for (const id of members) {
    const { kind, inputs } = elements[id];
    if (kind === 'seq') inputs.slice(1).forEach((input, place) => appendTo(before, input, inputs[place]));
    const rivals = kind === 'mutex' ? inputs : graph.usersOf(id);
    for (const rival of rivals.length > 1 ? rivals : NONE) {
      for (const other of rivals) for (const input of elements[other].inputs) appendTo(before, rival, input);
    }
  }
  const wished = postOrder([...outputs, ...members], (id) => [
    ...elements[id].inputs,
    ...(before.get(id) ?? NONE),
  ]);
  return postOrder(wished, (id) => elements[id].inputs);
}
