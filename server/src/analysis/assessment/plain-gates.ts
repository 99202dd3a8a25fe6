// Shortcut: for "`assess`, with SORs". To work out when the inputs of a SOR can fail takes long, and a grade reads no time.
import type { Problem } from '../../engine';
import type { Constraint } from '../../geometry';
import { cannotFail, hasType, type ModelNode, TOTAL_TIME, Wiring } from '../../model';

/**
 * The problem with an OR for each SOR, where that leaves the same easiest attack. It does where only logic decides which
 * steps succeed together, and fewer steps are never worse: the easiest attack is then a minimal cut set in both.
 */
export function withPlainOrs(problem: Problem): Problem {
  const { model, filters } = problem;
  if (!model.nodes.some((node) => hasType(node, 'sor')) || !filters.every(isLimit)) return problem;
  const wiring = new Wiring(model, model.top);
  if (!wiring.nodes.every((id) => wiring.sideCauses(id).length === 0 && isPlain(model.nodes[id])))
    return problem;
  const nodes = model.nodes.map((node) => (hasType(node, 'sor') ? { ...node, type: 'or' } : node));
  return { ...problem, model: { ...model, nodes: nodes as ModelNode[] } };
}

/** Whether it is an upper bound on one total, which is not the time. */
function isLimit({ variables, coefficients }: Constraint): boolean {
  return variables.length === 1 && variables[0] !== TOTAL_TIME && coefficients[0] < 0n;
}

function isPlain(node: ModelNode): boolean {
  const amounts = [...node.weights.values()];
  return node.kind === 'leaf'
    ? !cannotFail(node) && amounts.every(({ isConstant, constant }) => isConstant && !constant.lt(0))
    : hasType(node, 'and', 'or', 'vot', 'sand', 'sor') && amounts.every(({ isZero }) => isZero);
}
