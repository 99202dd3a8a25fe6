// Input that is read and drawn but not understood, and the analyses that it stops.
import type { AstNode } from 'langium';
import { hasProbabilities, type Model, type NodeId, relevantNodes } from '../../model';
import type { Stops } from '../foreign';
import type { Attribute } from '../generated/ast';
import { code, named } from '../names';
import type { Span } from '../problem';
import { lexedOf } from '../syntax/lexer';
import { isDependency, type Structure } from './structure';

export interface Flaw {
  /** Selects its quick fixes. */
  readonly kind: 'unknown-attribute' | 'range' | 'log-mean' | 'idle-block' | 'unread';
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
}

/** @param what The end of a sentence that starts with the attribute. */
export function flawOf(node: Attribute, stops: Stops, what: string, kind: Flaw['kind'] = 'unread'): Flaw {
  const { name, $containerIndex } = node.$container;
  const message = `The ${code(node.key)} of ${named(name)} ${what}`;
  return { kind, stops, message, owner: $containerIndex!, node, span: node.$cstNode! };
}

/** The flaws that stop every analysis of this top. */
export function refusingFlaws(flaws: readonly Flaw[], structure: Structure, model: Model): Set<Flaw> {
  const grave = flaws.filter(({ stops }) => stops === 'everything');
  if (grave.length === 0 || structure.top === undefined) return new Set();
  const relevant = new Set(relevantNodes(model));
  return new Set(grave.filter((flaw) => touchedBy(flaw, structure).some((id) => relevant.has(id))));
}

/**
 * More nodes can affect a probability than a scenario, so the flaws that stop everything are listed here too.
 * They alone do not make a model one with probabilities.
 */
export function badValuesOf(flaws: readonly Flaw[], structure: Structure, model: Model): Model['badValues'] {
  if (flaws.every(({ stops }) => stops === 'everything') && !hasProbabilities(model)) return [];
  return flaws.flatMap((flaw) => {
    const value = { message: flaw.message, line: lineOfFlaw(flaw), isRepair: flaw.stops === 'repair' };
    return touchedBy(flaw, structure).map((node) => ({ node, ...value }));
  });
}

export function lineOfFlaw({ node, span }: Flaw): number {
  return lexedOf(node).lines.positionAt(span.offset).line + 1;
}

/** The nodes whose outcome it could change. A dependency or a constraint has none of its own. */
function touchedBy({ owner }: Flaw, structure: Structure): readonly NodeId[] {
  if (structure.hasOutcome(owner)) return [owner];
  return structure.inputs[owner].slice(isDependency(structure.constructs[owner]) ? 1 : 0);
}
