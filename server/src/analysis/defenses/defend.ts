import { Engine } from '../../engine';
import { compare, type Extended, type Rational, ZERO } from '../../geometry';
import { COST, type Defense, type Model, type NodeId, turned, untilStopped } from '../../model';
import type { Advice, Coverage, Draft, Plan, StepEffect } from '../answers';
import { checkMeasure } from '../names';
import { answering } from '../problem';
import { DEFAULT_EXTRA_WORK, type Question } from '../question';
import { checkUncertainBlocks } from '../uncertain-blocks';
import { byHarm } from './blocking';
import { helping } from './helping';
import { Influence } from './influence';
import { onOfferFor } from './on-offer';
import { bestSets } from './plans';
import { smallestCut } from './smallest-cut';
import { splitGates } from './splitting';
import { stepEffects } from './step-effects';
import { coverageOf } from './coverage';
import { treeHelping } from './tree-helping';

/**
 * For each price, the defenses that make the attacker's best value of a measure worst; and the steps that are best
 * blocked. Those that the question deploys are taken as bought. Where the model declares defenses, the plans are the
 * answer, and the rest are extras.
 */
export function defend(
  model: Model,
  question: Question & { readonly maxPrice?: Rational } = {},
  by: string = COST,
): Advice {
  const measure = checkMeasure(model, by);
  const onOffer = onOfferFor(model, question);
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
    const isEmpty = engine.domain.isEmpty();
    const defenses = isEmpty || onOffer.length === 0 ? [] : new Influence(engine, onOffer, by).defenses;
    const results = isEmpty
      ? [{ deployed: [], price: ZERO, score: null }]
      : bestSets(engine, defenses, by, question.maxPrice);
    let highest: Extended | null | undefined;
    for (const { deployed, price, score } of results) {
      const best = score && turned(measure, score);
      if (highest === undefined) found.baseline = best;
      else if (byHarm(score, highest) >= 0) continue;
      else if (compare(plans.at(-1)!.price, price) === 0) plans.pop();
      highest = score;
      checkUncertainBlocks(
        problem.model,
        onOffer.filter(({ name }) => deployed.some((each) => each.name === name)),
      );
      plans.push({
        deploy: deployed.map(({ name }) => name),
        price,
        best,
        ...(by === COST && { cheapest: best }),
      });
    }
    if (found.baseline === null) [found.ranking, found.cut] = [[], []];
    else if (model.defenses.length === 0) {
      found.cut = smallestCut(engine);
      for (const effect of stepEffects(engine)) ranking.push(effect);
    }
    if (isEmpty) [found.neverHelp, found.undecided] = [found.undecided, []];
    else if (model.defenses.length > 0)
      addExtras(found, engine, { onOffer, defenses, by }, question.extraWork);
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

/** What each defense on offer does to the cheapest attacks, as an extra. Undefined when too costly, or with nothing to say. */
export function coverage(model: Model, question: Question): Coverage | undefined {
  const onOffer = onOfferFor(model, question);
  let found: Coverage | undefined;
  answering(model, question, (problem, budget) => {
    found = budget.strictAttempt((question.extraWork ?? DEFAULT_EXTRA_WORK) / 5, () => {
      const engine = new Engine(problem, budget);
      return engine.domain.isEmpty() || onOffer.length === 0 ? undefined : coverageOf(engine, onOffer, COST);
    });
  });
  return found?.attacks.length ? found : undefined;
}

/** For each node, the work of the few passes that settle all the defenses of a tree at once. */
const PASS_WORK = 50;

interface Shopping {
  readonly onOffer: readonly Defense[];
  /** The same, as `Influence` has them. */
  readonly defenses: readonly Defense[];
  /** The measure. */
  readonly by: string;
}

/** One that is too costly, or that meets a limit, is left out. */
function addExtras(
  found: Draft<Advice>,
  engine: Engine,
  { onOffer, defenses, by }: Shopping,
  extraWork = DEFAULT_EXTRA_WORK,
): void {
  const { budget } = engine;
  // Each extra is many searches, whose set-up takes longer than its counted work says.
  const work = extraWork / 5;
  // A plan has no defense that it could do without.
  const planned = new Set(found.plans.flatMap(({ deploy }) => deploy));
  const doubtful = defenses.filter(({ name }) => !planned.has(name));
  const verdicts = new Map<Defense, boolean | undefined>();
  untilStopped(budget, () => {
    const parts = by === COST ? splitGates(engine) : new Set<NodeId>();
    // An attempt that is given up spoils the engine's searches, so each later one takes a new engine.
    found.ranking ??= budget.strictAttempt(work, () => [...stepEffects(engine)]);
    found.cut ??= budget.strictAttempt(work, () => smallestCut(engine.with({})));
    if (found.baseline && onOffer.length > 0)
      found.coverage = budget.strictAttempt(work, () => coverageOf(engine.with({}), onOffer, by));
    const helps =
      budget.strictAttempt(work + PASS_WORK * engine.structure.nodes.length, () =>
        treeHelping(engine.with({}), parts, defenses),
      ) ?? helping(engine, parts, defenses, by);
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
