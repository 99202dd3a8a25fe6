// The plain data of answers about probabilities: the fields of the JSON, which the view gets too.
import * as v from 'valibot';

const Float = v.union([v.number(), v.literal('inf')]);
const Method = v.picklist(['exact', 'order', 'bounds', 'estimate']);
const names = v.array(v.string());

const figure = { probability: v.number(), range: v.tuple([v.number(), v.number()]), method: Method };
const attempt = { cost: v.string(), steps: names };
const common = { complete: v.boolean(), time: v.string() };

export const RiskData = v.object({
  ...common,
  ...figure,
  unpaid: v.optional(v.object(figure)),
  attempt: v.optional(v.object(attempt)),
  meanTime: v.optional(Float),
  meanTimeRange: v.optional(v.tuple([Float, Float])),
  meanTimeMethod: v.optional(Method),
  curve: v.optional(v.array(v.object({ time: v.string(), ...figure }))),
  importance: v.optional(
    v.array(
      v.object({
        leaf: v.string(),
        without: v.number(),
        range: figure.range,
        method: Method,
        birnbaum: v.optional(Float),
        cif: v.optional(Float),
        dif: v.optional(Float),
        raw: v.optional(Float),
        rrw: v.optional(Float),
      }),
    ),
  ),
  parameter: v.optional(v.string()),
  sweep: v.optional(v.array(v.object({ value: v.string(), ...figure }))),
  exceeds: v.optional(v.nullable(v.boolean())),
  above: v.optional(v.array(v.object({ from: v.string(), to: v.string() }))),
});
export type RiskData = v.InferOutput<typeof RiskData>;

export const RiskFrontData = v.object({
  ...common,
  method: Method,
  points: v.array(v.object({ ...attempt, probability: v.number() })),
});
export type RiskFrontData = v.InferOutput<typeof RiskFrontData>;

export const RiskAdviceData = v.object({
  ...common,
  method: Method,
  baseline: v.optional(v.number()),
  plans: v.array(v.object({ deploy: names, price: v.string(), probability: v.number() })),
});
export type RiskAdviceData = v.InferOutput<typeof RiskAdviceData>;

export const FigureData = v.object(figure);
export type FigureData = v.InferOutput<typeof FigureData>;
