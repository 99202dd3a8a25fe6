// How the verdict on each requirement has moved, and whether it still asks as much.
import { isStop } from '../../analysis';
import {
  compare,
  compareExtended,
  type Constraint,
  Polyhedron,
  type Union,
  unionIncludes,
} from '../../geometry';
import {
  assumptionsOf,
  isUpperBound,
  type Limits,
  type Model,
  quantityOf,
  ratedMeasures,
  TIME,
} from '../../model';
import { askVerification, type Judgement } from '../requirements';
import { boundInHours, factorBetween, times } from './conversion';
import { quantityOfClaim } from './declarations';
import { chanceTendency, differInScales } from './figures';
import { isWeakened } from './risks';
import {
  type AskedVersion,
  both,
  type Pair,
  type Reason,
  type Shift,
  type Tendency,
  trendOf,
  unknown,
} from './shifts';

const RANKS = { holds: 0, depends: 1, fails: 2 };

export function verdictShifts(versions: Pair<AskedVersion>, limits: Pair<() => Limits>): Shift[] {
  const models = both(versions, ({ model }) => model);
  const verdicts = both(versions, ({ model, question }, side) => {
    const asked = { ...question, limits: limits[side]() };
    const all = model.requirements?.length
      ? askVerification(model, asked, { withMargins: false }).judgements
      : [];
    return new Map(all.map((judgement) => [judgement.requirement.name, judgement]));
  });
  return [...new Set([...verdicts[1].keys(), ...verdicts[0].keys()])].map((subject) => {
    const own = both(verdicts, (each) => each.get(subject));
    const [before, after] = both(own, (judgement) => judgement && { judgement });
    return { subject, aspect: 'verdict', before, after, ...verdictTendency(models, own) };
  });
}

function verdictTendency(models: Pair<Model>, [before, after]: Pair<Judgement | undefined>): Tendency {
  if (!after) return { trend: 'worse', reason: 'removed' };
  const change = before && changeOf(models, [before, after]);
  if (change === 'weakened') return { trend: 'worse', reason: change };
  if (after.verdict === 'unknown') return unknown(whyUnknown(after));
  if (!before) return { trend: trendOf(RANKS[after.verdict]), reason: 'added' };
  if (before.verdict === 'unknown') return unknown(whyUnknown(before));
  const trend = trendOf(RANKS[after.verdict] - RANKS[before.verdict]);
  if (trend === 'worse') return { trend };
  if (change) return unknown(change);
  if (trend === 'better') return { trend };
  if (after.verdict !== 'depends' && hasWorseFigure(models, [before, after]))
    return { trend: 'worse', reason: after.verdict === 'holds' ? 'nearer' : 'further' };
  if (after.verdict === 'holds') return { trend };
  // It is not known where else such a verdict fails.
  if ([before, after].some(({ isSampled, onlyAt }) => isSampled === true || onlyAt))
    return unknown('undecided');
  return after.verdict === 'fails'
    ? { trend }
    : regionTendency(models, [before.failsWhen!, after.failsWhen!]);
}

/** Whether the figure that a requirement bounds has moved the wrong way. A stronger attacker's does not count. */
function hasWorseFigure(models: Pair<Model>, [before, after]: Pair<Judgement>): boolean {
  if (isWeaker([models[1], models[0]], [after.requirement.attacker, before.requirement.attacker]))
    return false;
  const [was, is] = [before.requirement.claim, after.requirement.claim];
  if (was.kind === 'impossible' || is.kind === 'impossible') return false;
  if (before.chance && after.chance)
    return (
      chanceTendency(models, [before.chance, after.chance]).trend === (isUpperBound(is) ? 'worse' : 'better')
    );
  if (!before.value || !after.value) return before.value === null && !!after.value;
  const rise = compareExtended(after.value, times(before.value, factorBetween(...models, is.measure)!));
  return isUpperBound(is) ? rise > 0 : rise < 0;
}

/** From the values of the parameters for which a requirement fails. */
function regionTendency(models: Pair<Model>, regions: Pair<Union>): Tendency {
  const named = regions.flat().flatMap((piece) => [...piece.variables]);
  if (!named.every((name) => factorBetween(...models, quantityOf(models[1], name)))) return unknown('units');
  const [was, is] = both(models, (model, side) =>
    regions[side].map((piece) =>
      regionInHours(model, piece.and(assumptionsOf(model).about(named)).constraints),
    ),
  );
  if (!unionIncludes(was, is)) return { trend: 'worse', reason: 'values' };
  return unionIncludes(is, was) ? { trend: 'same' } : { trend: 'better', reason: 'values' };
}

function whyUnknown({ why }: Judgement): Reason {
  return why instanceof Error || isStop(why) ? why : 'undecided';
}

/** Undefined where the requirement asks at least what it did. */
function changeOf(models: Pair<Model>, judgements: Pair<Judgement>): Reason | undefined {
  const [was, is] = both(judgements, ({ requirement }) => requirement);
  const [from, to] = [models[0].nodes[was.node].name, models[1].nodes[is.node].name];
  if (is.waived !== undefined && was.waived === undefined) return 'weakened';
  if (isWeaker(models, [was.attacker, is.attacker])) return 'weakened';
  if (from !== to) return 'restated';
  const [a, b] = [was.claim, is.claim];
  if (a.kind === 'impossible') return b.kind === 'impossible' ? undefined : 'weakened';
  if (b.kind === 'impossible') return a.kind === 'chance' && !isUpperBound(a) ? 'restated' : undefined;
  if (a.kind !== b.kind || a.measure !== b.measure || isUpperBound(a) !== isUpperBound(b)) return 'restated';
  const factor = factorBetween(...models, quantityOfClaim(a.measure));
  if (!factor) return 'units';
  const slack = compare(b.limit, a.limit.mul(factor)) * (isUpperBound(a) ? 1 : -1);
  if ((slack || b.operator.length - a.operator.length) > 0) return 'weakened';
  if (a.kind === 'risk' && isWeakened(models, to)) return 'weakened';
  const isRated = a.kind === 'risk' || ratedMeasures(models[1]).includes(a.measure);
  if (isRated && differInScales(models)) return 'scales';
  const [then, later] = both(judgements, ({ chance }) => chance?.basis.time);
  const inTime = factorBetween(...models, TIME);
  if (!then || !later) return undefined;
  return !inTime ? 'units' : compareExtended(times(then, inTime), later) === 0 ? undefined : 'mission';
}

/** Whether the second attacker lacks an attack that the first could make. With no name, it can make all. */
export function isWeaker(models: Pair<Model>, attackers: Pair<string | undefined>): boolean {
  const [was, is] = both(models, (model, side) =>
    regionInHours(model, model.attackers?.find(({ name }) => name === attackers[side])?.bounds ?? []),
  );
  return !is.includes(was);
}

function regionInHours(model: Model, bounds: readonly Constraint[]): Polyhedron {
  return Polyhedron.of(bounds.map((bound) => boundInHours(model, bound)));
}
