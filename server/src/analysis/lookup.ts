import { Engine, type Scenario } from '../engine';
import { compareExtended } from '../geometry';
import { COST, measureNames, type Model, type NodeId } from '../model';
import type { Synthesis } from './answers';
import { answering } from './problem';
import type { SynthesisQuestion } from './question';

/** The scenarios with just these steps, in file order, however far down the list they are. None after a stop. */
export function scenariosWith(
  model: Model,
  question: SynthesisQuestion,
  steps?: readonly NodeId[],
): Synthesis {
  const sort = measureNames(model).find((measure) => measure === question.sort) ?? COST;
  let scenarios: Scenario[] = [];
  const answer = answering(model, question, (problem, budget) => {
    const engine = new Engine(problem, budget);
    const running = new Set(engine.structure.nodes);
    if (engine.domain.isEmpty() || !steps?.every((step) => running.has(step))) return;
    const attacks = engine.attacksWith(steps).sort((a, b) => compareExtended(a.score(sort), b.score(sort)));
    scenarios = attacks.map((attack) => attack.toScenario());
  });
  return {
    ...answer,
    scenarios,
    count: null,
    stepsMayRepeat: true,
    cheapest: null,
    fastest: null,
    more: false,
  };
}
