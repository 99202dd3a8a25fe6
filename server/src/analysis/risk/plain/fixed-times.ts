// Other tools have no step of a fixed duration. At one time, such a step is either done or not, and so is a plain coin.
import { remembered } from '../../../common';
import { type Extended, max, type Rational, ZERO } from '../../../geometry';
import { actedOnBy, hasType, isSpareGate, type NodeId, runInputs } from '../../../model';
import { chanceBy, type LeafLaw } from '../../../probability';
import { solverTime } from '../study';
import { described, type Setup } from './setup';

/** The leaf's own chance by the mission time, as a coin. */
export function frozenLaw(setup: Setup, leaf: NodeId): LeafLaw {
  const prob = chanceBy(setup.lawOf(leaf), solverTime(setup.study.time));
  return { law: { kind: 'fixed', time: ZERO }, prob };
}

/**
 * Freezes each leaf with a fixed time. Throws `RefusalError` where that could change the top's state at the mission time.
 * @param objection Why even that state is not enough for the figure, if it is not.
 */
export function freezeFixedTimes(setup: Setup, objection?: string): void {
  const { model, structure, leaves, time } = setup.study;
  const { wiring } = structure;
  const { dormancy } = setup.dynamics();
  const timed = leaves.filter((id) => {
    const { law } = setup.lawOf(id);
    return law.kind === 'fixed' && (law.time.gt(0) || dormancy.wakerOf(id) !== undefined);
  });
  if (timed.length === 0) return;
  if (objection) setup.refuse(timed[0], `it takes a fixed time, and ${objection}`);

  const spares = new Map<NodeId, ReadonlySet<NodeId>>();
  for (const id of timed) {
    const spare = dormancy.wakerOf(id);
    if (spare !== undefined && !remembered(spares, spare, () => new Set(structure.below(spare))).has(id))
      setup.refuse(id, `it takes a fixed time, from when ${described(model.nodes[spare])} is used`);
  }

  const { latest, prompt } = durationsOf(setup);
  const actedOn = new Set(setup.ties.flatMap((id) => actedOnBy(model, id)));
  const affected = structure.above(timed);
  for (const id of wiring.nodes.filter((each) => affected.has(each))) {
    const node = model.nodes[id];
    const refuse = (reason: (leaf: string) => string): never => {
      const leaf = structure.below(id).find((each) => timed.includes(each))!;
      return setup.refuse(id, reason(leaf === id ? 'it' : described(model.nodes[leaf])));
    };
    const isTied = actedOn.has(id) || wiring.isRestrained(id);
    if (isTied || hasType(node, 'pand', 'por', 'xor', 'claim'))
      refuse((leaf) => `the order of events matters to it, and ${leaf} takes a fixed time`);
    if (!hasType(node, 'sand', 'sor') && !isSpareGate(node)) continue;
    const end = latest.get(id)!;
    const isInTime = time === 'inf' || (typeof end !== 'string' && !end.gt(time));
    if (isInTime || (!hasType(node, 'sor') && node.inputs.slice(1).every((input) => prompt.has(input))))
      continue;
    refuse(
      (leaf) =>
        `it takes its inputs in turn, ${leaf} takes a fixed time, and together they can outlast the mission`,
    );
  }
  for (const id of timed) setup.freeze(id, frozenLaw(setup, id));
}

/** The longest that each node can take from its start, and the nodes whose own leaves take no time. */
function durationsOf(setup: Setup): { latest: Map<NodeId, Extended>; prompt: Set<NodeId> } {
  const { model, structure } = setup.study;
  const [latest, prompt] = [new Map<NodeId, Extended>(), new Set<NodeId>()];
  for (const id of structure.wiring.nodes) {
    const node = model.nodes[id];
    if (node.kind === 'leaf') {
      const { law } = setup.lawOf(id);
      if (law.kind === 'fixed' && law.time.equals(0)) prompt.add(id);
      latest.set(id, law.kind === 'fixed' && structure.wiring.forcersOf(id).length === 0 ? law.time : 'inf');
      continue;
    }
    const inputs = runInputs(node);
    if (inputs.every((input) => prompt.has(input))) prompt.add(id);
    const ends = inputs.map((input) => latest.get(input) ?? 'inf');
    const isInTurn = hasType(node, 'sand', 'sor') || isSpareGate(node);
    const join = (a: Rational, b: Rational): Rational => (isInTurn ? a.add(b) : max(a, b));
    latest.set(id, ends.every((end) => typeof end !== 'string') ? ends.reduce(join, ZERO) : 'inf');
  }
  return { latest, prompt };
}
