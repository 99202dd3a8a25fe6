import { Constraint, Linear, rational } from '../geometry';
import { type Model, type NodeId, STEPS_WANTED, totalOf, withWeight } from '../model';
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
  const bound = Constraint.of(
    Linear.variable(totalOf(STEPS_WANTED.name)),
    '>=',
    Linear.of(rational(uses.size)),
  );
  const synthesis = synthesize(
    withWeight(model, STEPS_WANTED, (id) => Number(uses.has(id)) - Number(avoids.has(id))),
    { ...question, where: [...(question.where ?? []), bound] },
  );
  const scenarios = synthesis.scenarios.map((scenario) => ({
    ...scenario,
    totals: new Map([...scenario.totals].filter(([weight]) => weight !== STEPS_WANTED.name)),
  }));
  // The best values range over redundant scenarios too, and of those the engine has sought only some.
  return { ...synthesis, scenarios, cheapest: null, fastest: null };
}
