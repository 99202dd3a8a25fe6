// What the attacker can do before and after a recommendation, measure by measure.
import type { Figure, Exposure, Recommended } from '../analysis';
import { compareExtended, type Extended } from '../geometry';
import {
  COST,
  type Measure,
  measuredBy,
  measureNamed,
  type Model,
  POTENTIAL,
  TIME,
  wantsLow,
} from '../model';

/** Two exact probabilities that are closer than this share of either differ by rounding alone. */
const ROUNDING = 1e-9;

/** For the defender. `unknown` is also for two probabilities whose ranges overlap. */
export type Trend = 'better' | 'worse' | 'same' | 'unknown';

/** Of a value, null is no attack and absent is not known. */
export interface Change {
  readonly measure: string;
  readonly before?: Extended | null;
  readonly after?: Extended | null;
  readonly trend: Trend;
}

export function changesOf(recommended: Recommended, model: Model): Change[] {
  // The potential stands for the single ratings.
  const isShown = (measure: string): boolean =>
    measure === recommended.aim || !model.ratings?.some(({ name }) => name === measure);
  return (recommended.noScenarios ? [] : measuredBy(model).measures.filter(isShown)).map((measure) => {
    const [before, after] = [recommended.before, recommended.after].map(
      (outcome) => outcome && valueOf(measure, recommended.aim, outcome),
    );
    return { measure, before, after, trend: measureTrend(measureNamed(model, measure), before, after) };
  });
}

function valueOf(
  measure: string,
  aim: string,
  { cheapest, fastest, potential, best, attack }: Exposure,
): Extended | null | undefined {
  if (measure === COST || cheapest === null) return cheapest;
  if (measure === aim && best !== undefined) return best;
  if (measure === POTENTIAL && potential) return potential;
  return measure === TIME ? fastest : measure === aim ? undefined : attack?.weights.get(measure);
}

function measureTrend(measure: Measure, before?: Extended | null, after?: Extended | null): Trend {
  if (before === undefined || after === undefined) return 'unknown';
  if (!before || !after) return before === after ? 'same' : after ? 'worse' : 'better';
  const rise = compareExtended(after, before);
  return rise === 0 ? 'same' : rise > 0 === wantsLow(measure) ? 'better' : 'worse';
}

export function figureTrend(before: Figure, after?: Figure): Trend {
  if (!after) return 'unknown';
  // Over the orders in which dependencies act, the worst one counts, as it does in the choice.
  const [[wasLow, wasHigh], [isLow, isHigh]] = [before, after].map(({ method, probability, range }) =>
    method === 'exact' || method === 'order' ? [probability, probability] : range,
  );
  if (isHigh < wasLow * (1 - ROUNDING)) return 'better';
  if (isLow > wasHigh * (1 + ROUNDING)) return 'worse';
  return wasLow === wasHigh && isLow === isHigh ? 'same' : 'unknown';
}
