import { isTree } from '../automata';
import { type Extended, min, type Rational } from '../geometry';
import { Budget, COST, type Model, TIME, untilStopped } from '../model';
import type { Draft, Scenario, Synthesis } from './answers';
import { keepsSign } from './candidates/plan';
import { Engine, type EngineOptions } from './engine';
import { QuestionError, type SynthesisQuestion } from './question';
import { bestIn, fastest } from './scenarios/best';
import { type Request, Search, searching } from './scenarios/search';
import { answering, checkMeasure, type Setting } from './setting';

const DEFAULT_LIMIT = 20;
/** The most work spent on a count that is not a by-product, and on seeing whether the list goes on. */
const COUNTING_WORK = 300_000;

/** For putting in order what an exploration had found when it was stopped. */
const GRACE_SECONDS = 0.5;

export function synthesize(model: Model, question: SynthesisQuestion = {}): Synthesis {
  const { sort = COST, limit = DEFAULT_LIMIT, all, semantics } = question;
  const options: EngineOptions = {
    whole: question.engine === 'automata' || semantics === 'paper',
    semantics,
    explorations: new Map(),
  };
  const request: Request = { goal: all ? 'every' : 'irredundant', sort, wanted: limit };
  const found: Draft<Synthesis> = {
    count: null,
    stepsMayRepeat: true,
    cheapest: null,
    fastest: null,
    scenarios: [],
    more: true,
  };
  let asked: Setting | undefined;
  const answer = answering(model, question, (setting, budget) => {
    checkMeasure(model, sort);
    if (semantics === 'paper' && !isTree(model)) {
      throw new QuestionError(
        'Paper semantics is defined for trees, and this model has a shared node or a general FDEP.',
      );
    }
    asked = setting;
    const engine = new Engine(setting, budget, options);
    found.stepsMayRepeat = stepsMayRepeat(engine);
    if (engine.domain.isEmpty()) [found.count, found.more] = [0n, false];
    else solve(engine, request, found);
  });
  if (asked && answer.stopped === 'time' && found.scenarios.length === 0)
    found.scenarios = salvaged(asked, options, request);
  return { ...answer, ...found };
}

/**
 * The steps tell whether a module counts. They do not tell it of a gate that shares what is below it with another,
 * or of a leaf that a trigger may force, so a weight there can set two scenarios with the same steps apart.
 */
function stepsMayRepeat({ structure }: Engine): boolean {
  const { wiring, model } = structure;
  return wiring.order.some((id) =>
    model.nodes[id].kind === 'leaf'
      ? wiring.triggers.has(id) && model.weights.some((name) => !structure.forcedWeight(id, name).isZero)
      : !wiring.isModule(id) && structure.hasWeight(id),
  );
}

function solve(engine: Engine, request: Request, answer: Draft<Synthesis>): void {
  const { sort, goal } = request;
  let soonest: Rational | undefined;
  if (sort === TIME) answer.fastest = (soonest = fastest(engine)) ?? null;
  const isBeyondCounting = list(engine, { ...request, fastest: soonest }, answer);

  const { scenarios, more } = answer;
  const bestListed = (measure: string): Extended | null =>
    scenarios.map(({ best }) => best.get(measure)!).reduce(min, 'inf');
  const listsEvery = goal === 'every' || engine.structure.isTree;
  if (scenarios.length === 0 && !more) return;
  const listsCheapest =
    (!more || (sort === COST && scenarios.length > 0)) && (listsEvery || subsetsAreCheaper(engine));
  answer.cheapest = listsCheapest ? bestListed(COST) : (bestIn(engine, COST)?.best(COST) ?? null);
  if (sort !== TIME) answer.fastest = listsEvery && !more ? bestListed(TIME) : (fastest(engine) ?? null);
  if (!isBeyondCounting) answer.count ??= counted(engine, goal);
}

/** Returns whether the listing has shown that counting is too costly. */
function list(engine: Engine, request: Request, answer: Draft<Synthesis>): boolean {
  const limit = request.wanted!;
  const { candidates, more } = searching(engine, { ...request, wanted: limit + 1 }, (search) => {
    const scenarios: Scenario[] = [];
    const attacks = search.attacks();
    const { count } = search.candidates;
    for (let attack; scenarios.length < limit && (attack = attacks.next().value);) {
      scenarios.push(attack.toScenario());
      if (scenarios.length > answer.scenarios.length) answer.scenarios = scenarios;
    }
    const goesOn = (): boolean =>
      (count !== null && count > limit) ||
      (engine.budget.attempt(COUNTING_WORK, () => !attacks.next().done) ?? true);
    return { candidates: search.candidates, more: scenarios.length === limit && goesOn() };
  });
  answer.more = more;
  answer.count = more
    ? candidates.count
    : BigInt(new Set(answer.scenarios.map(({ steps }) => steps.join())).size);
  return candidates.isBeyondCounting;
}

/** By formula where the candidates are just the scenarios, and otherwise one by one while that is quick. */
function counted(engine: Engine, goal: Request['goal']): bigint | null {
  const count = (request: Request): bigint | null => {
    const search = new Search(engine, request);
    const { candidates } = search;
    if (candidates.count !== null || candidates.isBeyondCounting) return candidates.count;
    const stepSets = new Set<string>();
    for (const { steps } of search.attacks()) stepSets.add(steps.join());
    return BigInt(stepSets.size);
  };
  const { budget, setting } = engine;
  const direct = budget.attempt(COUNTING_WORK, () => count({ goal }));
  if (direct !== undefined || setting.filters.length === 0) return direct ?? null;
  return budget.attempt(COUNTING_WORK, () => count({ goal, sort: COST, lean: true })) ?? null;
}

function subsetsAreCheaper(engine: Engine): boolean {
  const { structure, setting } = engine;
  const isFree = (id: number): boolean =>
    structure.model.nodes[id].kind === 'leaf' || structure.weight(id, COST).isZero;
  return setting.filters.length === 0 && keepsSign(engine, COST, 1) && structure.wiring.order.every(isFree);
}

function salvaged(setting: Setting, options: EngineOptions, request: Request): Scenario[] {
  const scenarios: Scenario[] = [];
  if (![...options.explorations!.values()].some(({ stopped, successes }) => stopped && successes.length > 0))
    return scenarios;
  const budget = new Budget({ seconds: GRACE_SECONDS });
  untilStopped(budget, () => {
    const engine = new Engine(setting, budget, options);
    for (const attack of new Search(engine, request).attacks()) {
      if (scenarios.length === request.wanted) break;
      scenarios.push(attack.toScenario());
    }
  });
  return scenarios;
}
