// A tree in the terms of other tools. It has no parameter, defense, cost or choice left in it.
import { postOrder } from '../../../common';
import type { Rational } from '../../../geometry';
import type { Inspection, ModelNode, Origin, Properties } from '../../../model';
import type { LeafLaw, RandomLaw, Tests } from '../../../probability';

interface Described {
  /** Several nodes may have the same. */
  readonly title: string;
  readonly origin: Origin;
  readonly properties?: Properties;
  /** Set on a node that only helps to spell out one of the model's. */
  readonly isAdded?: boolean;
}

/** With neither `law` nor `prob`, it is sure to be down, or its model has no probabilities. */
export interface PlainLeaf extends Described, Pick<LeafLaw, 'prob' | 'dorm' | 'restored' | 'signalsAfter'> {
  readonly type: 'leaf';
  /** Without one, it is decided at time 0. */
  readonly law?: RandomLaw;
  readonly repair?: number;
  readonly tests?: Tests;
}

type Shape =
  | { readonly type: 'vote'; readonly needs: number }
  | { readonly type: 'pdep'; readonly chance: Rational }
  | { readonly type: 'inspection'; readonly inspection: Inspection }
  | { readonly type: 'not' | 'pand' | 'por' | 'csp' | 'wsp' | 'hsp' | 'fdep' | 'seq' | 'mutex' };

export type PlainGate = Described & Shape & { readonly inputs: readonly PlainNode[] };

/** A leaf of the type `never` is down only if it is forced. */
export type PlainNode = PlainLeaf | PlainGate | (Described & { readonly type: 'never' });

export function inputsOf(node: PlainNode): readonly PlainNode[] {
  return 'inputs' in node ? node.inputs : [];
}

/** These and all below them, each before its inputs, and from left to right. */
export function topDown(roots: readonly PlainNode[]): PlainNode[] {
  return postOrder(roots.toReversed(), (node) => inputsOf(node).toReversed()).reverse();
}

export function describing(node: ModelNode): Described {
  const { name, origin, properties } = node;
  const isCoin = node.kind === 'leaf' && node.isGrafted;
  return isCoin ? { title: `${name} fails`, origin, isAdded: true } : { title: name, origin, properties };
}

/** For a part of a node: `pump (hidden)`. */
export function partOf({ title, origin }: Described, part: string): Described {
  return { title: `${title} (${part})`, origin, isAdded: true };
}

/** An input that is given twice counts twice, which matters only between AND and OR. */
export function vote(about: Described, needs: number, inputs: readonly PlainNode[]): PlainGate {
  const distinct = needs === 1 || needs === inputs.length ? [...new Set(inputs)] : inputs;
  return { ...about, type: 'vote', needs: Math.min(needs, distinct.length), inputs: distinct };
}

/** One leaf for each way in which it fails. It is down while any of them is. */
export function leavesFor(about: Described, leaf: LeafLaw): PlainNode[] {
  const { law, modes = [{ share: 1 }], onlyForced, prob, dorm, restored, signalsAfter } = leaf;
  if (onlyForced || prob === 0 || (law.kind === 'exponential' && law.rate === 0))
    return [{ ...about, type: 'never' }];
  if (law.kind === 'fixed') return [{ ...about, type: 'leaf', prob }];
  return modes.map(({ share, repair, tests }) => ({
    ...(modes.length === 1 ? about : partOf(about, tests ? 'hidden' : repair ? 'noticed' : 'missed')),
    ...{ type: 'leaf', prob: prob === 1 ? undefined : prob, dorm, restored, signalsAfter, repair, tests },
    law: law.kind === 'exponential' ? { ...law, rate: law.rate * share } : law,
  }));
}
