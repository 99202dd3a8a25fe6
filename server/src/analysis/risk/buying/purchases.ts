import { rational } from '../../../geometry';
import { Budget, type NodeId, Stopped, untilStopped } from '../../../model';
import type { Time } from '../../question';
import { booleanOptions } from './boolean';
import { curveOptions } from './curves';
import type { Market, Purchase } from './market';
import { Combiner, free, INTEGRAL_NOISE, offersIn, type Options, Shortlist } from './options';
import { searchOverlaps } from './overlaps';
import { Parts } from './parts';
import { RandomTree } from './random-times';
import { type Reply, searchReplies } from './replies';
import { searchSubsets } from './subsets';
import { TooMuchSharing } from './tables';
import { TimedModule } from './timed';

/** After a stop, what was found is put together within so long, from so many options for each part. */
const GRACE_SECONDS = 1;
const HASTY_OPTIONS = 12;

/** The sets of so few offers are tried on the whole model sooner than it is taken apart. */
const FEW_OFFERS = 2;

interface Visit {
  readonly module: NodeId;
  time: Time;
  isBoolean?: boolean;
}

/**
 * The best purchase for each price, by rising price, each strictly better than the one before. The first is free.
 * @param replyTo Takes the place of the top's probability. It tells nothing of modules, so sets of offers are tried.
 */
export function bestPurchases(market: Market, replyTo?: (bought: readonly number[]) => Reply): Purchase[] {
  const buying = new Buying(market);
  const solve = (): Options =>
    replyTo ? buying.against(replyTo) : market.isWhole ? buying.whole() : buying.bottomUp();
  let options: Options = [];
  try {
    options = solve();
  } catch (error) {
    if (!(error instanceof Stopped) || !market.onStop) throw error;
    market.onStop(error.reason);
    if (error.reason !== 'cancelled') untilStopped(buying.hurry(), () => (options = solve()));
  }
  return options.map((option) => ({
    price: rational(option.price, buying.parts.unit),
    probability: market.isWhole ? option.chances[0] : Math.min(option.chances[0], 1),
    // Most callers read one purchase of thousands.
    get bought() {
      return offersIn(option);
    },
  }));
}

class Buying {
  readonly parts: Parts;
  private combiner: Combiner;
  private readonly solved = new Map<NodeId, Options>();
  /** By module, the options that are known before its search has ended. */
  private readonly begun = new Map<NodeId, Options>();

  constructor(private readonly market: Market) {
    const { buyer, maxPrice, budget } = market;
    this.parts = new Parts(market);
    this.combiner = new Combiner(buyer, maxPrice && this.parts.inUnits(maxPrice), budget);
  }

  /** From now on no search is taken up again, and long lists are thinned. Gives the budget for the rest. */
  hurry(): Budget {
    const budget = new Budget({ seconds: GRACE_SECONDS });
    this.combiner = new Combiner(this.market.buyer, this.combiner.maxPrice, budget, HASTY_OPTIONS);
    return budget;
  }

  /** Under Boolean gates, only a module's best options can be part of a best option above it. */
  bottomUp(): Options {
    const { market, parts, solved } = this;
    const visits: Visit[] = [{ module: market.model.top, time: market.time }];
    for (const visit of visits) {
      if (parts.offerAt(visit.module) !== undefined) continue;
      const { own, children } = parts.modules.contentsOf(visit.module);
      const isBoolean = own.every((id) => parts.passes(id, visit.time));
      if (!parts.hasOffers(visit.module) && (children.length > 0 || !isBoolean)) continue;
      if (!isBoolean && !parts.isUntimed(visit.module, visit.time)) continue;
      Object.assign(visit, { isBoolean: true, time: isBoolean ? visit.time : 'inf' });
      for (const child of children) visits.push({ module: child, time: visit.time });
    }
    // No probability can be asked for after a stop.
    for (const { module, time, isBoolean } of market.onStop && !this.combiner.isHurried ? visits : []) {
      const isWhole = !isBoolean && !(parts.hasOffers(module) && parts.isPlain(module));
      if (isWhole && !market.arenas?.get(module))
        this.begun.set(module, free(market.probability(module, time, [])));
    }
    for (const visit of visits.reverse())
      if (!solved.has(visit.module)) solved.set(visit.module, this.byTables(visit) ?? this.asAWhole(visit));
    return solved.get(market.model.top)!;
  }

  whole(): Options {
    const { market } = this;
    const { top } = market.model;
    const probability = (bought: readonly number[]): number => market.probability(top, market.time, bought);
    return this.searched(top, (prices, isMonotone, list) => {
      const hasMany = prices.size > FEW_OFFERS;
      // So that a stop leaves at least the purchase of nothing.
      if (hasMany) list.add(free(probability([]))[0]);
      const options = hasMany && curveOptions(market, this.combiner, prices);
      if (options) for (const option of options) list.add(option);
      else searchSubsets(this.combiner, prices, probability, isMonotone, list);
    });
  }

  against(replyTo: (bought: readonly number[]) => Reply): Options {
    const { top } = this.market.model;
    return this.searched(top, (prices, isMonotone, list) => {
      if (isMonotone) searchReplies(this.combiner, prices, replyTo, list);
      else searchSubsets(this.combiner, prices, (bought) => replyTo(bought).probability, false, list);
    });
  }

  private byTables({ module, time, isBoolean }: Visit): Options | undefined {
    const { market, parts, combiner } = this;
    if (parts.offerAt(module) !== undefined) return parts.optionsOf(module, combiner);
    if (this.begun.has(module) && this.combiner.isHurried) return this.begun.get(module);
    try {
      if (isBoolean) return booleanOptions(market, parts, combiner, module, time, this.solved);
      if (time === 'inf' || !parts.hasOffers(module) || !parts.isPlain(module)) return undefined;
      if (parts.hasFixedTimes(module)) return new TimedModule(market, parts, combiner, module, time).solve();
      return parts.isTree(module) ? new RandomTree(market, parts, combiner, module, time).solve() : undefined;
    } catch (error) {
      if (error instanceof TooMuchSharing) return undefined;
      throw error;
    }
  }

  private asAWhole({ module, time }: Visit): Options {
    const { market, parts, combiner } = this;
    const known = market.arenas?.get(module);
    if (known)
      return combiner.shortlist(
        known.map(({ price, probability, bought }) => ({
          price: parts.inUnits(price),
          chances: [probability],
          bought: bought[0],
        })),
      );
    if (!parts.hasOffers(module)) return free(market.probability(module, time, []));
    return this.searched(module, (prices, isMonotone, list) => {
      const isCountable =
        [...prices.values()].reduce((sum, price) => sum + price, 0n) <= Number.MAX_SAFE_INTEGER;
      if (market.buyer === 'defender' && isCountable && parts.sharesOnlyOffers(module, time))
        searchOverlaps(market, parts, combiner, module, time, list.options);
      else
        searchSubsets(
          combiner,
          prices,
          (bought) => market.probability(module, time, bought),
          isMonotone,
          list,
        );
    });
  }

  /** Runs a search among the offers of a module, and keeps what it finds even if it is stopped. */
  private searched(
    module: NodeId,
    search: (prices: ReadonlyMap<number, bigint>, isMonotone: boolean, list: Shortlist) => void,
  ): Options {
    const { market, parts, begun } = this;
    if (this.combiner.isHurried && begun.has(module)) return begun.get(module)!;
    const offers = parts.below(module).flatMap((id) => parts.offerAt(id) ?? []);
    const list = new Shortlist(
      market.buyer,
      this.combiner.budget,
      market.isWhole ? INTEGRAL_NOISE : undefined,
    );
    try {
      search(
        new Map(offers.map((offer) => [offer, parts.priceOf(offer)])),
        offers.every((offer) => !market.offers[offer].canBackfire),
        list,
      );
    } finally {
      if (list.options.length > 0) begun.set(module, list.options);
    }
    return list.options;
  }
}
