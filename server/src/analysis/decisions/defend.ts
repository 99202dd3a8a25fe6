import { compare, compareExtended, type Extended, type Rational, ZERO } from '../../geometry';
import {
  Budget,
  COST,
  hasType,
  type Model,
  type ModelNode,
  type NodeId,
  postOrder,
  TIME,
  untilStopped,
} from '../../model';
import type { Advice, Plan, StepEffect } from '../answers';
import { Engine } from '../engine';
import type { Question } from '../question';
import { bestAttack, bestIn, fastest } from '../scenarios/best';
import { settingOf } from '../setting';
import { readsFailures } from '../structure/wiring';
import { engineWithout, trials, unsettlingNodes } from './cutting';
import { smallestCut } from './smallest-cut';

/** The best defenses for each price. Those that the question deploys are taken as bought. */
export function defend(model: Model, question: Question & { readonly maxPrice?: Rational } = {}): Advice {
  const budget = new Budget(question.limits);
  const setting = settingOf(model, question);
  const plans: Plan[] = [];
  const ranking: StepEffect[] = [];
  let cut: readonly NodeId[] | undefined;
  const stopped = untilStopped(budget, () => {
    const engine = new Engine(setting, budget);
    const onOffer = model.defenses.filter(({ name }) => !question.deploy?.includes(name));
    const results = engine.domain.isEmpty()
      ? [{ deployed: [], price: ZERO, attack: undefined }]
      : trials(engine, onOffer, question.maxPrice);
    for (const { deployed, price, attack } of results) {
      const plan = { deploy: deployed.map(({ name }) => name), price, cheapest: attack?.best(COST) ?? null };
      const last = plans.at(-1);
      if (last && byHarm(plan.cheapest, last.cheapest) >= 0) continue;
      if (last && compare(last.price, price) === 0) plans.pop();
      plans.push(plan);
    }
    if (model.defenses.length > 0) return;
    const isSafe = plans[0].cheapest === null;
    cut = isSafe ? [] : smallestCut(engine);
    if (!isSafe) for (const effect of stepEffects(engine)) ranking.push(effect);
  });
  ranking.sort((a, b) => byHarm(a.cheapest, b.cheapest) || byHarm(a.fastest, b.fastest) || a.step - b.step);
  return {
    plans,
    ...(model.defenses.length === 0 && { ranking }),
    ...(cut && { cut }),
    ...(stopped && { stopped }),
  };
}

/** Negative when `a` is the worse for the attacker. Null is no attack. */
function byHarm(a: Extended | null, b: Extended | null): number {
  return compareExtended(b ?? 'inf', a ?? 'inf');
}

/** Blocking a step that is in neither best attack leaves both. */
function* stepEffects(engine: Engine): Generator<StepEffect, void> {
  const [cheapest, quickest] = [bestIn(engine, COST)!, bestAttack(engine, TIME)!];
  const unsettling = unsettlingNodes(engine);
  const [inCheapest, inQuickest] = [cheapest, quickest].map(
    ({ steps, counted }) => new Set([...steps, ...counted, ...unsettling]),
  );
  // The times of failures can change without any attack becoming impossible.
  const timesFailures = engine.structure.wiring.order.some((id) =>
    readsFailures(engine.structure.model.nodes[id]),
  );
  const indispensable = indispensableNodes(engine);
  for (const step of engine.structure.leaves) {
    if (indispensable.has(step)) {
      yield { step, cheapest: null, fastest: null };
      continue;
    }
    if (!inCheapest.has(step) && !inQuickest.has(step) && !timesFailures) continue;
    const without = engineWithout(engine, [step]);
    const effect = {
      step,
      cheapest: inCheapest.has(step) ? (bestIn(without, COST)?.best(COST) ?? null) : cheapest.best(COST),
      fastest: inQuickest.has(step) || timesFailures ? (fastest(without) ?? null) : quickest.best(TIME),
    };
    if (
      byHarm(effect.cheapest, cheapest.best(COST)) !== 0 ||
      byHarm(effect.fastest, quickest.best(TIME)) !== 0
    )
      yield effect;
  }
}

/** The nodes that only gates which need all their inputs separate from the top. */
function indispensableNodes({ structure }: Engine): Set<NodeId> {
  const needed = (node: ModelNode): readonly NodeId[] =>
    hasType(node, 'and', 'sand', 'spare', 'pand') ? node.inputs : [];
  return new Set(postOrder([structure.root], (id) => needed(structure.model.nodes[id])));
}
