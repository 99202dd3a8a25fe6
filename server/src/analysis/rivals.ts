import { type Attack, Engine, type Scenario } from '../engine';
import { canBeTaken, hasType, type Model, type ModelNode, type NodeId, runBelow } from '../model';
import { answering } from './problem';
import { DEFAULT_EXTRA_WORK, type Question } from './question';

/**
 * The rivals of PORs that one of these scenarios needs to fail, for some values of the parameters at least.
 * With `fails=never` on their leaves, they would come in time. It gives those that it finds within the extra work.
 */
export function failingRivals(model: Model, question: Question, scenarios: readonly Scenario[]): NodeId[] {
  const found = new Set<NodeId>();
  if (scenarios.length === 0 || !model.nodes.some((node) => hasType(node, 'por'))) return [];
  answering(model, question, (problem, budget) => {
    const { nodes } = problem.model;
    const engine = new Engine(problem, budget);
    budget.attempt(question.extraWork ?? DEFAULT_EXTRA_WORK, () => {
      for (const race of engine.structure.nodes.filter(
        (id) => id < nodes.length && hasType(nodes[id], 'por'),
      )) {
        const through = scenarios.filter(({ gates }) => gates.includes(race));
        for (const rival of through.length > 0 ? nodes[race].inputs.slice(1) : []) {
          const sure = neverFailingBelow(problem.model, rival);
          if (!sure || found.has(rival)) continue;
          const other = engine.with({ model: sure });
          const isLost = ({ steps }: Scenario): boolean =>
            !areAsPossible(other.attacksWith(steps), engine.attacksWith(steps));
          if (through.some(isLost)) found.add(rival);
        }
      }
    });
  });
  return [...found];
}

function areAsPossible(attacks: readonly Attack[], others: readonly Attack[]): boolean {
  const cover = attacks.flatMap((attack) => attack.parameterValues);
  return others.every((other) => other.isCoveredBy(cover));
}

/** With `fails=never` on each leaf at or below the node that can have it. Undefined if no leaf can. */
function neverFailingBelow(model: Model, root: NodeId): Model | undefined {
  const canBeSure = (node: ModelNode): boolean =>
    node.kind === 'leaf' && !node.neverFails && canBeTaken(node) && !node.chances?.prob;
  const below = new Set(runBelow(model.nodes, [root]));
  if (![...below].some((id) => canBeSure(model.nodes[id]))) return undefined;
  const nodes = model.nodes.map((node, id) =>
    below.has(id) && canBeSure(node) ? { ...node, neverFails: true } : node,
  );
  return { ...model, nodes };
}
