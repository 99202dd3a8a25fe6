// A scenario travels to the view and back as text, exactly, so that the server need remember nothing.
import * as v from 'valibot';
import type { Scenario } from '../../analysis';
import { namesOf } from '../../formats/display';
import {
  Constraint,
  type Extended,
  Linear,
  Polyhedron,
  printNumber,
  rational,
  type Rational,
} from '../../geometry';
import type { Model } from '../../model';

/** Enough of a scenario to find one of its runs. */
export type Unpacked = Omit<Scenario, 'time' | 'regions'>;

const Fraction = v.pipe(
  v.string(),
  v.regex(/^-?\d+(\/[1-9]\d*)?$/),
  v.transform((text): Rational => {
    const [numerator, denominator = '1'] = text.split('/');
    return rational(BigInt(numerator), BigInt(denominator));
  }),
);
const Expression = v.pipe(
  v.tuple([Fraction, v.array(v.tuple([v.string(), Fraction]))]),
  v.transform(([constant, terms]) => Linear.of(constant, terms)),
);
const Packed = v.object({
  nodes: v.tuple([v.array(v.string()), v.array(v.string()), v.array(v.string())]),
  totals: v.array(v.tuple([v.string(), Expression])),
  best: v.array(v.tuple([v.string(), v.union([v.picklist(['inf', '-inf']), Fraction])])),
  regions: v.array(v.array(v.tuple([Expression, v.picklist(['>=', '>', '='])]))),
});

const exact = (value: Extended): string => printNumber(value, 'exact');

function packLinear({ constant, terms }: Linear): v.InferInput<typeof Expression> {
  return [exact(constant), [...terms].map(([name, value]) => [name, exact(value)])];
}

export function pack(model: Model, { steps, forced, gates, totals, best, bestRegions }: Scenario): string {
  const packed: v.InferInput<typeof Packed> = {
    nodes: [namesOf(model, steps), namesOf(model, forced), namesOf(model, gates)],
    totals: [...totals].map(([weight, total]) => [weight, packLinear(total)]),
    best: [...best].map(([measure, value]) => [measure, exact(value)]),
    regions: bestRegions.map(({ constraints }) =>
      constraints.map(({ expression, relation }) => [packLinear(expression), relation]),
    ),
  };
  return JSON.stringify(packed);
}

/** Undefined when the text is no scenario, or names a node that the model lacks. */
export function unpack(model: Model, text: string): Unpacked | undefined {
  const parsed = v.safeParse(v.pipe(v.string(), v.parseJson(), Packed), text);
  if (!parsed.success) return undefined;
  const { nodes, totals, best, regions } = parsed.output;
  const ids = new Map(model.nodes.map(({ name }, id) => [name, id]));
  if (!nodes.flat().every((name) => ids.has(name))) return undefined;
  const [steps, forced, gates] = nodes.map((names) => names.map((name) => ids.get(name)!));
  return {
    steps,
    forced,
    gates,
    totals: new Map(totals),
    best: new Map(best),
    bestRegions: regions.map((bounds) =>
      Polyhedron.of(bounds.map(([side, relation]) => Constraint.of(side, relation))),
    ),
  };
}
