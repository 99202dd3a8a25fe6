import { hasProbabilities } from '../../analysis';
import { describeTree } from '../../drawing';
import { amountOf, namesOf } from '../../formats/display';
import { wordNumber, wordRange } from '../../formats/wording';
import { type Extended, Linear, negate, type Polyhedron } from '../../geometry';
import { assumptionsOf, measuresOf, type Model, type Parameter, parametersOf } from '../../model';
import type { Part, Slider } from '../protocol';

/** A constant this many times the median would squeeze all others into a slider's first step. */
const OUTLIER = 20;

export function outlineOf(model: Model, deployed: readonly string[]): Part<'outline'> {
  const assumptions = assumptionsOf(model);
  const used = model.parameters.filter(({ role }) => role !== 'unused');
  const inChances = new Set(
    model.nodes.flatMap((node) => (node.kind === 'leaf' ? parametersOf(node.chances) : [])),
  );
  const sliders = (parameters: readonly Parameter[]): Slider[] =>
    parameters.map((parameter) => sliderOf(model, parameter, assumptions));
  return {
    kind: 'outline',
    tree: describeTree(model, deployed),
    parameters: sliders(used),
    ...(hasProbabilities(model) && {
      chanceParameters: sliders(model.parameters.filter(({ name }) => inChances.has(name))),
    }),
    measures: measuresOf(model),
    defenses: model.defenses.map(({ name, price, blocks }) => ({
      name,
      price: wordNumber(price),
      blocks: namesOf(model, blocks),
    })),
  };
}

function sliderOf(model: Model, parameter: Parameter, assumptions: Polyhedron): Slider {
  const { name } = parameter;
  const variable = Linear.variable(name);
  const from: Extended = assumptions.infimum(variable)?.value ?? '-inf';
  const to = negate(assumptions.infimum(variable.negated())?.value ?? '-inf');
  const [low, high] = [amountOf(from).at, amountOf(to).at];
  const span = 2 * Math.max(largestBeside(model, parameter), Math.abs(low ?? high ?? 0)) || 100;
  return {
    name,
    range: wordRange(name, { from, to, includesFrom: true, includesTo: true }),
    low: low ?? Math.min(high ?? 0, 0) - span,
    high: high ?? Math.max(low ?? 0, 0) + span,
    openBelow: low === null,
    openAbove: high === null,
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
