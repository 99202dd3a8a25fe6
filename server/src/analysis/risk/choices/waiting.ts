// When the parts of a module can succeed, and the durations with which the attacker waits as long as possible.
import {
  compareExtended,
  type Extended,
  max,
  min,
  ONE,
  type Rational,
  rounded,
  toNumber,
  upperSum,
  ZERO,
} from '../../../geometry';
import { type Gate, hasType, type NodeId, runBelow, startsInTurn, successesNeeded } from '../../../model';
import type { ModelShape } from './structure';

/** The least and the greatest of a time. */
export type TimeBounds = readonly [Rational, Extended];

/** For each node below a root, when it can succeed, counted from its start. True only of a tree. */
export function spansOf(
  structure: ModelShape,
  root: NodeId,
  spanOf: (leaf: NodeId) => TimeBounds,
): Map<NodeId, TimeBounds> {
  const spans = new Map<NodeId, TimeBounds>();
  for (const id of runBelow(structure.model.nodes, [root])) {
    const node = structure.model.nodes[id];
    if (node.kind !== 'gate') {
      spans.set(id, spanOf(id));
      continue;
    }
    const inputs = structure.inputsOf(id).map((input) => spans.get(input)!);
    const [firsts, lasts] = [inputs.map(([first]) => first), inputs.map(([, last]) => last)];
    const first =
      node.type === 'sand'
        ? firsts.reduce((a, b) => a.add(b))
        : firsts.sort(compareExtended)[successesNeeded(node) - 1];
    spans.set(id, [first, lasts.reduce(startsInTurn(node) || node.keyword ? upperSum : max)]);
  }
  return spans;
}

/**
 * For each leaf, the duration with which a module ends as late as the deadline allows, and each PAND sees its inputs
 * in order. It is a good guess, and no more. The durations may lie outside the leaves' ranges.
 * @param isTight Whether each input of a PAND ends just before the next, which leaves a random one the most time.
 */
export function latest(
  structure: ModelShape,
  root: NodeId,
  deadline: Rational,
  spans: ReadonlyMap<NodeId, TimeBounds>,
  isTight: boolean,
): Map<NodeId, Rational> {
  const allowed = new Map([[root, deadline]]);
  const allow = (id: NodeId, time: Rational): void =>
    void allowed.set(id, min(time, allowed.get(id) ?? time));
  const firstOf = (id: NodeId): Rational => spans.get(id)![0];
  const clamped = (id: NodeId, time: Rational): Rational =>
    max(firstOf(id), min(time, spans.get(id)![1]) as Rational);
  for (const id of [...spans.keys()].reverse()) {
    const [node, inputs] = [structure.model.nodes[id], structure.inputsOf(id)];
    let time = allowed.get(id)!;
    if (hasType(node, 'pand')) {
      for (let place = inputs.length - 1; place >= 0; place--) {
        allow(inputs[place], time);
        const end = clamped(inputs[place], time);
        time = isTight
          ? justBefore(end)
          : end.add(inputs.slice(0, place).map(firstOf).reduce(max, ZERO)).div(2n);
      }
    } else if (startsInTurn(node) || (node as Gate).keyword) {
      let slack = inputs.reduce((rest, input) => rest.sub(firstOf(input)), time);
      const flexible = inputs.filter((input) => compareExtended(...spans.get(input)!) < 0);
      for (const input of inputs) {
        const sharers = flexible.includes(input) ? flexible.length - flexible.indexOf(input) : 0;
        const end = clamped(input, firstOf(input).add(sharers > 0 ? slack.div(BigInt(sharers)) : ZERO));
        allow(input, end);
        slack = slack.sub(end.sub(firstOf(input)));
      }
    } else
      inputs.forEach((input, place) =>
        allow(input, hasType(node, 'por') && place > 0 ? time.mul(2n).add(ONE) : time),
      );
  }
  return allowed;
}

/** Earlier by one unit of the ninth digit. */
function justBefore(time: Rational): Rational {
  return time.gt(0) ? time.sub(rounded(10 ** (Math.floor(Math.log10(toNumber(time))) - 8), 1)) : time;
}
