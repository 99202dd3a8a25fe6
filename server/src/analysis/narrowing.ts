import { Constraint, Linear, rational } from '../geometry';
import { type Model, type NodeId, STEPS_WANTED, totalOf } from '../model';
import type { Synthesis } from './answers';
import type { SynthesisQuestion } from './question';
import { synthesize } from './synthesize';

/** Leaves. One that a scenario only forces is no step of it. */
interface Narrowing {
  readonly uses: ReadonlySet<NodeId>;
  readonly avoids: ReadonlySet<NodeId>;
}

/**
 * Just those scenarios of `synthesize`, listed or not, that have all the steps of `uses` and none of `avoids`.
 * The engine filters by totals, and that of `STEPS_WANTED` is at its highest in just these.
 */
export function synthesizeWith(model: Model, question: SynthesisQuestion, narrowing?: Narrowing): Synthesis {
  const { uses, avoids } = narrowing ?? { uses: new Set(), avoids: new Set() };
  if (uses.size + avoids.size === 0) return synthesize(model, question);
  const nodes = model.nodes.map((node, id) => {
    const amount = Number(uses.has(id)) - Number(avoids.has(id));
    if (amount === 0) return node;
    return { ...node, weights: new Map(node.weights).set(STEPS_WANTED, Linear.of(rational(amount))) };
  });
  const bound = Constraint.of(Linear.variable(totalOf(STEPS_WANTED)), '>=', Linear.of(rational(uses.size)));
  const synthesis = synthesize(
    { ...model, nodes, weights: [...model.weights, STEPS_WANTED] },
    { ...question, where: [...(question.where ?? []), bound] },
  );
  const scenarios = synthesis.scenarios.map((scenario) => ({
    ...scenario,
    totals: new Map([...scenario.totals].filter(([weight]) => weight !== STEPS_WANTED)),
  }));
  // The best values range over redundant scenarios too, and of those the engine has sought only some.
  return { ...synthesis, scenarios, cheapest: null, fastest: null };
}
