// The likeliest attempt for each cost, where the attacker has a budget.
import { Linear, type Rational, sign, ZERO } from '../../geometry';
import { hasType, type Model, type NodeId, type StopReason, untilStopped, withBlocked } from '../../model';
import { type ChanceQuestion, RefusalError } from '../question';
import { type Allowance, allowanceOf } from './allowance';
import type { AttackerChoice, RiskFront } from './answers';
import type { Market, Offer, Purchase } from './buying/market';
import { bestPurchases } from './buying/purchases';
import { Arena, type Given, type Picker, type PricedChoice, type TimingTrial } from './choices/arena';
import { Attacker, type Best } from './choices/attacker';
import { skipping, together } from './choices/freedom';
import { FigureComparison, marketOf } from './comparison';
import { Study } from './study';

/** The best that a price buys. What it is made of is worked out when asked for, as most callers read one of thousands. */
interface Buy {
  readonly price: Rational;
  readonly probability: number;
  choice(): AttackerChoice;
  best(): Best;
}

/** Thrown where the best attempt in an arena depends on the steps around it, so that it cannot be searched alone. */
class Entangled extends Error {}

/** Compares the attempts within a budget, each with its best durations and parameter values. */
export class Attempts {
  private readonly attacker: Attacker;
  private whole?: Arena;

  /** @param allowance There is no limit when it is absent. */
  constructor(
    private readonly study: Study,
    private readonly allowance: Allowance | undefined,
    private readonly unseen: FigureComparison['unseen'],
    readonly comparison = new FigureComparison(study, unseen),
  ) {
    this.attacker = new Attacker(study, study.pricedFreedom());
    const unpriced = study.steps.find((step) => study.leastCostOf(step)?.lt(0) !== false);
    if (unpriced === undefined) return;
    const { name, origin } = study.model.nodes[unpriced];
    throw new RefusalError(`The cost of "${name}" can be negative, so attempts cannot be priced.`, origin);
  }

  /**
   * The best attempt for each cost within the budget. Throws `Stopped`.
   * @param onStop As that of a market.
   */
  front(given: Given, onStop?: Market['onStop']): Buy[] {
    const { study, attacker } = this;
    const { top } = study.model;
    try {
      return this.frontOver(
        attacker.arenasIn(top, given.time, [...attacker.freedom.open.keys()]),
        given,
        onStop,
      );
    } catch (error) {
      if (!(error instanceof Entangled)) throw error;
      return this.frontOver([(this.whole ??= new Arena(study, attacker.freedom, top, 1))], given, onStop);
    }
  }

  private frontOver(arenas: readonly Arena[], given: Given, onStop: Market['onStop']): Buy[] {
    const { study, attacker, comparison, allowance } = this;
    const { freedom } = attacker;
    const inside = new Set(arenas.flatMap(({ ids }) => ids));
    const steps = study.steps.filter((step) => !inside.has(step));
    const offers = this.offersAmong(steps, given, (step) => freedom.costOf(step).constant);
    // The rows of the arenas are numbered on from the offers.
    const rows: [Arena, PricedChoice][] = [];
    const frontOf = (arena: Arena): Purchase[] =>
      attacker
        .searched(arena, given, () => this.search(arena, given))
        .map((row) => ({
          price: row.price,
          probability: comparison.valueOf(row.figure),
          bought: [offers.length + rows.push([arena, row]) - 1],
        }));
    const base = together(freedom.settled, skipping(given.withheld));
    const entangled = study.structure.above(arenas.map(({ root }) => root));
    const purchases = bestPurchases({
      ...marketOf(study, withBlocked(study.model, given.blocked), given.time, base),
      buyer: 'attacker',
      offers,
      onStop,
      arenas: new Map(arenas.map((arena) => [arena.root, frontOf(arena)])),
      maxPrice: allowance?.limit,
      variantOf: (bought) => ({
        study,
        choice: together(base, unbought(offers, bought)),
        blocked: given.blocked,
      }),
      probability: (module, time, bought) => {
        if (entangled.has(module)) throw new Entangled();
        const chances = study.under(together(base, unbought(offers, bought)), study.chances(module));
        return comparison.valueOf(study.figureOf(chances.with({ blocked: given.blocked }), time));
      },
    });
    return purchases
      .filter(({ price }) => !allowance?.isStrict || price.lt(allowance.limit))
      .map((purchase) => {
        const picked = (): Map<Arena, PricedChoice> =>
          new Map(purchase.bought.filter((at) => at >= offers.length).map((at) => rows[at - offers.length]));
        const outside = (): AttackerChoice => unbought(offers, purchase.bought);
        return {
          price: purchase.price,
          probability: purchase.probability,
          choice: () =>
            together(freedom.settled, outside(), ...[...picked().values()].map((row) => row.choice)),
          best: () => attacker.joined(study.model.top, given, outside(), picked()),
        };
      });
  }

  private search(arena: Arena, given: Given): PricedChoice[] {
    const { study, allowance } = this;
    const { freedom, root } = arena;
    const steps = study.steps.filter((step) => arena.ids.includes(step));
    // The figures of the settings that are not chosen do not make the answer less certain.
    const comparison = new FigureComparison(study, this.unseen);
    const pick: Picker = ({ model, isCeiling, timing, priceOf, figureOf }: TimingTrial) => {
      const offers = this.offersAmong(steps, given, priceOf, isCeiling);
      const choiceOf = (bought: readonly number[]): AttackerChoice =>
        together(timing, unbought(offers, bought));
      const base = together(freedom.settled, skipping(given.withheld), timing);
      return bestPurchases({
        ...marketOf(study, { ...withBlocked(model, given.blocked), top: root }, given.time, base),
        buyer: 'attacker',
        offers,
        // The relaxation of a PAND looks like an AND, but its figure is less than the product of its inputs'.
        arenas: new Map(hasType(study.model.nodes[root], 'pand') ? [[root, undefined]] : []),
        maxPrice: allowance?.limit,
        probability: (module, time, bought) => comparison.valueOf(figureOf(module, time, choiceOf(bought))),
      }).map(({ price, bought }) => ({
        price,
        choice: choiceOf(bought),
        figure: figureOf(root, given.time, choiceOf(bought)),
      }));
    };
    const prices = study.steps.map((step) => freedom.costOf(step));
    const bearing = prices.filter(({ isConstant }, at) => isConstant || steps.includes(study.steps[at]));
    return arena.search(given, pick, [...bearing, Linear.of(allowance?.limit ?? ZERO)]);
  }

  /** A step that is free and can only help is in every attempt, and one that can only hurt is in none. */
  private offersAmong(
    steps: readonly NodeId[],
    { withheld }: Given,
    priceOf: TimingTrial['priceOf'],
    allHelp = false,
  ): Offer[] {
    const { doubtful, settled } = this.attacker.freedom;
    const absent = new Set([...settled.skipped, ...withheld]);
    return steps
      .filter((step) => !absent.has(step))
      .map((step) => ({ price: priceOf(step), nodes: [step], canBackfire: !allHelp && doubtful.has(step) }))
      .filter(({ price, canBackfire }) => sign(price) > 0 || canBackfire);
  }
}

/** The best attempt for each cost. */
export function riskFront(model: Model, question: ChanceQuestion = {}): RiskFront {
  const study = new Study(model, question);
  const attempts = new Attempts(study, allowanceOf(study), 'nothing');
  study.chances();
  let buys: Buy[] = [];
  let cut: StopReason | undefined;
  const stopped =
    untilStopped(study.budget, () => (buys = attempts.front(study.given, (reason) => (cut = reason)))) ?? cut;
  const { method, complete } = attempts.comparison;
  return {
    ...study.answer([{ complete: complete && !stopped, stopped }]),
    ...(stopped && buys.some(({ probability }) => probability > 0) && { isPartialList: true }),
    method,
    points: buys
      .filter(({ probability }) => probability > 0)
      .map((buy) => {
        const choice = buy.choice();
        const { steps } = study.attemptOf(choice);
        return { cost: buy.price, steps, probability: buy.probability, choice: study.told(choice, true) };
      }),
  };
}

function unbought(offers: readonly Offer[], bought: readonly number[]): AttackerChoice {
  const taken = new Set(bought);
  return skipping(offers.flatMap(({ nodes }, at) => (taken.has(at) ? [] : nodes)));
}
