// How the risk of each goal has moved.
import { type Limits, type Model, nodeNamed, riskOf } from '../../model';
import { askGrades, type Graded, isGrade } from '../assessment';
import { differInScales } from './figures';
import { type AskedVersion, both, type Pair, type Shift, type Tendency, trendOf, unknown } from './shifts';

export function riskShifts(versions: Pair<AskedVersion>, limits: Pair<() => Limits>): Shift[] {
  const models = both(versions, ({ model }) => model);
  const grades = both(versions, ({ model, question }, side) => {
    const byId = askGrades(model, { ...question, limits: limits[side]() });
    return new Map([...byId].map(([id, graded]) => [model.nodes[id].name, graded]));
  });
  return [...new Set([...grades[1].keys(), ...grades[0].keys()])].map((subject) => {
    const own = both(grades, (each) => each.get(subject));
    const [before, after] = both(own, (graded) =>
      graded && isGrade(graded) ? { risk: graded.risk } : undefined,
    );
    return { subject, aspect: 'risk', before, after, ...riskTendency(models, subject, own) };
  });
}

function riskTendency(
  models: Pair<Model>,
  goal: string,
  [before, after]: Pair<Graded | undefined>,
): Tendency {
  if (!after) return { trend: 'worse', reason: 'removed' };
  if (before && isWeakened(models, goal)) return { trend: 'worse', reason: 'weakened' };
  if (!isGrade(after)) return unknown(after);
  if (!before) return { trend: trendOf(after.risk), reason: 'added' };
  if (!isGrade(before)) return unknown(before);
  const trend = trendOf(after.risk - before.risk);
  return trend !== 'worse' && differInScales(models) ? unknown('scales') : { trend };
}

/** Whether some potential now gives the goal a lower risk, through its impact or the bands. */
export function isWeakened(models: Pair<Model>, goal: string): boolean {
  return models
    .flatMap(({ bands }) => bands!)
    .some(({ from }) => {
      const [was, is] = both(models, (model) => riskOf(model, nodeNamed(model, goal)!, from));
      return is < was;
    });
}
