// The defenses that lower the risks of all goals most, for each price.
import Queue from 'tinyqueue';
import { Engine } from '../../engine';
import { Polyhedron, type Rational } from '../../geometry';
import { Budget, type Model, type NodeId, priceOf, untilStopped } from '../../model';
import type { SearchResult } from '../answers';
import { byBound, Prices } from '../defenses/cutting';
import { BARRED, DEPLOYED, KnownAttacks, OPEN } from '../defenses/known-attacks';
import { onOfferFor } from '../defenses/on-offer';
import { problemAtTop } from '../problem';
import type { Question } from '../question';
import { checkUncertainBlocks } from '../uncertain-blocks';
import { type IsOn, type Threat, Threats } from './threats';

/** The risk of each goal. */
export type Risks = ReadonlyMap<NodeId, number>;

interface RiskPlan {
  readonly deploy: readonly string[];
  readonly price: Rational;
  readonly risks: Risks;
}

export interface RiskPlans extends SearchResult {
  /** Before anything is bought. Absent after an early stop. */
  readonly baseline?: Risks;
  /** By rising price, each strictly better than the one before. The first costs nothing. */
  readonly plans: readonly RiskPlan[];
}

/**
 * Plans are compared by their risks, sorted from the highest. Those that the question deploys are taken as bought.
 * @param goals One model for each goal, with that as its top.
 */
export function defendGoals(
  goals: readonly Model[],
  question: Question & { readonly maxPrice?: Rational },
): RiskPlans {
  const budget = new Budget(question.limits);
  const onOffer = onOfferFor(goals[0], question);
  const plans: RiskPlan[] = [];
  let [baseline, assumptions]: [Risks | undefined, Polyhedron] = [undefined, Polyhedron.universe];
  const stopped = untilStopped(budget, () => {
    const problems = goals.map((goal) => problemAtTop(goal, question));
    ({ assumptions } = problems[0]);
    const threats = problems.map((problem) => new Threats(new Engine(problem, budget), onOffer));
    for (const { isOn, risks } of improvements(threats, new Prices(onOffer, question.maxPrice), budget)) {
      const bought = onOffer.filter((_, index) => isOn(index));
      for (const { model } of problems) checkUncertainBlocks(model, bought);
      const plan = {
        deploy: bought.map(({ name }) => name),
        price: priceOf(bought),
        risks: new Map(goals.map(({ top }, goal) => [top, risks[goal]])),
      };
      baseline ??= plan.risks;
      if (plans.at(-1)?.price.equals(plan.price)) plans.pop();
      plans.push(plan);
    }
  });
  return { assumptions, baseline, plans, ...(stopped && { stopped }) };
}

/** The plans that have the deployed defenses and lack the barred ones. None that is better weighs less than `bound`. */
interface Branch {
  readonly states: Uint8Array;
  readonly weight: bigint;
  readonly bound: bigint;
}

/**
 * Again and again, the lowest-priced plan that beats the last. A branch is judged by the threats seen so far, and only
 * a plan that beats the last against those is put to the engine.
 */
function* improvements(
  goals: readonly Threats[],
  prices: Prices,
  budget: Budget,
): Generator<{ isOn: IsOn; risks: number[] }, void> {
  const { weights } = prices;
  const bounds = new KnownAttacks(weights.map((weight) => Math.min(Number(weight), Number.MAX_SAFE_INTEGER)));
  const open = new Queue<Branch>(
    [{ states: new Uint8Array(weights.length), weight: 0n, bound: 0n }],
    byBound,
  );
  let toBeat = goals.map(() => Infinity);
  const isBetter = (risks: readonly number[]): boolean => {
    const sorted = fromHighest(risks);
    const first = sorted.findIndex((risk, at) => risk !== toBeat[at]);
    return first >= 0 && sorted[first] < toBeat[first];
  };

  for (let branch; (branch = open.pop()) && prices.affords(branch.bound);) {
    const { states, weight } = branch;
    budget.tick(goals.reduce((sum, { known }) => sum + (known.length >> 2), 5));
    const isOn: IsOn = (index) => states[index] === DEPLOYED;
    const floors = goals.map((goal) => goal.leastRisk(isOn, (index) => states[index] !== BARRED));
    if (!isBetter(floors)) continue;
    const risks = goals.map((goal) => goal.leastRisk(isOn));
    if (isBetter(risks)) {
      const holds = goals.every((goal, at) => {
        risks[at] = goal.trueRisk(isOn);
        return isBetter(risks);
      });
      if (holds) {
        toBeat = fromHighest(risks);
        yield { isOn, risks };
      }
      open.push(branch);
      continue;
    }

    const openCutters = ({ cutters }: Threat): number[] => cutters.filter((index) => states[index] === OPEN);
    /** For each threat whose risk passes a test, the cutters that are still open. The fewest come first. */
    const cuttersOf = (test: (risk: number, goal: number) => boolean): number[][] =>
      goals
        .flatMap((goal, at) => goal.known.filter((threat) => test(goal.riskOf(threat, isOn), at)))
        .map(openCutters)
        .sort((a, b) => a.length - b.length);
    const tooHigh = floors.map((floor, at) => {
      const higher = [...new Set(goals[at].known.map((threat) => goals[at].riskOf(threat, isOn)))];
      return Math.min(...higher.filter((risk) => risk > floor && !isBetter(floors.with(at, risk))));
    });
    const standing = cuttersOf((risk, goal) => risk >= tooHigh[goal]);
    const bound =
      weight +
      bounds.leastToCut(standing.map((cutters) => ({ cutters, gains: cutters.map(() => 1), lack: 1 })));
    if (bound > branch.bound) {
      open.push({ states, weight, bound });
      continue;
    }

    // Where no one threat has to be cut, the highest that can be is either cut or left.
    const highest = Math.max(...risks.filter((risk, goal) => risk > floors[goal]));
    const [cutters] =
      standing.length > 0 ? standing : cuttersOf((risk, goal) => risk === highest && risk > floors[goal]);
    const rest = states.slice();
    for (const index of cutters) {
      const more = weight + weights[index];
      open.push({
        states: rest.with(index, DEPLOYED),
        weight: more,
        bound: more > branch.bound ? more : branch.bound,
      });
      rest[index] = BARRED;
    }
    if (standing.length === 0) open.push({ ...branch, states: rest });
  }
}

function fromHighest(risks: readonly number[]): number[] {
  return risks.toSorted((a, b) => b - a);
}
