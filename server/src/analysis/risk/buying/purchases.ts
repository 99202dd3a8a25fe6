import { commonDenominator, numerator, rational, type Rational } from '../../../geometry';
import type { NodeId } from '../../../model';
import type { Time } from '../../question';
import { BooleanModule } from './boolean';
import type { Market, Purchase } from './market';
import { Combiner, free, offersIn, type Options } from './options';
import { Parts } from './parts';
import { bestSubsets } from './subsets';
import { TimedTree } from './timed';

/**
 * The best purchase for each price, by rising price, each strictly better than the one before. The first is free.
 * @param outcome Takes the place of the top's probability. It tells nothing of modules, so subsets are tried.
 */
export function bestPurchases(market: Market, outcome?: (bought: readonly number[]) => number): Purchase[] {
  const buying = new Buying(market);
  const options = outcome ? buying.searched(market.model.top, outcome) : buying.bottomUp();
  return options.map((option) => ({
    price: rational(option.price, buying.unit),
    probability: Math.min(option.chances[0], 1),
    // Most callers read one purchase of thousands.
    get bought() {
      return offersIn(option);
    },
  }));
}

class Buying {
  /** Prices are counted in parts of 1 of this size, so that they add up fast. */
  readonly unit: bigint;
  private readonly parts: Parts;
  private readonly combiner: Combiner;

  constructor(private readonly market: Market) {
    const { offers, buyer, maxPrice, budget } = market;
    const known = [...(market.arenas?.values() ?? [])].flatMap((purchases) => purchases ?? []);
    this.unit = commonDenominator([...offers, ...known].map(({ price }) => price));
    this.parts = new Parts(market);
    this.combiner = new Combiner(buyer, maxPrice && this.inUnits(maxPrice), budget);
  }

  /** Under Boolean gates, only a module's best options can be part of a best option above it. */
  bottomUp(): Options {
    const { market, parts, combiner } = this;
    const solved = new Map<NodeId, Options>();
    const visits: { module: NodeId; time: Time; isBoolean?: boolean }[] = [
      { module: market.model.top, time: market.time },
    ];
    for (const visit of visits) {
      if (parts.offerAt(visit.module) !== undefined) continue;
      const { own, children } = parts.modules.contentsOf(visit.module);
      const isBoolean = own.every((id) => parts.passes(id, visit.time));
      if (!parts.hasOffers(visit.module) && (children.length > 0 || !isBoolean)) continue;
      if (!isBoolean && !parts.isUntimed(visit.module, visit.time)) continue;
      Object.assign(visit, { isBoolean: true, time: isBoolean ? visit.time : 'inf' });
      for (const child of children) visits.push({ module: child, time: visit.time });
    }
    for (const { module, time, isBoolean } of visits.reverse()) {
      const options = isBoolean
        ? new BooleanModule(market, parts, combiner).solve(module, time, solved)
        : undefined;
      solved.set(module, options ?? this.asAWhole(module, time));
    }
    return solved.get(market.model.top)!;
  }

  searched(module: NodeId, outcome: (bought: readonly number[]) => number): Options {
    const offers = this.parts.below(module).flatMap((id) => this.parts.offerAt(id) ?? []);
    const prices = new Map(offers.map((offer) => [offer, this.inUnits(this.market.offers[offer].price)]));
    return bestSubsets(
      this.combiner,
      prices,
      outcome,
      offers.every((offer) => !this.market.offers[offer].canBackfire),
    );
  }

  private asAWhole(module: NodeId, time: Time): Options {
    const { market, parts, combiner } = this;
    const offer = parts.offerAt(module);
    if (offer !== undefined) return this.guard(offer);
    const known = market.arenas?.get(module);
    if (known)
      return combiner.shortlist(
        known.map(({ price, probability, bought }) => ({
          price: this.inUnits(price),
          chances: [probability],
          bought: bought[0],
        })),
      );
    if (!parts.hasOffers(module)) return free(market.probability(module, time, []));
    if (time !== 'inf' && parts.isTimedTree(module))
      return new TimedTree(market, parts, combiner, time).solve(module, (each) => this.guard(each));
    return this.searched(module, (bought) => market.probability(module, time, bought));
  }

  /** The chance that an offer lets its nodes succeed: 1 for a step that is bought, or a defense that is not. */
  private guard(offer: number): Options {
    const lets = Number(this.market.buyer === 'attacker');
    const price = this.inUnits(this.market.offers[offer].price);
    return this.combiner.shortlist([...free(1 - lets), { price, chances: [lets], bought: offer }]);
  }

  private inUnits(price: Rational): bigint {
    return numerator(price.mul(this.unit).floor());
  }
}
