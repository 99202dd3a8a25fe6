// What the attacker can do before and after a recommendation, measure by measure.
import type { Figure, Outcome, Recommended } from '../../analysis';
import type { Change } from '../../drawing/recommendation/data';
import { compareExtended, type Extended } from '../../geometry';
import { COST, DAMAGE, type Measured, TIME, wantsLow } from '../../model';
import { wordFigure, wordTime } from '../risk/wording';
import { wordNumber } from '../wording';

const NOT_KNOWN = 'not known';
/** Two exact probabilities that are closer than this share of either differ by rounding alone. */
const ROUNDING = 1e-9;

export interface Comparison extends Change {
  /** Set when it gets worse, and that is a harm. */
  readonly warning?: string;
}

export function comparisons(recommended: Recommended, measured: Measured): Comparison[] {
  const { before, after, basis, noScenarios } = recommended;
  const rows = noScenarios
    ? []
    : measured.measures.map((measure) => compared(measure, measured, before, after));
  if (basis && before.figure) {
    const [was, is] = wordFigures(before.figure, after?.figure);
    const trend = after?.figure ? figureTrend(before.figure, after.figure) : 'unknown';
    const warning = trend === 'worse' ? `It makes the top likelier: ${is}, up from ${was}.` : undefined;
    rows.push({
      label: `Probability ${wordTime(basis.time)}`,
      before: was,
      after: is ?? null,
      trend,
      warning,
    });
  }
  return rows;
}

/** With three digits, or as many more as tell them apart. */
export function wordFigures(before: Figure, after?: Figure): [string, string | undefined] {
  const differ = after && figureTrend(before, after) !== 'same';
  const digits =
    [3, 6, 9].find((each) => !differ || wordFigure(before, each) !== wordFigure(after, each)) ?? 3;
  return [wordFigure(before, digits), after && wordFigure(after, digits)];
}

export function isMoreDamaging({ before, after }: Recommended): boolean {
  return after !== undefined && trendOf(DAMAGE, valueOf(DAMAGE, before), valueOf(DAMAGE, after)) === 'worse';
}

function compared(measure: string, { cost }: Measured, before: Outcome, after?: Outcome): Comparison {
  const values = [before, after].map((outcome) => outcome && valueOf(measure, outcome));
  const [was, is] = values.map((value) =>
    value === undefined ? NOT_KNOWN : value ? wordNumber(value) : 'no attack',
  );
  const trend = trendOf(measure, values[0], values[1]);
  const warnings = new Map([
    [COST, `It makes the cheapest attack cheaper: ${is}, down from ${was}.`],
    [TIME, `It makes the fastest attack faster: ${is}, down from ${was}.`],
    [DAMAGE, `It pushes the attacker to a more damaging attack: ${is}, up from ${was}.`],
  ]);
  const name = measure[0].toUpperCase() + measure.slice(1);
  const attack = measure === TIME ? 'fastest' : cost ? 'cheapest' : 'worst';
  return {
    label: `${warnings.has(measure) ? name : measure} of the ${attack} attack`,
    before: was,
    after: after ? is : null,
    trend,
    warning: trend === 'worse' ? warnings.get(measure) : undefined,
  };
}

/** Null is no attack, and undefined is not known. */
function valueOf(measure: string, { cheapest, fastest, attack }: Outcome): Extended | null | undefined {
  if (measure === COST || cheapest === null) return cheapest;
  return measure === TIME ? fastest : attack?.weights.get(measure);
}

function trendOf(measure: string, before?: Extended | null, after?: Extended | null): Change['trend'] {
  if (before === undefined || after === undefined) return 'unknown';
  if (!before || !after) return before === after ? 'same' : after ? 'worse' : 'better';
  const rise = compareExtended(after, before);
  return rise === 0 ? 'same' : rise > 0 === wantsLow(measure) ? 'better' : 'worse';
}

function figureTrend(before: Figure, after: Figure): Change['trend'] {
  // Over the orders in which dependencies act, the worst one counts, as it does in the choice.
  const [[wasLow, wasHigh], [isLow, isHigh]] = [before, after].map(({ method, probability, range }) =>
    method === 'exact' || method === 'order' ? [probability, probability] : range,
  );
  if (isHigh < wasLow * (1 - ROUNDING)) return 'better';
  if (isLow > wasHigh * (1 + ROUNDING)) return 'worse';
  return wasLow === wasHigh && isLow === isHigh ? 'same' : 'unknown';
}
