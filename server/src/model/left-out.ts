import { appendTo, ascending, NONE } from '../common';
import { folded } from './folding';
import { hotSparesOf, runInputs, startsInTurn } from './gates';
import { postOrder } from './graph';
import type { Model, NodeId } from './model';
import { tiesOf } from './ties';
import { relevantNodes } from './wiring';

/** The nodes that a sequence above the top puts before it, and that cannot affect it as the top. In file order. */
export function leftOutBefore(source: Model): NodeId[] {
  const model = folded(source);
  const { nodes, top } = model;
  const parents = new Map<NodeId, NodeId[]>();
  nodes.forEach((node, id) => runInputs(node).forEach((input) => appendTo(parents, input, id)));
  const above = new Set(postOrder([top], (id) => parents.get(id) ?? NONE));
  const before = [...above].flatMap((id) => {
    const { inputs } = nodes[id];
    const isLate = startsInTurn(nodes[id]) && !hotSparesOf(nodes[id]).some((spare) => above.has(spare));
    const turn = isLate ? inputs.findIndex((input) => above.has(input)) : 0;
    return [...inputs.slice(0, Math.max(turn, 0)), ...(tiesOf(model).awaited.get(id) ?? NONE)];
  });
  const relevant = new Set(relevantNodes(model));
  return ascending(new Set(before)).filter((id) => !relevant.has(id));
}
