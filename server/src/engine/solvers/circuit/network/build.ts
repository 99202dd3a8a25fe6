import { appendTo, remembered } from '../../../../common';
import { poll } from '../../../../geometry';
import { type NodeId, postOrder, runInputs } from '../../../../model';
import type { Structure } from '../../../structure';
import type { Outcome } from '../../../times/algebra';
import { all, any, define, type Event, IMPOSSIBLE, ORIGIN, placeholder } from './events';
import { type Behaviour, GATES } from './gates';
import { childModule, dependent } from './leaves';

/** The events in which a module succeeds and fails. It also spells out the modules below it that `opens` accepts. */
export function eventsOf(
  structure: Structure,
  id: NodeId,
  opens: (child: NodeId) => boolean,
): Record<Outcome, Event> {
  const isOpen = (node: NodeId): boolean => node === id || !structure.modules.has(node) || opens(node);
  return new Translation(structure, id, isOpen).endingsOf(id);
}

class Translation {
  private readonly endings = new Map<NodeId, Record<Outcome, Event>>();
  /** For each node, the moves that ask for it or, in one go with it, for an ancestor: one list for each parent. */
  private readonly askers = new Map<NodeId, (readonly Event[])[]>();
  private readonly moveNumbers = new Map<Event, number>();
  private readonly starts = new Map<string, Event>();
  private readonly shared = new Set<NodeId>();

  constructor(
    private readonly structure: Structure,
    private readonly id: NodeId,
    private readonly isOpen: (node: NodeId) => boolean,
  ) {
    const { wiring, model } = structure;
    const nodes = postOrder([id], (node) => (isOpen(node) ? wiring.causes(node) : []));
    const inputsOf = (node: NodeId): readonly NodeId[] => (isOpen(node) ? runInputs(model.nodes[node]) : []);
    const atZero = new Set([id, ...nodes.filter(isOpen).flatMap((node) => wiring.sideCauses(node))]);
    const used = new Set(atZero);
    for (const input of nodes.flatMap(inputsOf)) (used.has(input) ? this.shared : used).add(input);
    for (const node of atZero) appendTo(this.askers, node, [ORIGIN]);
    for (const node of postOrder(nodes, inputsOf).reverse()) this.translate(node);
  }

  endingsOf(node: NodeId): Record<Outcome, Event> {
    return remembered(this.endings, node, () => ({ success: placeholder(), failure: placeholder() }));
  }

  /** After all its parents. */
  private translate(id: NodeId): void {
    const node = this.structure.model.nodes[id];
    const moves = this.movesOf(id);
    const start = this.firstOf(moves);
    const isGate = node.kind === 'gate' && this.isOpen(id);
    const { success, failure, asks } = this.behaviourOf(id, start);
    if (isGate) {
      runInputs(node).forEach((input, place) =>
        appendTo(this.askers, input, asks?.[place] ? [asks[place]] : moves),
      );
    }
    const endings = this.endingsOf(id);
    const isStopped = isGate && node.blocked;
    define(endings.failure, isStopped ? any([success, failure]) : failure, { role: 'failure' });
    // The module's own gate always counts, and is left to its solver.
    const adds = isGate && id !== this.id ? ({ node: id, as: 'gate' } as const) : undefined;
    define(endings.success, isStopped ? IMPOSSIBLE : success, { adds });
  }

  private behaviourOf(id: NodeId, start: Event): Behaviour {
    const { model, wiring } = this.structure;
    const node = model.nodes[id];
    const triggers = wiring.triggersOf(id).map((trigger) => this.endingsOf(trigger).success);
    if (node.kind === 'leaf' && this.isOpen(id)) return dependent(id, node, start, triggers);
    if (node.kind !== 'gate' || !this.isOpen(id)) return childModule(id, node, start);
    // An input with no other parent ends after this gate has started it. Any other may have ended before.
    const seen = (outcome: Outcome): Event[] =>
      runInputs(node).map((input) => {
        const ending = this.endingsOf(input)[outcome];
        return start !== ORIGIN && this.shared.has(input) ? all([start, ending]) : ending;
      });
    return GATES[node.type]({ gate: node, start, successes: seen('success'), failures: seen('failure') });
  }

  private movesOf(id: NodeId): readonly Event[] {
    const lists = this.askers.get(id)!;
    if (lists.length === 1) return lists[0];
    poll();
    const moves = new Set(lists.flat());
    return moves.has(ORIGIN) ? [ORIGIN] : [...moves];
  }

  /** Nodes that the same moves ask for have one start, since a move starts them all together. */
  private firstOf(moves: readonly Event[]): Event {
    if (moves.length === 1) return moves[0];
    poll();
    const numbers = moves.map((each) => remembered(this.moveNumbers, each, () => this.moveNumbers.size));
    return remembered(this.starts, numbers.sort((a, b) => a - b).join(), () => ({
      ...any(moves),
      role: 'start',
    }));
  }
}
