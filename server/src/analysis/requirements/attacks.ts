// The verdict on a claim that scenarios decide, and its margins.
import { type Attack, type Engine, inDomain } from '../../engine';
import {
  compareExtended,
  Constraint,
  type Extended,
  Linear,
  negate,
  Polyhedron,
  rangeOf,
  rational,
  type Rational,
  simplifyUnion,
  type Union,
  unionInfimum,
  ZERO,
} from '../../geometry';
import {
  admits,
  type AttackClaim,
  COST,
  isMixed,
  isUpperBound,
  type Model,
  type ModelNode,
  POTENTIAL,
  relevantNodes,
  riskOf,
  Stopped,
  TIME,
  TOTAL_TIME,
  totalledNames,
} from '../../model';
import { answering, narrowed } from '../problem';
import { DEFAULT_EXTRA_WORK, type Question, QuestionError } from '../question';
import { Breaches, firstOf } from './breaches';
import type { Finding, Margin, Verdict } from './judgement';
import { lifted, marginOf } from './margins';
import { intersection, outside, projection, without } from './regions';

/** The share of the extra work for the longest time of any attack, which the verdict does not need. */
const LATEST_SHARE = 1 / 5;

/** `impossible` is about all scenarios. A bound is about attacks, where the model tells those from accidents. */
export function aboutScenarios(model: Model, claim: AttackClaim, question: Question): Question {
  return { ...question, kind: claim.kind !== 'impossible' && isMixed(model) ? 'attack' : 'all' };
}

/** Runs a search among the breaches of a claim on the model's top. Throws `Stopped`, `QuestionError` or `RefusalError`. */
export function amongBreaches<Result>(
  model: Model,
  claim: AttackClaim,
  question: Question,
  search: (breaches: Breaches) => Result,
): Result {
  let result: Result | undefined;
  const { stopped } = answering(model, aboutScenarios(model, claim, question), (problem, budget) => {
    const breaches = new Breaches(problem, claim, budget);
    if (breaches.all.domain.isEmpty())
      throw new QuestionError("No values meet the bounds and the model's assumptions.");
    result = search(breaches);
  });
  if (stopped) throw new Stopped(stopped);
  return result!;
}

/** Throws as `amongBreaches` does, but for a stop that comes once a breach is known. */
export function judgeAttacks(model: Model, claim: AttackClaim, question: Question): Finding {
  let known: Finding | undefined;
  try {
    return amongBreaches(model, claim, question, (breaches) => {
      const { attack, value } = worstBreach(breaches, claim);
      const extraWork = LATEST_SHARE * (question.extraWork ?? DEFAULT_EXTRA_WORK);
      const shown = isOnLatest(claim) ? latestTime(breaches.all, extraWork) : value;
      if (!attack) return { verdict: 'holds', value: shown };
      const totals = new Map(totalledNames(model).map((name) => [name, attack.total(name)]));
      const fails = { verdict: 'fails', value: shown, attack: { steps: attack.steps, totals } } as const;
      if (model.parameters.every(({ name, role }) => role === 'unused' || question.set?.has(name)))
        return fails;
      known = { ...fails, onlyAt: new Map() };
      const { domain, problem } = breaches.all;
      const failing = simplifyUnion(breaches.values(attack), domain);
      const holdsWhen = outside(failing, domain);
      if (holdsWhen.length === 0) return fails;
      const failsWhen = failing.map((piece) => piece.and(problem.narrowing).simplified(problem.assumptions));
      return { ...fails, verdict: 'depends', failsWhen, holdsWhen };
    });
  } catch (error) {
    if (known && error instanceof Stopped) return { ...known, why: error.reason };
    throw error;
  }
}

function isOnLatest(claim: AttackClaim): boolean {
  return claim.kind === 'total' && claim.measure === TIME && isUpperBound(claim);
}

/** The breach that is the worst for the claim, if there is one, and the worst value of any attack. */
function worstBreach(breaches: Breaches, claim: AttackClaim): { attack?: Attack; value?: Extended | null } {
  const { all, order } = breaches;
  if (claim.kind === 'impossible' || isOnLatest(claim)) {
    const attack = firstOf(breaches.engine, order);
    return { attack, value: attack ? undefined : null };
  }
  const { model } = all.problem;
  const best = order === TIME ? all.fastest() : all.best(order)?.best(order);
  const value =
    claim.kind === 'risk' ? rational(riskOf(model, model.top, (best as Rational) ?? null)) : (best ?? null);
  const isMet = value === null || admits(claim.operator, compareExtended(value, claim.limit));
  if (isMet && !breaches.mayBeUncovered) return { value };
  // A value at a strict bound breaks it only if some run reaches that value.
  const attack = firstOf(breaches.engine, order);
  return { attack, value: attack && order !== POTENTIAL ? attack.best(order) : value };
}

/** The least time that no attack exceeds. Undefined where that is too costly to find. */
function latestTime(engine: Engine, work: number): Extended | null | undefined {
  const time = Linear.variable(TOTAL_TIME);
  return engine.budget.attempt(work, () => {
    for (let latest: Extended | null = null; ;) {
      if (typeof latest === 'string') return latest;
      const bound = Constraint.of(time, latest ? '>' : '>=', Linear.of(latest ?? ZERO));
      const attack = firstOf(engine.with(narrowed(engine.problem, [bound])), COST);
      const regions = attack?.toScenario().regions;
      if (!regions) return attack ? undefined : latest;
      latest = negate(unionInfimum(inDomain(regions, engine.domain), time.negated())!.value);
    }
  });
}

/** Exact. It is absent where the parameter has no say in the verdict, and stands in nothing that the claim bounds. */
export function attackMargin(
  model: Model,
  claim: AttackClaim,
  question: Question,
  name: string,
  verdict: Verdict,
): Margin | undefined {
  const nodes = relevantNodes(model).map((id) => model.nodes[id]);
  const standsIn = (measure?: string): boolean =>
    nodes.some((node) => amountsOf(node, measure).some((amount) => amount?.terms.has(name)));
  if (!standsIn()) return undefined;
  const margin = amongBreaches(model, claim, lifted(question, name), (breaches) => {
    const { domain } = breaches.all;
    const { attack } = worstBreach(breaches, claim);
    const failing = attack ? breaches.values(attack) : [];
    const along = (union: Union): Union => projection(union, name, domain);
    const [whole] = along([Polyhedron.universe]);
    const [fails, holds] = [along(failing), along(without([Polyhedron.universe], failing, domain))];
    const same =
      verdict === 'depends'
        ? intersection(fails, holds, whole)
        : without([whole], verdict === 'holds' ? fails : holds, whole);
    const around = simplifyUnion(same).find((piece) => piece.contains(question.set!));
    const marginIn = (piece: Polyhedron): Margin =>
      marginOf(name, rangeOf(piece, name), rangeOf(whole, name));
    if (!around || verdict !== 'fails') return around && marginIn(around);
    const wouldHold = simplifyUnion(without([whole], fails, whole)).map(marginIn);
    return { ...marginIn(around), wouldHold: wouldHold.sort((a, b) => compareExtended(a.from, b.from)) };
  });
  const matters =
    margin?.endsBelow || margin?.endsAbove || (claim.kind === 'total' && standsIn(claim.measure));
  return matters ? margin : undefined;
}

/** Those of one measure, or of all. */
function amountsOf(node: ModelNode, measure?: string): (Linear | null | undefined)[] {
  const times = node.kind === 'leaf' ? [node.minTime, node.maxTime] : [];
  if (measure === undefined) return [...times, ...node.weights.values()];
  return measure === TIME ? times : [node.weights.get(measure)];
}
