// How the best attacks and the probability of one node have moved.
import { type BestTotals, compareTotals, openIn, orRefusal } from '../../analysis';
import { compareExtended, ONE, type Rational, toNumber } from '../../geometry';
import {
  COST,
  COST_MEASURE,
  isMixed,
  type Limits,
  type Measure,
  measuredBy,
  measureNamed,
  measureNames,
  type Model,
  quantityOf,
  RATE,
  type StopReason,
  TIME,
  totalOf,
  wantsLow,
} from '../../model';
import { askProbability } from '../../questions/probability';
import { factorBetween, times } from './conversion';
import {
  type AskedVersion,
  both,
  type ChanceReading,
  type Pair,
  type Reason,
  type Shift,
  type Tendency,
  topName,
  trendOf,
  unknown,
} from './shifts';

/** Two exact figures that are closer than this share differ by rounding alone. */
const ROUNDING = 1e-9;

/** The measures that either version has. The potential stands for the single ratings. */
function measuresIn(models: Pair<Model>): Measure[] {
  const all = models.flatMap((model) =>
    measuredBy(model)
      .measures.filter((name) => !model.ratings?.some((rating) => rating.name === name))
      .map((name) => [name, measureNamed(model, name)] as const),
  );
  return [...new Map(all).values()];
}

/** Where neither version measures anything, one shift says whether there is a scenario. */
export function totalShifts(versions: Pair<AskedVersion>, limits: Limits): Shift[] {
  const models = both(versions, ({ model }) => model);
  const [before, after] = models;
  const measured = measuresIn(models);
  const measures = measured.length > 0 ? measured : [COST_MEASURE];
  const kind = models.some(isMixed) ? 'attack' : undefined;
  const asked = both(versions, (version): AskedVersion =>
    version.question.kind === kind ? version : { ...version, question: { ...version.question, kind } },
  );
  const [wasOpen, isOpen] = both(versions, openIn);
  const open = isOpen.filter((name) => wasOpen.includes(name));
  const factorOf = (name: string): Rational | undefined =>
    factorBetween(before, after, quantityOf(after, name) ?? quantityOf(before, name));
  const obstacleTo = ({ name, direction }: Measure): Reason | undefined => {
    if (![totalOf(name), ...open].every(factorOf)) return 'units';
    const having = models.filter((model) => measureNames(model).includes(name));
    return having.some((model) => measureNamed(model, name).direction !== direction) ? 'measures' : undefined;
  };
  const comparable = measures.filter(
    (each) => !obstacleTo(each) && models.every((model) => measureNames(model).includes(each.name)),
  );
  const factors = new Map([totalOf(TIME), ...open].map((name) => [name, factorOf(name) ?? ONE]));
  const found = orRefusal(() => compareTotals(...asked, { measures, comparable, open, factors, limits }));
  return measures.map((measure, at): Shift => {
    const { name } = measure;
    const head = {
      subject: topName(after),
      ...(measured.length > 0
        ? ({ aspect: 'total', measure: name } as const)
        : ({ aspect: 'scenarios' } as const)),
    };
    if (found instanceof Error) return { ...head, ...unknown(found) };
    const totals = found.totals[at];
    const [was, is] = both([totals.before, totals.after], (total) =>
      total === undefined ? undefined : { total },
    );
    const obstacle = obstacleTo(measure);
    const tendency = obstacle
      ? unknown(obstacle)
      : totalTendency(measure, totals, factorOf(totalOf(name))!, found.stopped);
    const doubt = tendency.trend === 'worse' ? undefined : doubtAbout(name, models);
    return { ...head, before: was, after: is, ...(doubt ? unknown(doubt) : tendency) };
  });
}

function totalTendency(measure: Measure, totals: BestTotals, factor: Rational, stopped?: Reason): Tendency {
  const { before, after, worseAt, betterAt, isDone } = totals;
  if (before === undefined || after === undefined) return unknown(stopped);
  const rise =
    before && after
      ? compareExtended(after, times(before, factor)) * (wantsLow(measure) ? -1 : 1)
      : Number(after !== null) - Number(before !== null);
  if (rise > 0) return { trend: 'worse' };
  if (worseAt) return { trend: 'worse', reason: 'values', at: worseAt };
  if (!isDone) return unknown(stopped);
  return rise === 0 && betterAt
    ? { trend: 'better', reason: 'values', at: betterAt }
    : { trend: trendOf(rise) };
}

/** What can make a total look better with no attack any harder. */
function doubtAbout(measure: string, models: Pair<Model>): Reason | undefined {
  const [was, is] = both(models, (model) => measuredBy(model).measures.includes(measure));
  if (was && !is && measure !== COST && measure !== TIME) return 'unmeasured';
  const isWeight =
    measure === TIME || models.some(({ weights }) => weights.some(({ name }) => name === measure));
  return !isWeight && differInScales(models) ? 'scales' : undefined;
}

/** Whether a level that both versions have is worth other points. */
export function differInScales([before, after]: Pair<Model>): boolean {
  return (before.ratings ?? []).some(({ name, levels }) => {
    const others = after.ratings?.find((rating) => rating.name === name)?.levels;
    return [...levels].some(([level, points]) => others?.get(level)?.equals(points) === false);
  });
}

export function chanceShifts(versions: Pair<AskedVersion>, limits: Pair<() => Limits>): Shift[] {
  const models = both(versions, ({ model }) => model);
  const subject = topName(models[1]);
  const answers = both(versions, ({ model, question }, side) =>
    measuredBy(model).probability
      ? orRefusal(() => askProbability(model, { ...question, limits: limits[side]() }))
      : undefined,
  );
  const known = both(answers, (answer) => (answer instanceof Error ? undefined : answer));
  const aspects = known.some((answer) => answer?.unpaid)
    ? (['probability', 'unpaid'] as const)
    : (['probability'] as const);
  return (answers.some(Boolean) ? aspects : []).map((aspect): Shift => {
    const [before, after] = both(
      known,
      (answer) =>
        answer && { figure: (aspect === 'unpaid' && answer.unpaid) || answer.figure, basis: answer.basis },
    );
    const stopped = known[0]?.stopped ?? known[1]?.stopped;
    const tendency =
      before && after
        ? chanceTendency(models, [before, after], stopped)
        : unknown(answers.find((answer) => answer instanceof Error) ?? 'unmeasured');
    return { subject, aspect, before, after, ...tendency };
  });
}

/** `worse` is a rise. */
export function chanceTendency(
  models: Pair<Model>,
  [before, after]: Pair<ChanceReading>,
  cut?: StopReason,
): Tendency {
  const [{ metric, time }, was, is] = [before.basis, before.figure, after.figure];
  if (metric !== after.basis.metric) return unknown('measures');
  const factor = factorBetween(...models, metric === 'frequency' ? RATE : TIME);
  if (!factor) return unknown('units');
  if (compareExtended(times(time, factorBetween(...models, TIME)!), after.basis.time) !== 0)
    return unknown('mission');
  const [wasLow, wasHigh] = was.range.map((end) => end * (metric === 'frequency' ? toNumber(factor) : 1));
  const [isLow, isHigh] = is.range;
  if (isLow > wasHigh * (1 + ROUNDING)) return { trend: 'worse' };
  const stopped = was.stopped ?? is.stopped ?? cut;
  const methods = [was.method, is.method];
  if (stopped) return unknown(stopped);
  if (isHigh < wasLow * (1 - ROUNDING))
    return methods.includes('estimate') ? unknown('simulated') : { trend: 'better' };
  return methods.every((method) => method === 'exact') ? { trend: 'same' } : unknown('overlap');
}
