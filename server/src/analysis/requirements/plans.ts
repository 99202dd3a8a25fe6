// The defenses of lowest price under which all requirements hold.
import { remembered } from '../../common';
import { type Rational, ZERO } from '../../geometry';
import {
  type AttackClaim,
  Budget,
  countdown,
  type Defense,
  deployedIn,
  isUpperBound,
  type Model,
  type NodeId,
  priceOf,
  relevantNodes,
  type Requirement,
  Stopped,
  type StopReason,
  touchedBy,
  untilStopped,
} from '../../model';
import { cuttingSets, Prices } from '../defenses/cutting';
import { Influence } from '../defenses/influence';
import { DEPLOYED } from '../defenses/known-attacks';
import { withoutNeedless } from '../defenses/needless';
import { onOfferFor } from '../defenses/on-offer';
import { problemAtTop } from '../problem';
import { type ChanceQuestion, orRefusal } from '../question';
import { canBackfire, riskAdvice } from '../risk/defenses';
import { aboutScenarios, amongBreaches } from './attacks';
import { Breaches, isReversed } from './breaches';
import { aboutChances, anyStudy } from './chances';
import { judge, questionFor } from './judge';
import { compareFigure, isStop, type Verdict } from './judgement';

export interface RequirementPlans {
  /** Absent where no set of defenses within the budget is shown to do. */
  readonly plan?: { readonly deploy: readonly string[]; readonly price: Rational };
  /** Where there is no plan: those that no set meets even one at a time. */
  readonly hopeless: readonly Requirement[];
  /** Those that had no verdict under some set that was passed over, which may thus have done. */
  readonly undecided: readonly Requirement[];
  readonly stopped?: StopReason;
}

/** A requirement, and the model with its node as the top. */
export interface Subject {
  readonly requirement: Requirement;
  readonly model: Model;
}

/** A requirement holds under no set that has all of `given` and none of `cutters`. Defenses go by their places. */
interface Reason {
  readonly given: readonly number[];
  readonly cutters: readonly number[];
}

/** Of the time that is left once there is a plan, for dropping the free defenses that it does not need. */
const SHARE_FOR_NEEDLESS = 1 / 20;

/** Those that the question deploys are taken as bought. */
export function defendRequirements(
  model: Model,
  subjects: readonly Subject[],
  question: ChanceQuestion & { readonly maxPrice?: Rational },
): RequirementPlans {
  const budget = new Budget(question.limits);
  const left = countdown(question.limits);
  const onOffer = onOfferFor(model, question);
  const inPlace = deployedIn(model, question.deploy);
  const under = (bought: readonly number[]): ChanceQuestion => ({
    ...question,
    deploy: [...inPlace, ...bought.map((index) => onOffer[index].name)],
    limits: left(),
  });
  const cheapestFor = (checks: readonly Check[]): readonly number[] | undefined => {
    // The cheapest set for one requirement is the answer if it meets the others too.
    for (const check of checks) {
      const own = check.cheapestAlone;
      if (own === null) return undefined;
      if (own && checks.every((each) => !each.against(own))) return own;
    }
    for (const { states, known } of cuttingSets(new Prices(onOffer, question.maxPrice), budget)) {
      const bought = [...onOffer.keys()].filter((index) => states[index] === DEPLOYED);
      const reasons = checks.flatMap((check) => check.against(bought) ?? []);
      if (reasons.length === 0) return bought;
      for (const { given, cutters } of reasons)
        known.add(
          ZERO,
          cutters.map((index) => ({ index })),
          given,
          states,
        );
    }
    return undefined;
  };

  const checks: Check[] = [];
  const hopeless: Requirement[] = [];
  let found: readonly number[] | undefined;
  const stopped = untilStopped(budget, () => {
    checks.push(...subjects.map((subject) => new Check(subject, onOffer, under, budget)));
    found = cheapestFor(checks);
  });
  // A plan by probability has each free defense that lowers the figure, also where the bound is met without it.
  const spare = countdown(left(SHARE_FOR_NEEDLESS));
  const suffices = (rest: readonly number[]): boolean =>
    spare().seconds > 0 && checks.every((check) => check.verdictUnder(rest) === 'holds');
  untilStopped(budget, () => {
    for (const rest of withoutNeedless(onOffer, found ?? [], suffices)) found = rest;
  });
  const bought = found?.map((index) => onOffer[index]);
  const plan = bought && { deploy: bought.map(({ name }) => name), price: priceOf(bought) };
  if (!plan && !stopped)
    untilStopped(budget, () => {
      for (const check of checks) if (!cheapestFor([check])) hopeless.push(check.requirement);
    });
  const undecided = checks.filter((check) => check.wasUnknown).map((check) => check.requirement);
  return { plan, hopeless: hopeless.filter((each) => !undecided.includes(each)), undecided, stopped };
}

/** Judges one requirement under sets of defenses, and says which other sets need not be tried. */
class Check {
  readonly requirement: Requirement;
  wasUnknown = false;
  private readonly model: Model;
  /** The defenses that can affect its node. */
  private readonly relevant: readonly number[];
  /** Of a bound on attacks, where an attack that a defense leaves alone stays a breach. */
  private readonly influence?: Influence;
  /** Of an upper bound on a probability: whether no defense can raise the figure. */
  private readonly isMonotone: boolean = false;
  private cachedAlone?: { readonly set?: readonly number[] | null };
  private readonly reasons = new Map<string, Reason | undefined>();

  constructor(
    { requirement, model }: Subject,
    private readonly onOffer: readonly Defense[],
    private readonly under: (bought: readonly number[]) => ChanceQuestion,
    budget: Budget,
  ) {
    [this.requirement, this.model] = [requirement, model];
    const [{ claim }, question] = [requirement, questionFor(requirement, under([]))];
    const touching = (nodes: readonly NodeId[]): number[] => {
      const own = new Set(nodes);
      return [...onOffer.keys()].filter((index) => touchedBy(onOffer[index]).some((id) => own.has(id)));
    };
    if (claim.kind === 'chance') {
      const study = orRefusal(() => anyStudy(model, claim, question));
      const isRefused = study instanceof Error;
      this.relevant = isRefused ? [] : touching(study.structure.wiring.nodes);
      this.isMonotone =
        !isRefused &&
        isUpperBound(claim) &&
        this.relevant.every((index) => !onOffer[index].effects.some((effect) => canBackfire(study, effect)));
      return;
    }
    const problem = orRefusal(() => problemAtTop(model, aboutScenarios(model, claim, question)));
    this.relevant = problem instanceof Error ? [] : touching(relevantNodes(model));
    if (problem instanceof Error || isReversed(model, claim)) return;
    const { engine, order } = new Breaches(problem, claim, budget);
    this.influence = new Influence(engine, onOffer, order);
  }

  /**
   * Of an upper bound on a probability: the cheapest set that meets it, from the plans by probability. Null where none
   * does, and undefined where those plans do not tell. Throws `Stopped`.
   */
  get cheapestAlone(): readonly number[] | null | undefined {
    return (this.cachedAlone ??= { set: this.findAlone() }).set;
  }

  private findAlone(): readonly number[] | null | undefined {
    const { model, requirement, onOffer } = this;
    const { claim } = requirement;
    if (claim.kind !== 'chance' || !isUpperBound(claim)) return undefined;
    if (!this.against([])) return [];
    const question = questionFor(requirement, this.under([]));
    const advice = orRefusal(() => riskAdvice(model, aboutChances(model, claim, question)));
    if (advice instanceof Error || !advice.complete || advice.method !== 'exact') return undefined;
    const plan = advice.plans.find(({ probability }) => {
      const figure = {
        probability,
        range: [probability, probability],
        method: 'exact',
        complete: true,
      } as const;
      return compareFigure(figure, claim).verdict !== 'fails';
    });
    return plan ? plan.deploy.map((name) => onOffer.findIndex((each) => each.name === name)) : null;
  }

  /** Undefined where it holds. Throws `Stopped`. */
  against(all: readonly number[]): Reason | undefined {
    const bought = this.relevant.filter((index) => all.includes(index));
    return remembered(this.reasons, bought.join(), () => this.find(bought));
  }

  private find(bought: readonly number[]): Reason | undefined {
    const verdict = this.verdictUnder(bought);
    if (verdict === 'holds') return undefined;
    const others = (set: readonly number[]): number[] =>
      this.relevant.filter((index) => !set.includes(index));
    if (verdict === 'unknown') this.wasUnknown = true;
    else if (this.isMonotone) return { given: [], cutters: others(this.widened(bought)) };
    else if (this.influence) return this.fromBreach(this.influence, bought);
    return { given: bought, cutters: others(bought) };
  }

  /** Throws `Stopped`. */
  verdictUnder(bought: readonly number[]): Verdict {
    const { verdict, why } = judge(this.model, this.requirement, this.under(bought));
    if (isStop(why)) throw new Stopped(why);
    return verdict;
  }

  /** Adds defenses as long as it still fails. A plan needs one of the rest, so the fewer those are, the better. */
  private widened(bought: readonly number[]): readonly number[] {
    const fails = (set: readonly number[]): boolean => !['holds', 'unknown'].includes(this.verdictUnder(set));
    if (fails(this.relevant)) return this.relevant;
    return this.relevant.reduce(
      (set, index) => (!set.includes(index) && fails([...set, index]) ? [...set, index] : set),
      bought,
    );
  }

  private fromBreach(influence: Influence, bought: readonly number[]): Reason {
    const { model, requirement } = this;
    const claim = requirement.claim as AttackClaim;
    const cutters = amongBreaches(model, claim, questionFor(requirement, this.under(bought)), (breaches) =>
      influence.cuttersOf(breaches.engine.best(breaches.order)!),
    );
    return {
      given: influence.mayOpen.filter((index) => bought.includes(index)),
      cutters: cutters.map(({ index }) => index).filter((index) => !bought.includes(index)),
    };
  }
}
