import { Constraint, rational } from '../geometry';
import { type Measure, type Model, type NodeId, totalOf, withWeight } from '../model';
import type { Synthesis } from './answers';
import type { SynthesisQuestion } from './question';
import { synthesize } from './synthesize';

/** 1 on each step that a scenario must use, and -1 on each that it must avoid. */
const STEPS_WANTED: Measure = {
  name: 'steps wanted',
  direction: 'high',
  countsWhenForced: false,
  onlyPicks: true,
};

/** The leaves that must be steps of a scenario, and those that must not. A forced leaf is not a step. */
interface Narrowing {
  readonly uses: ReadonlySet<NodeId>;
  readonly avoids: ReadonlySet<NodeId>;
}

/**
 * The scenarios that have all the steps of `uses` and none of `avoids`, however far down the full list they are.
 * The engine filters only by totals. So the weight `STEPS_WANTED` is 1 on each step to use and -1 on each to avoid, and
 * its total must be the highest possible.
 */
export function synthesizeWith(model: Model, question: SynthesisQuestion, narrowing?: Narrowing): Synthesis {
  const { uses, avoids } = narrowing ?? { uses: new Set(), avoids: new Set() };
  if (uses.size + avoids.size === 0) return synthesize(model, question);
  const bound = Constraint.on(totalOf(STEPS_WANTED.name), '>=', rational(uses.size));
  const synthesis = synthesize(
    withWeight(model, STEPS_WANTED, (id) => Number(uses.has(id)) - Number(avoids.has(id))),
    { ...question, where: [...(question.where ?? []), bound] },
  );
  // The best values are over all scenarios, redundant ones too, and this search has seen only a part of those.
  return { ...synthesis, cheapest: null, fastest: null };
}
