import { ALL_NUMBERS, Linear, type Polyhedron, rangeOf, toNumber } from '../../geometry';
import {
  assumptionsOf,
  chanceParametersOf,
  choosableMetric,
  goalsOf,
  hasRepair,
  isMixed,
  isTimed,
  measuredBy,
  measuresOf,
  type Model,
  namesOf,
  type OpenValue,
  type Parameter,
  TIME,
  unitOf,
  wordAmount,
} from '../../model';
import { pagesOf } from '../../outputs/pages';
import { aboutDefense } from '../../presentation/defenses';
import { wordRange } from '../../presentation/formulas';
import { amountOf, parameterAxis } from '../../presentation/numbers';
import { describeTree } from '../../presentation/tree';
import { isMean, metricFor, missionOf, type Time } from '../../questions';
import type { Outline, Slider } from '../protocol';

/** A constant this many times the median would squeeze all others into a slider's first step. */
const OUTLIER = 20;

export function outlineOf(model: Model, deployed?: readonly string[]): Outline {
  const assumptions = assumptionsOf(model);
  const inChances = new Set(chanceParametersOf(model));
  const measured = measuredBy(model);
  return {
    kind: 'outline',
    pages: pagesOf(model),
    tree: describeTree(model, deployed),
    parameters: shownParameters(model).map((parameter) => ({
      ...sliderOf(model, parameter, assumptions),
      inChances: inChances.has(parameter.name),
    })),
    measured,
    measures: measuresOf(model).filter(({ name }) => measured.measures.includes(name)),
    mission:
      isTimed(model) || choosableMetric(model)
        ? wordMission(model, isMean(metricFor(model, {})) ? model.mission : missionOf(model))
        : undefined,
    isMixed: isMixed(model),
    goals: namesOf(model, goalsOf(model)),
    toplevel: model.toplevel === undefined ? undefined : model.nodes[model.toplevel].name,
    ratings: model.ratings?.map(({ name, levels }) => ({ name, levels: [...levels.keys()] })),
    attackers: model.attackers?.map(({ name }) => name),
    hasRepair: hasRepair(model),
    metric: choosableMetric(model),
    defenses: model.defenses.map((defense) => ({
      name: defense.name,
      about: aboutDefense(model, defense),
      ...(defense.deployed && { isInPlace: true }),
    })),
  };
}

function wordMission(model: Model, time?: Time | OpenValue): string {
  if (!time) return 'needed';
  return typeof time === 'object' && 'text' in time ? time.text : wordAmount(model, TIME, time);
}

/** Those that the view has a field for. */
export function shownParameters(model: Model): Parameter[] {
  const inChances = chanceParametersOf(model);
  return model.parameters.filter(({ name, role }) => role !== 'unused' || inChances.includes(name));
}

function sliderOf(model: Model, parameter: Parameter, assumptions: Polyhedron): Omit<Slider, 'inChances'> {
  const { name } = parameter;
  const inTotals = parameter.role !== 'unused';
  const { from, to } = assumptions.isEmpty() ? ALL_NUMBERS : rangeOf(assumptions, name);
  const { unit, size, place } = parameterAxis(model, name);
  const [low, high] = [place(from).at, place(to).at];
  const usual = parameter.default && place(parameter.default);
  const oddEnds = [place(from), place(to)].filter(
    ({ at }) => at !== null && Number(at.toPrecision(8)) !== at,
  );
  const span =
    2 *
      Math.max(
        usual?.at ? 0 : largestBeside(model, parameter) / toNumber(size),
        Math.abs(low ?? high ?? 0),
        Math.abs(usual?.at ?? 0),
      ) || (inTotals ? 100 : 1);
  return {
    name,
    range: wordRange(model, name, { from, to, includesFrom: true, includesTo: true }),
    low: low ?? Math.min(high ?? 0, 0) - span,
    high: high ?? Math.max(low ?? 0, 0) + span,
    openBelow: low === null,
    openAbove: high === null,
    default: usual,
    ...(oddEnds.length > 0 && { oddEnds }),
    unit,
    modelUnit: unitOf(model, parameter.quantity),
  };
}

/** The largest constant of the kind that the parameter stands for: a duration, or a weight that it is in. */
function largestBeside({ nodes, weights }: Model, { name, role }: Parameter): number {
  const own = weights.filter((weight) =>
    nodes.some((node) => node.weights.get(weight.name)?.terms.has(name)),
  );
  const amounts = nodes.flatMap((node) => {
    if (role === 'weight') return own.flatMap((weight) => node.weights.get(weight.name) ?? []);
    return node.kind === 'leaf' ? [node.minTime, node.maxTime ?? Linear.zero] : [];
  });
  const sizes = amounts.map(({ constant }) => Math.abs(amountOf(constant).at ?? 0)).filter(Boolean);
  const median = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  return sizes.findLast((size) => size <= OUTLIER * median) ?? 0;
}
