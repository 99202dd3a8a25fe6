import { named } from '../common';
import { Engine, type ListRequest, type Scenario } from '../engine';
import { Budget, COST, hotSparesOf, type Model, TIME, untilStopped, Wiring } from '../model';
import type { Draft, Synthesis } from './answers';
import { checkMeasure } from './names';
import { answering } from './problem';
import { DEFAULT_EXTRA_WORK, QuestionError, type SynthesisQuestion } from './question';
import { meansProbability } from './risk/admission';
import { likeliest } from './risk/likeliest';

const DEFAULT_LIMIT = 20;

/** The time allowed after a stop for sorting what the automata engine had found. */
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
    if (semantics === 'paper') checkPaperSemantics(problem.model);
    engine = new Engine(problem, budget, { automata });
    found.stepsMayRepeat = stepsMayRepeat(automata ? new Engine(problem, budget) : engine);
    if (engine.domain.isEmpty()) [found.count, found.more] = [0n, false];
    else solve(engine, request, found, effort);
  });
  if (engine && answer.stopped === 'time' && found.scenarios.length === 0)
    found.scenarios = salvaged(engine, request);
  return { ...answer, ...found };
}

/** @param model It is `folded`. */
export function checkPaperSemantics(model: Model): void {
  const wiring = new Wiring(model, model.top);
  if (!wiring.isTree)
    throw new QuestionError(`Paper semantics is defined for trees, and ${whyNoTree(wiring)}.`);
}

function whyNoTree(wiring: Wiring): string {
  const { nodes } = wiring.model;
  const [hot] = wiring.nodes.flatMap((id) => hotSparesOf(nodes[id]));
  if (hot !== undefined) return `${named(nodes[hot].name)} is a spare that runs while dormant`;
  const tied = wiring.nodes.find(
    (id) => wiring.sideCauses(id).length > 0 && wiring.claimantsOf(id).length === 0,
  );
  const shared = wiring.nodes.find((id) => wiring.isShared(id) && wiring.forcersOf(id).length === 0);
  return shared !== undefined && (tied === undefined || wiring.claimantsOf(shared).length > 0)
    ? `${named(nodes[shared].name)} is shared`
    : `a dependency or a constraint acts on ${named(nodes[tied ?? wiring.top].name)}`;
}

/**
 * Whether two scenarios can have the same steps and different totals. That takes a weight that may or may not count
 * with the same steps: on a gate that is no module, or on a leaf that a trigger may force.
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
  answer.cheapest = engine.best()?.best(COST) ?? null;
  answer.fastest ??= engine.fastest() ?? null;
  answer.count ??= listing.count(effort);
  if (!answer.stepsMayRepeat && answer.count === BigInt(scenarios.length)) answer.more = false;
}

function salvaged(stopped: Engine, request: ListRequest): Scenario[] {
  const scenarios: Scenario[] = [];
  const budget = new Budget({ seconds: GRACE_SECONDS });
  untilStopped(budget, () =>
    stopped.salvaged(budget)?.list(request, (attack) => scenarios.push(attack.toScenario())),
  );
  return scenarios;
}
