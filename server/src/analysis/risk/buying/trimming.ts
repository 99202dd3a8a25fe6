// A search takes a free offer for what it gains in its own module, and none of that may reach the top.
import { untilStopped } from '../../../model';
import { withoutNeedless } from '../../defenses/needless';
import type { Market, Purchase } from './market';
import { INTEGRAL_NOISE, NOISE } from './options';

/**
 * The defender's purchases without the free offers that they do not need. Those that there is no work or time left
 * for stay as they are, so the last goes first: it is the one that is advised.
 * @param probabilityWith The top's, or undefined where it is not exact and so cannot show that an offer gains nothing.
 */
export function trimmed(
  { offers, budget, isWhole }: Market,
  purchases: readonly Purchase[],
  probabilityWith: (bought: readonly number[]) => number | undefined,
  work: number,
): Purchase[] {
  const result = [...purchases];
  const trim = (place: number): void => {
    const { price, probability, bought } = purchases[place];
    const whole = bought.some((offer) => offers[offer].price.equals(0)) ? probabilityWith(bought) : undefined;
    if (whole === undefined) return;
    const most = whole * (1 + (isWhole ? INTEGRAL_NOISE : NOISE));
    const suffices = (rest: readonly number[]): boolean => (probabilityWith(rest) ?? Infinity) <= most;
    for (const rest of withoutNeedless(offers, bought, suffices))
      result[place] = { price, probability, bought: rest };
  };
  untilStopped(budget, () => budget.strictAttempt(work, () => [...result.keys()].reverse().forEach(trim)));
  return result;
}
