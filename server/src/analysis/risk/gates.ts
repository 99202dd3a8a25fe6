import { hasRandomTime, type Leaf, type Model, type NodeId, untilStopped } from '../../model';
import { type ChanceQuestion, orRefusal } from '../question';
import type { ChanceAnswer, Figure, Sil } from './answers';
import { commonLeast, longestOf } from './choices/freedom';
import { Outlook } from './outlook';
import { silOf } from './sil';
import { solverTime, Study } from './study';

interface GateRisks extends ChanceAnswer {
  /** The top and each gate that can affect it, with the choice that is best for that gate. After a stop, some are missing. */
  readonly gates: ReadonlyMap<NodeId, Figure>;
  /** Of the top. */
  readonly sil?: Sil;
}

export function gateRisks(model: Model, question: ChanceQuestion = {}): GateRisks {
  const study = new Study(model, question);
  const { budget, time } = study;
  const gates = study.chances().ofGates(solverTime(time));
  const chosen = chosenGates(study);
  const own = [...gates.keys()].filter((id) => id !== model.top && id < model.nodes.length && chosen.has(id));
  for (const id of gates.keys()) if (id >= model.nodes.length || chosen.has(id)) gates.delete(id);
  if (!gates.has(model.top)) gates.set(model.top, new Outlook(study).best().figure);
  const stopped = untilStopped(budget, () => {
    for (const top of own) {
      budget.poll();
      const asTop = orRefusal(() =>
        new Outlook(new Study({ ...model, top }, { ...question, time }, budget)).best(),
      );
      if (!(asTop instanceof Error)) gates.set(top, asTop.figure);
    }
    budget.poll();
  });
  return {
    ...study.answer([...gates.values(), { complete: !stopped, stopped }]),
    gates,
    sil: silOf(study, gates.get(model.top)!),
  };
}

/** The nodes for which attempting every step, each at its soonest, may not be possible or may not be best. */
function chosenGates(study: Study): Set<NodeId> {
  const { model, structure, leaves, steps, domain } = study;
  const timesOf = (id: NodeId): Leaf => model.nodes[id] as Leaf;
  const open = leaves.filter((id) => !timesOf(id).minTime.isConstant);
  const ranged = leaves.filter(
    (id) => !hasRandomTime(timesOf(id)) && !longestOf(timesOf(id))?.equals(timesOf(id).minTime),
  );
  const isErratic = (id: NodeId): boolean => study.metric === 'frequency' && structure.canComeUp(id);
  const mixed = structure.wiring.nodes.filter((id) => !structure.isMonotone(id) || isErratic(id));
  const chosen = mixed.length > 0 ? structure.above([...steps, ...open, ...ranged]) : undefined;
  const areTied = !commonLeast(
    open.map((id) => timesOf(id).minTime),
    domain,
  );
  return new Set([
    ...(chosen ? [...structure.above(mixed)].filter((id) => chosen.has(id)) : []),
    ...(areTied ? structure.above(open) : []),
  ]);
}
