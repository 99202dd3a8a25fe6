import { missionOf, type Time } from '../../analysis';
import { describeTree } from '../../drawing';
import { amountOf, namesOf } from '../../formats/display';
import { wordNumber, wordRange } from '../../formats/wording';
import { type Extended, Linear, negate, type Polyhedron } from '../../geometry';
import {
  assumptionsOf,
  hasRandomTime,
  measuredBy,
  type Model,
  type Parameter,
  parametersOf,
} from '../../model';
import type { Part, Slider } from '../protocol';

/** A constant this many times the median would squeeze all others into a slider's first step. */
const OUTLIER = 20;

export function outlineOf(model: Model, deployed: readonly string[]): Part<'outline'> {
  const assumptions = assumptionsOf(model);
  const inChances = new Set(chanceParametersOf(model));
  const { measures, ...measured } = measuredBy(model);
  return {
    kind: 'outline',
    tree: describeTree(model, deployed),
    parameters: shownParameters(model).map((parameter) => ({
      ...sliderOf(model, parameter, assumptions),
      inChances: inChances.has(parameter.name),
    })),
    measured: { ...measured, measures: [...measures] },
    mission: isTimed(model) ? wordMission(missionOf(model)) : undefined,
    hasRepair:
      Boolean(model.repairModules?.length) ||
      model.nodes.some((node) => node.kind === 'leaf' && node.repaired),
    defenses: model.defenses.map(({ name, price, blocks }) => ({
      name,
      price: wordNumber(price),
      blocks: namesOf(model, blocks),
    })),
  };
}

function wordMission(time?: Time): string {
  return time ? wordNumber(time) : 'needed';
}

/** Whether the model has probabilities that change with the time. */
export function isTimed(model: Model): boolean {
  const { probability, time } = measuredBy(model);
  return probability && (time || model.nodes.some(hasRandomTime));
}

/** Those that the view has a field for. */
export function shownParameters(model: Model): Parameter[] {
  const inChances = chanceParametersOf(model);
  return model.parameters.filter(({ name, role }) => role !== 'unused' || inChances.includes(name));
}

/** Those that stand in rates and chances, in file order. */
export function chanceParametersOf({ nodes, parameters }: Model): string[] {
  const used = new Set(nodes.flatMap((node) => (node.kind === 'leaf' ? parametersOf(node.chances) : [])));
  return parameters.map(({ name }) => name).filter((name) => used.has(name));
}

function sliderOf(model: Model, parameter: Parameter, assumptions: Polyhedron): Omit<Slider, 'inChances'> {
  const { name } = parameter;
  const inTotals = parameter.role !== 'unused';
  const variable = Linear.variable(name);
  const from: Extended = assumptions.infimum(variable)?.value ?? '-inf';
  const to = negate(assumptions.infimum(variable.negated())?.value ?? '-inf');
  const [low, high] = [amountOf(from).at, amountOf(to).at];
  const span =
    2 * Math.max(largestBeside(model, parameter), Math.abs(low ?? high ?? 0)) || (inTotals ? 100 : 1);
  return {
    name,
    range: wordRange(name, { from, to, includesFrom: true, includesTo: true }),
    low: low ?? Math.min(high ?? 0, 0) - span,
    high: high ?? Math.max(low ?? 0, 0) + span,
    openBelow: low === null,
    openAbove: high === null,
    inTotals,
  };
}

/** The largest constant of the kind that the parameter stands for: a duration, or a weight that it is in. */
function largestBeside({ nodes, weights }: Model, { name, role }: Parameter): number {
  const own = weights.filter((weight) => nodes.some((node) => node.weights.get(weight)?.terms.has(name)));
  const amounts = nodes.flatMap((node) => {
    if (role === 'weight') return own.flatMap((weight) => node.weights.get(weight) ?? []);
    return node.kind === 'leaf' ? [node.minTime, node.maxTime ?? Linear.zero] : [];
  });
  const sizes = amounts.map(({ constant }) => Math.abs(amountOf(constant).at ?? 0)).filter(Boolean);
  const median = sizes.sort((a, b) => a - b)[sizes.length >> 1];
  return sizes.findLast((size) => size <= OUTLIER * median) ?? 0;
}
