// Means over time of the top's unavailability. Each function throws `Stopped`.
import { unlessThrown } from '../../common';
import { type Rational, toNumber } from '../../geometry';
import type { NodeId } from '../../model';
import { type Bracket, leastTrusted } from '../chance';
import type { Round } from '../effort';
import { finished, type Pass } from '../evaluation';
import { importanceOf } from '../importance';
import type { MeanBracket } from '../solvers';
import type { ImportanceFactors, Method } from '../types';
import { ImportanceProfile } from './importance-profile';
import { type Integral, integrate, type Panel, type Sampled, type Stretch, timesOf } from './integrals';
import { commonPeriodOf, overPeriods, phasesOf } from './periods';
import { Inexact, Profile } from './profile';
import { merged, stretchesOf, type Timeline } from './timeline';

export const ANY_CHANCE: MeanBracket = { low: 0, high: 1, best: 1, method: 'bounds', improvable: false };

/** With more tests than this in their common period, no mean in the long run is worked out. */
const MOST_IN_PERIOD = 1e6;

/** The PFDavg: the mean from 0 to a time above 0. */
export function meanUnavailability(timeline: Timeline, time: Rational, round: Round): MeanBracket {
  const { evaluation, wholes } = timeline;
  const { top } = evaluation.decomposition.graph;
  const span = toNumber(time);
  if (wholes.get(top)?.isRepaired && evaluation.decomposition.recipeOf(top).kind === 'dynamic')
    return divided(evaluation.courseOf(top)!.downtime(time, round), span, 1);
  const profile = new Profile([timeline], round, 'mean');
  const quick = unlessThrown(Inexact, () =>
    overMission(timeline, time, round, (panel) => ({ values: [profile.over(panel)[0].yes] })),
  );
  if (quick) return divided(bracketOfIntegral(quick[0]), span, 1);

  let [method, improvable]: [Method, boolean] = ['exact', false];
  const stretches = stretchesOf(timeline.instants(time, round), time);
  const [low, best, high] = over(timeline, stretches, (panel) => {
    const brackets = passesOver(timeline, panel, round).map((pass) => pass.brackets.get(top)!);
    for (const each of brackets)
      [method, improvable] = [leastTrusted(method, each.method), improvable || each.improvable];
    return {
      values: (['low', 'best', 'high'] as const).map((track) => brackets.map((each) => each[track].yes)),
      doubt: Math.max(...brackets.map((each) => each.high.yes - each.low.yes)),
    };
  });
  const ends = { low: bracketOfIntegral(low).low, high: bracketOfIntegral(high).high };
  return divided(
    { ...ends, best: best.value, method: leastTrusted(method, bracketOfIntegral(best).method), improvable },
    span,
    1,
  );
}

/** The share of time that the top is down in the long run, where tests or fixed inspections never let it settle. */
export function longRunUnavailability(timeline: Timeline, round: Round): MeanBracket {
  const { evaluation, tests, wholes } = timeline;
  const asChain = (): MeanBracket => {
    const bracket = evaluation.courseOf(evaluation.decomposition.graph.top)?.unavailability(Infinity, round);
    return bracket ? ofChance(bracket) : ANY_CHANCE;
  };
  if ([...wholes.values()].some(({ isPeriodic }) => isPeriodic)) return asChain();
  const period = commonPeriodOf(tests);
  if (tests.reduce((count, each) => count + toNumber(period.div(each.period)), 0) > MOST_IN_PERIOD)
    return ANY_CHANCE;
  const profile = new Profile([timeline], round, 'long run');
  const stretches = stretchesOf(merged(phasesOf(tests), [], period), period);
  const found = unlessThrown(Inexact, () =>
    over(timeline, stretches, (panel) => ({ values: [profile.over(panel)[0].yes] })),
  );
  return found ? divided(bracketOfIntegral(found[0]), toNumber(period), 1) : asChain();
}

/** The mean of each figure of importance, for the leaves that have them at every time. */
export function meanImportance(
  timeline: Timeline,
  time: Rational,
  round: Round,
): Map<NodeId, ImportanceFactors> {
  const { decomposition, cache } = timeline.evaluation;
  const fields = ['probability', 'birnbaum', 'without', 'critical', 'jointly'] as const;
  let leaves: NodeId[] | undefined;
  const lacking = new Set<NodeId>();
  const integrated = (valuesOver: (panel: Panel) => Sampled['values']): Integral[] =>
    overMission(
      timeline,
      time,
      round,
      (panel) => ({ values: valuesOver(panel) }),
      (place) => fields[place % fields.length] !== 'without',
    );
  const byProfile = (): Integral[] => {
    const profile = new ImportanceProfile(timeline, round);
    let values: Float64Array[] | undefined;
    const integrals = integrated((panel) => {
      profile.over(panel);
      return (values ??= [...profile.rows.values()].flatMap((row) => fields.map((field) => row[field])));
    });
    leaves = [...profile.rows.keys()];
    return integrals;
  };
  const integrals =
    unlessThrown(Inexact, byProfile) ??
    integrated((panel) => {
      const rows = passesOver(timeline, panel, round).map((pass) =>
        importanceOf(decomposition, pass, cache.context.budget),
      );
      leaves ??= [...rows[0].keys()];
      for (const leaf of leaves) if (!rows.every((row) => row.has(leaf))) lacking.add(leaf);
      return leaves.flatMap((leaf) =>
        fields.map((field) => rows.map((row) => (lacking.has(leaf) ? 0 : row.get(leaf)![field]))),
      );
    });
  const importance = new Map<NodeId, ImportanceFactors>();
  leaves!.forEach((leaf, place) => {
    const own = integrals.slice(fields.length * place, fields.length * (place + 1));
    const [probability, birnbaum, without, critical, jointly] = own.map(
      ({ value }) => value / toNumber(time),
    );
    if (!lacking.has(leaf) && own.every(({ value, error }) => error <= 1e-6 * Math.abs(value)))
      importance.set(leaf, { probability, birnbaum, without, critical, jointly });
  });
  return importance;
}

export function over(
  timeline: Timeline,
  stretches: Iterable<Stretch>,
  sample: (panel: Panel) => Sampled,
): Integral[] {
  return integrate(stretches, timeline.fastest, sample, timeline.evaluation.cache.context.budget)!;
}

function overMission(
  timeline: Timeline,
  time: Rational,
  round: Round,
  sample: (panel: Panel) => Sampled,
  isRough?: (place: number) => boolean,
): Integral[] {
  const { budget } = timeline.evaluation.cache.context;
  return overPeriods([timeline], time, round, (stretches) =>
    integrate(stretches, timeline.fastest, sample, budget, { isRough }),
  )!;
}

export function bracketOfIntegral({ value, error }: Integral): MeanBracket {
  return {
    low: Math.max(0, value - error),
    high: value + error,
    best: value,
    method: error > 0 ? 'bounds' : 'exact',
    improvable: false,
  };
}

export function ofChance({ low, high, best, method, improvable }: Bracket): MeanBracket {
  return { low: low.yes, high: high.yes, best: best.yes, method, improvable };
}

export function divided(bracket: MeanBracket, by: number, most = Infinity): MeanBracket {
  const [low, high, best] = [bracket.low, bracket.high, bracket.best].map((value) =>
    Math.min(most, value / by),
  );
  return { ...bracket, low, high, best };
}

function passesOver({ evaluation }: Timeline, panel: Panel, round: Round): Pass[] {
  const { top, running } = evaluation.decomposition.graph;
  evaluation.cache.context.budget.tick(running.length);
  return timesOf(panel).map((time) => finished(evaluation.pass(top, time, round)));
}
