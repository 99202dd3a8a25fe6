import { appendTo, postOrder, remembered } from '../../../../common';
import { poll } from '../../../../geometry';
import { type Dependency, hotSparesOf, type NodeId, runInputs } from '../../../../model';
import type { Structure } from '../../../structure';
import type { Outcome } from '../../../times/algebra';
import { Contests, type Entrant } from './contests';
import { all, any, define, type Event, having, IMPOSSIBLE, move, ORIGIN, placeholder } from './events';
import { type Behaviour, GATES } from './gates';
import { childModule, openLeaf } from './leaves';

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
  private readonly contests = new Contests();
  private readonly firings = new Map<NodeId, Event>();
  private readonly shared = new Set<NodeId>();

  constructor(
    private readonly structure: Structure,
    private readonly id: NodeId,
    private readonly isOpen: (node: NodeId) => boolean,
  ) {
    const { wiring, model } = structure;
    const nodes = postOrder([id], (node) => (isOpen(node) ? wiring.causes(node) : []));
    const askedBy = (node: NodeId): readonly NodeId[] =>
      isOpen(node)
        ? [...runInputs(model.nodes[node]), ...hotSparesOf(model.nodes[node]), ...wiring.callsOf(node)]
        : [];
    const atZero = nodes.filter((node) => node === id || wiring.isRoot(node));
    const used = new Set(atZero);
    for (const input of nodes.flatMap(askedBy)) (used.has(input) ? this.shared : used).add(input);
    for (const node of atZero) appendTo(this.askers, node, [ORIGIN]);
    for (const node of postOrder(nodes, askedBy).reverse()) this.translate(node);
  }

  endingsOf(node: NodeId): Record<Outcome, Event> {
    return remembered(this.endings, node, () => ({ success: placeholder(), failure: placeholder() }));
  }

  /** Makes the events of a node. All the nodes that can start it must have been translated. */
  private translate(id: NodeId): void {
    const { model, wiring } = this.structure;
    const node = model.nodes[id];
    const isOpen = this.isOpen(id);
    const isGate = node.kind === 'gate' && isOpen;
    const askers = this.movesOf(id);
    const asked = this.firstOf(askers);
    const awaited = isOpen ? wiring.heldBy(id).map((other) => this.endingsOf(other)) : [];
    const start = awaited.length > 0 ? move([asked, ...awaited.map(({ success }) => success)]) : asked;
    const moves = start === asked ? askers : [start];

    const behaviour = this.behaviourOf(id, start);
    for (const [place, input] of isGate ? runInputs(node).entries() : []) {
      const ask = behaviour.asks?.[place];
      appendTo(this.askers, input, ask ? [ask] : moves);
    }
    for (const spare of isOpen ? hotSparesOf(node) : []) appendTo(this.askers, spare, moves);
    for (const called of isOpen ? wiring.callsOf(id) : []) appendTo(this.askers, called, askers);
    const { success, failure } = isOpen ? this.restrained(id, behaviour) : behaviour;
    const inVain = awaited.map((other) => all([asked, other.failure]));
    const endings = this.endingsOf(id);
    define(endings.failure, inVain.length > 0 ? any([failure, ...inVain]) : failure, { role: 'failure' });
    // The module's own gate always counts, and is left to its solver.
    define(endings.success, success, {
      adds: isGate && id !== this.id ? { node: id, as: 'gate' } : undefined,
    });
  }

  /** A defense, or the success of another input of a MUTEX, makes a node fail where it would have succeeded. */
  private restrained(id: NodeId, { success, failure }: Behaviour): Behaviour {
    const { model, wiring } = this.structure;
    if (model.nodes[id].blocked) return { success: IMPOSSIBLE, failure: any([success, failure]) };
    const rivals = wiring.excludersOf(id).filter((other) => !model.nodes[other].blocked);
    if (rivals.length === 0) return { success, failure };
    const { wins, loses } = this.contests.enter(`${id}`, success, rivals.map(String));
    return { success: having(wins, { admits: id }), failure: any([failure, loses]) };
  }

  private behaviourOf(id: NodeId, start: Event): Behaviour {
    const { model, wiring } = this.structure;
    const node = model.nodes[id];
    if (node.kind === 'leaf' && this.isOpen(id))
      return openLeaf(id, node, start, [
        ...new Set(wiring.forcersOf(id).map((forcer) => this.firingOf(forcer))),
      ]);
    if (node.kind !== 'gate' || !this.isOpen(id)) return childModule(id, node, start);
    // An input with no other parent ends after this gate has started it. Any other may have ended before.
    const seen = (outcome: Outcome): Event[] =>
      runInputs(node).map((input) => {
        const ending = this.endingsOf(input)[outcome];
        return start !== ORIGIN && this.shared.has(input) ? all([start, ending]) : ending;
      });
    const claim = (place: number, asking: Event): Entrant => this.claim(id, place, asking);
    return GATES[node.type]({
      gate: node,
      start,
      successes: seen('success'),
      failures: seen('failure'),
      claim,
    });
  }

  /** A PDEP forces all its dependents or none. */
  private firingOf(dependency: NodeId): Event {
    const { inputs, chance } = this.structure.model.nodes[dependency] as Dependency;
    const { success } = this.endingsOf(inputs[0]);
    return chance
      ? remembered(this.firings, dependency, () => having(any([success]), { optional: true }))
      : success;
  }

  /** A gate has its first input from the start, so no other can claim that. */
  private claim(gate: NodeId, place: number, asking: Event): Entrant {
    const { model, wiring } = this.structure;
    const spare = model.nodes[gate].inputs[place];
    const rivals = wiring.claimantsOf(spare).filter((other) => other !== gate);
    if (place === 0 || rivals.length === 0) return { wins: asking, loses: IMPOSSIBLE };
    if (rivals.some((other) => model.nodes[other].inputs[0] === spare))
      return { wins: IMPOSSIBLE, loses: asking };
    return this.contests.enter(
      `${gate} ${spare}`,
      asking,
      rivals.map((other) => `${other} ${spare}`),
    );
  }

  private movesOf(id: NodeId): readonly Event[] {
    const lists = this.askers.get(id)!;
    if (lists.length === 1) return lists[0];
    poll();
    const moves = new Set(lists.flat());
    if (moves.has(ORIGIN)) return [ORIGIN];
    // A move that waits for another of them, as a later turn of a sequence does, is never the first.
    const awaited = (event: Event): readonly Event[] => (event.role === 'move' ? event.inputs : []);
    const later = new Set<Event>();
    for (const event of postOrder([...moves], awaited))
      if (awaited(event).some((input) => moves.has(input) || later.has(input))) later.add(event);
    return [...moves].filter((each) => !later.has(each));
  }

  /** Nodes that the same moves ask for have one start, since a move starts them all together. */
  private firstOf(moves: readonly Event[]): Event {
    if (moves.length === 1) return moves[0];
    poll();
    const numbers = moves.map((each) => remembered(this.moveNumbers, each, () => this.moveNumbers.size));
    return remembered(this.starts, numbers.sort((a, b) => a - b).join(), () =>
      having(any(moves), { role: 'start' }),
    );
  }
}
