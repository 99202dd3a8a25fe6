import { Engine, type ListRequest, type Scenario } from '../engine';
import { compareExtended, min, type Rational, sign, ZERO } from '../geometry';
import { Budget, COST, type Model, type NodeId, TIME, untilStopped, Wiring } from '../model';
import type { Draft, Synthesis } from './answers';
import { answering, checkMeasure } from './problem';
import { DEFAULT_EXTRA_WORK, QuestionError, type SynthesisQuestion } from './question';
import { meansProbability } from './risk/admission';
import { likeliest } from './risk/likeliest';

const DEFAULT_LIMIT = 20;

/** For putting in order what an exploration had found when it was stopped. */
const GRACE_SECONDS = 0.5;

export function synthesize(model: Model, question: SynthesisQuestion = {}): Synthesis {
  if (meansProbability(model, question.sort)) return likeliest(model, question, synthesize);
  const { sort = COST, limit = DEFAULT_LIMIT, all, semantics } = question;
  const automata = semantics === 'paper' ? semantics : question.engine === 'automata' ? 'default' : undefined;
  const request: ListRequest = { goal: all ? 'every' : 'irredundant', sort, wanted: limit };
  const effort = Math.max(1, (question.extraWork ?? 0) / DEFAULT_EXTRA_WORK);
  const found: Draft<Synthesis> = {
    count: null,
    stepsMayRepeat: true,
    cheapest: null,
    fastest: null,
    scenarios: [],
    more: true,
  };
  let engine: Engine | undefined;
  const answer = answering(model, question, (problem, budget) => {
    checkMeasure(model, sort);
    if (semantics === 'paper') checkPaperSemantics(model);
    engine = new Engine(problem, budget, { automata });
    found.stepsMayRepeat = stepsMayRepeat(automata ? new Engine(problem, budget) : engine);
    if (engine.domain.isEmpty()) [found.count, found.more] = [0n, false];
    else solve(engine, request, found, effort);
  });
  if (engine && answer.stopped === 'time' && found.scenarios.length === 0)
    found.scenarios = salvaged(engine, request);
  return { ...answer, ...found };
}

export function checkPaperSemantics(model: Model): void {
  if (new Wiring(model, model.top).isTree) return;
  throw new QuestionError(
    'Paper semantics is defined for trees, and this model has a shared node, a dependency or a constraint.',
  );
}

/**
 * The steps tell whether a module counts. They do not tell it of a gate that shares what is below it with another,
 * or of a leaf that a trigger may force, so a weight there can set two scenarios with the same steps apart.
 */
function stepsMayRepeat({ structure }: Engine): boolean {
  const { wiring, model, modules } = structure;
  return structure.nodes.some((id) =>
    model.nodes[id].kind === 'leaf'
      ? wiring.forcersOf(id).length > 0 &&
        structure.weightNames.some((name) => !structure.forcedWeight(id, name).isZero)
      : !modules.has(id) && structure.hasWeight(id),
  );
}

function solve(engine: Engine, request: ListRequest, answer: Draft<Synthesis>, effort: number): void {
  const fastest = request.sort === TIME ? engine.fastest() : undefined;
  const scenarios: Scenario[] = (answer.scenarios = []);
  answer.fastest = fastest ?? null;
  const listing = engine.list({ ...request, fastest }, (attack) => scenarios.push(attack.toScenario()));
  answer.more = listing.more;
  if (!listing.more) answer.count = listing.count(effort);
  if (scenarios.length === 0 && !listing.more) return;
  const isFirstCheapest = request.sort === COST && scenarios.length > 0 && redundancyCostsMore(engine);
  answer.cheapest = isFirstCheapest ? scenarios[0].best.get(COST)! : (engine.best()?.best(COST) ?? null);
  answer.fastest ??= fastestListed(engine, scenarios, listing.more) ?? engine.fastest() ?? null;
  answer.count ??= listing.count(effort);
  if (!answer.stepsMayRepeat && answer.count === BigInt(scenarios.length)) answer.more = false;
}

/**
 * The least time in a list, if no other scenario can be faster: it is 0, or the list has all of a tree, in which none
 * is redundant. Shortcut: it saves "corpus: every known count" a pass.
 */
function fastestListed(engine: Engine, scenarios: readonly Scenario[], more: boolean): Rational | undefined {
  const least = scenarios.map(({ best }) => best.get(TIME)!).reduce(min, 'inf');
  if (typeof least === 'string') return undefined;
  return sign(least) === 0 || (!more && engine.structure.isTree) ? least : undefined;
}

/**
 * Whether no redundant scenario is cheaper than the one that makes it so, which makes the first of a list the cheapest.
 * Shortcut: it saves "1,000 leaves" a second search.
 */
function redundancyCostsMore(engine: Engine): boolean {
  const { isTree, nodes, model, modules } = engine.structure;
  const addsUp = (id: NodeId): boolean =>
    !model.nodes[id].weights.has(COST) ||
    ((model.nodes[id].kind === 'leaf' || modules.has(id)) &&
      compareExtended(engine.leastCostOf(id), ZERO) >= 0);
  return isTree || nodes.every(addsUp);
}

function salvaged(stopped: Engine, request: ListRequest): Scenario[] {
  const scenarios: Scenario[] = [];
  const budget = new Budget({ seconds: GRACE_SECONDS });
  untilStopped(budget, () =>
    stopped.salvaged(budget)?.list(request, (attack) => scenarios.push(attack.toScenario())),
  );
  return scenarios;
}
