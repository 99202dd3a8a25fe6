import { ascending, NONE, reachable, reversed } from '../common';
import { folded } from './folding';
import { hotSparesOf, runInputs, startsInTurn } from './gates';
import type { Model, NodeId } from './model';
import { tiesOf } from './ties';
import { relevantNodes } from './wiring';

/** The nodes that a sequence above the top puts before it, and that cannot affect it as the top. In file order. */
export function leftOutBefore(source: Model): NodeId[] {
  const model = folded(source);
  const { nodes, top } = model;
  const parents = reversed(nodes.keys(), (id) => runInputs(nodes[id]));
  const above = reachable([top], parents);
  const before = [...above].flatMap((id) => {
    const { inputs } = nodes[id];
    const isLate = startsInTurn(nodes[id]) && !hotSparesOf(nodes[id]).some((spare) => above.has(spare));
    const turn = isLate ? inputs.findIndex((input) => above.has(input)) : 0;
    return [...inputs.slice(0, Math.max(turn, 0)), ...(tiesOf(model).awaited.get(id) ?? NONE)];
  });
  const relevant = new Set(relevantNodes(model));
  return ascending(new Set(before)).filter((id) => !relevant.has(id));
}
