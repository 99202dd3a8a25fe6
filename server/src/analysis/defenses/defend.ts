import { Engine } from '../../engine';
import { compare, type Extended, type Rational, ZERO } from '../../geometry';
import { COST, type Defense, type Model, untilStopped } from '../../model';
import type { Advice, Draft, Plan, StepEffect } from '../answers';
import { answering } from '../problem';
import { DEFAULT_EXTRA_WORK, type Question } from '../question';
import { byHarm } from './blocking';
import { helping } from './helping';
import { bestSets } from './plans';
import { smallestCut } from './smallest-cut';
import { splitGates } from './splitting';
import { stepEffects } from './step-effects';
import { treeHelping } from './tree-helping';

/**
 * The best defenses for each price, and the steps that are best blocked. Those that the question deploys are taken
 * as bought. Where the model declares defenses, the plans are the answer, and the rest are extras.
 */
export function defend(model: Model, question: Question & { readonly maxPrice?: Rational } = {}): Advice {
  const onOffer = model.defenses.filter(({ name }) => !question.deploy?.includes(name));
  const plans: Plan[] = [];
  const ranking: StepEffect[] = [];
  const found: Draft<Advice> = {
    plans,
    neverHelp: [],
    undecided: onOffer.map(({ name }) => name),
    ...(model.defenses.length === 0 && { ranking }),
  };
  const answer = answering(model, question, (problem, budget) => {
    const engine = new Engine(problem, budget);
    const results = engine.domain.isEmpty()
      ? [{ deployed: [], price: ZERO, cheapest: null }]
      : bestSets(engine, onOffer, question.maxPrice);
    for (const { deployed, price, cheapest } of results) {
      const plan = { deploy: deployed.map(({ name }) => name), price, cheapest };
      const last = plans.at(-1);
      if (!last) found.baseline = plan.cheapest;
      if (last && byHarm(plan.cheapest, last.cheapest) >= 0) continue;
      if (last && compare(last.price, price) === 0) plans.pop();
      plans.push(plan);
    }
    if (found.baseline === null) [found.ranking, found.cut] = [[], []];
    else if (model.defenses.length === 0) {
      found.cut = smallestCut(engine);
      for (const effect of stepEffects(engine)) ranking.push(effect);
    }
    if (engine.domain.isEmpty()) [found.neverHelp, found.undecided] = [found.undecided, []];
    else if (model.defenses.length > 0) addExtras(found, engine, onOffer, question.extraWork);
  });
  return { ...answer, ...found, ranking: found.ranking?.toSorted(byUse) };
}

/** The cheapest attack with no defense deployed, as an extra: null when there is none, undefined when too costly. */
export function undefended(model: Model, question: Question): Extended | null | undefined {
  let cheapest: Extended | null | undefined;
  answering(model, { ...question, deploy: [] }, (problem, budget) => {
    cheapest = budget.strictAttempt(question.extraWork ?? DEFAULT_EXTRA_WORK, () => {
      const engine = new Engine(problem, budget);
      return engine.domain.isEmpty() ? null : (engine.best()?.best(COST) ?? null);
    });
  });
  return cheapest;
}

/** One that is too costly, or that meets a limit, is left out. */
function addExtras(
  found: Draft<Advice>,
  engine: Engine,
  onOffer: readonly Defense[],
  extraWork = DEFAULT_EXTRA_WORK,
): void {
  const { budget } = engine;
  // Each of the three is many searches, whose set-up takes longer than its counted work says.
  const work = extraWork / 5;
  // A plan has no defense that it could do without.
  const planned = new Set(found.plans.flatMap(({ deploy }) => deploy));
  const doubtful = onOffer.filter(({ name }) => !planned.has(name));
  const verdicts = new Map<Defense, boolean | undefined>();
  untilStopped(budget, () => {
    const parts = splitGates(engine);
    // An attempt that is given up spoils the engine's searches, so each later one takes a new engine.
    found.ranking ??= budget.strictAttempt(work, () => [...stepEffects(engine)]);
    found.cut ??= budget.strictAttempt(work, () => smallestCut(engine.with({})));
    const helps =
      budget.strictAttempt(work, () => treeHelping(engine.with({}), parts, onOffer)) ??
      helping(engine, parts, onOffer);
    for (const defense of doubtful)
      verdicts.set(
        defense,
        budget.strictAttempt(work / doubtful.length, () => helps(defense)),
      );
  });
  const named = (verdict?: boolean): string[] =>
    doubtful.filter((defense) => verdicts.get(defense) === verdict).map(({ name }) => name);
  [found.neverHelp, found.undecided] = [named(false), named(undefined)];
}

function byUse(a: StepEffect, b: StepEffect): number {
  return byHarm(a.cheapest, b.cheapest) || byHarm(a.fastest, b.fastest) || a.step - b.step;
}
