// Input that is read and drawn but not understood, and the analyses that it stops.
import type { AstNode } from 'langium';
import {
  hasProbabilities,
  type NodeId,
  type Obstacle,
  type Origin,
  reachOfFlaw,
  type WrittenModel,
} from '../../model';
import type { Stops } from '../foreign';
import type { Attribute } from '../generated/ast';
import { code, named } from '../names';
import type { Span } from '../problem';

export interface Flaw {
  /** Selects its quick fixes. */
  readonly kind:
    | 'unknown-attribute'
    | 'range'
    | 'log-mean'
    | 'cannot-fail'
    | 'idle-block'
    | 'needs-mttr'
    | 'needs-test'
    | 'quoted-figure'
    | 'unread';
  readonly stops: Stops;
  /** Whole sentences that name the cause, and say what to write. */
  readonly message: string;
  /** The node that it is about. */
  readonly owner: NodeId;
  /** What holds it in the syntax tree, and its own text. */
  readonly node: AstNode;
  readonly span: Span;
  /** The name that was likely meant. */
  readonly near?: string;
  /** Set when it is a flaw only as long as its owner is no gate of the tree. */
  readonly needsGate?: true;
}

/** @param what The end of a sentence that starts with the attribute. */
export function flawOf(node: Attribute, stops: Stops, what: string, kind: Flaw['kind'] = 'unread'): Flaw {
  const { name, $containerIndex } = node.$container;
  const message = `The ${code(node.key)} of ${named(name)} ${what}`;
  return { kind, stops, message, owner: $containerIndex!, node, span: node.$cstNode! };
}

/** Of a flaw that stops every analysis. */
export function obstacleOf({ needsGate, owner, message }: Flaw, origin: Origin): Obstacle {
  return { kind: needsGate ? 'needs a gate' : 'unread', node: owner, message, origin };
}

/**
 * More nodes can affect a probability than a scenario, so the flaws that stop everything are listed here too.
 * They alone do not make a model one with probabilities.
 */
export function badValuesOf(
  flaws: readonly Flaw[],
  model: WrittenModel,
  originOf: (span: Span) => Origin,
): WrittenModel['badValues'] {
  if (flaws.every(({ stops }) => stops === 'everything') && !hasProbabilities(model)) return [];
  return flaws.flatMap(({ message, span, stops, owner }) => {
    const value = { message, origin: originOf(span), isRepair: stops === 'repair' };
    return reachOfFlaw(model.nodes, owner).map((node) => ({ node, ...value }));
  });
}
