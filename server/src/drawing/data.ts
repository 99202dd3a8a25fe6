// What the drawings show, as JSON. These are schemas so that the scenario view can check what it is sent.
import * as v from 'valibot';

const index = v.pipe(v.number(), v.integer(), v.minValue(0));
const coordinate = v.pipe(v.number(), v.finite());
const texts = v.array(v.string());

/** `text` is exact. `at` only places it in a picture, and is null when no float is near. */
export const Amount = v.object({ text: v.string(), at: v.nullable(coordinate) });
export type Amount = v.InferOutput<typeof Amount>;

export const TreeNode = v.object({
  name: v.string(),
  line: index,
  symbol: v.picklist([
    'leaf',
    'and',
    'or',
    'vot',
    'pand',
    'por',
    'xor',
    'sand',
    'sor',
    'spare',
    'claim',
    'fdep',
    'dependency',
    'pdep',
    'mutex',
    'seq',
    'annotation',
  ]),
  /** `AND`, `2/3`, or a construct as written. Empty on a leaf. */
  type: v.string(),
  inputs: v.array(index),
  /** `time 2 to t`, `cost 80` */
  facts: texts,
  /** The defenses that block it when deployed. */
  defenses: v.array(v.object({ name: v.string(), deployed: v.boolean() })),
  /** By a deployed defense, or by `cost=inf`. */
  blocked: v.boolean(),
  zeroRate: v.boolean(),
});
export type TreeNode = v.InferOutput<typeof TreeNode>;

/** `roots` are the nodes that are drawn with no parent, the top first. */
export const Tree = v.pipe(
  v.object({ nodes: v.array(TreeNode), roots: v.pipe(v.array(index), v.nonEmpty()) }),
  v.check(
    ({ nodes, roots }) =>
      [...roots, ...nodes.flatMap(({ inputs }) => inputs)].every((id) => id < nodes.length),
    'A node is missing.',
  ),
);
export type Tree = v.InferOutput<typeof Tree>;

export const ScenarioRow = v.object({
  /** Its steps and totals, which tell it from all other scenarios of the same question. */
  identity: v.string(),
  steps: texts,
  forced: texts,
  gates: texts,
  /** `time` and each weight. `total` is a formula or a range. The `example`s are of one run, its cheapest. */
  measures: v.array(v.object({ name: v.string(), total: v.string(), example: Amount })),
  /** For people. Set when the list is sorted by it. */
  probability: v.optional(v.string()),
  /** When that time is possible, then each other time that is. Empty when the totals say it all. */
  conditions: texts,
});
export type ScenarioRow = v.InferOutput<typeof ScenarioRow>;

/** An edit or a value changes a scenario's totals, so a selection then passes to the first with the same steps. */
export function selectedAmong(rows: readonly ScenarioRow[], selected: string): ScenarioRow | undefined {
  return (
    rows.find(({ identity }) => identity === selected) ??
    rows.find(({ steps }) => selected.startsWith(`[${JSON.stringify(steps.toSorted())}`))
  );
}

export const ScenarioList = v.object({
  /** In digits. */
  count: v.nullable(v.string()),
  /** Whether there may be more scenarios than `count`. */
  atLeast: v.boolean(),
  cheapest: v.nullable(Amount),
  fastest: v.nullable(Amount),
  rows: v.array(ScenarioRow),
  more: v.boolean(),
});
export type ScenarioList = v.InferOutput<typeof ScenarioList>;

/** Set when a limit or a cancel ended a search. */
export const stopped = v.optional(v.picklist(['time', 'memory', 'cancelled']));

/** A list, with what it rests on. */
export const Listing = v.object({
  list: ScenarioList,
  /** What it goes by. Absent where the model measures nothing. */
  sort: v.optional(v.string()),
  /** What the probability of a scenario means, where the rows have one. */
  meaning: v.optional(v.string()),
  premises: texts,
  stopped,
});
export type Listing = v.InferOutput<typeof Listing>;

export const Run = v.object({
  values: v.array(v.object({ name: v.string(), value: v.string() })),
  totalTime: Amount,
  leaves: v.array(
    v.object({
      name: v.string(),
      start: Amount,
      end: Amount,
      /** `uncounted` is a success that is no step of the scenario. */
      outcome: v.picklist(['success', 'forced', 'failure', 'uncounted']),
      /** Why it may start late, where a SEQ or a contest for it says so: `after a`, `shared spare`. */
      note: v.optional(v.string()),
    }),
  ),
});
export type Run = v.InferOutput<typeof Run>;

const pair = v.tuple([Amount, Amount]);
/** `identity` is that of its scenario. `at` gives the parameter values, and is empty where none matters. */
const attack = { identity: v.string(), steps: texts, at: v.string() };

export const FrontPlot = v.object({
  axes: v.tuple([v.string(), v.string()]),
  points: v.array(v.object({ ...attack, values: pair, reached: v.boolean() })),
  stretches: v.array(v.object({ ...attack, from: pair, to: pair, endless: v.boolean(), line: v.string() })),
});
export type FrontPlot = v.InferOutput<typeof FrontPlot>;

export const CurvePlot = v.object({
  parameter: v.string(),
  measure: v.string(),
  stretches: v.array(
    v.object({
      from: Amount,
      to: Amount,
      includesFrom: v.boolean(),
      includesTo: v.boolean(),
      /** `0 <= p <= 52` */
      range: v.string(),
      /** Null where there is no attack. */
      best: v.nullable(v.object({ formula: v.string(), slope: Amount, intercept: Amount, steps: texts })),
    }),
  ),
});
export type CurvePlot = v.InferOutput<typeof CurvePlot>;

/** A probability, and the range that the truth lies in. `text` has its doubt: `0.685`, `0.1 to 0.2`, `about 0.3`. */
export const Chance = v.object({ text: v.string(), at: coordinate, low: coordinate, high: coordinate });
export type Chance = v.InferOutput<typeof Chance>;

/** The top's probability against the time, a parameter, or what the attacker pays. */
export const ChanceCurve = v.object({
  along: v.picklist(['time', 'parameter', 'cost']),
  /** That of the horizontal axis. */
  title: v.string(),
  /** `steps` are those that are paid for, along `cost`. */
  points: v.array(v.object({ x: Amount, chance: Chance, steps: texts })),
  /** A probability to stay under, and the stretches in which the curve does not. */
  limit: v.optional(v.object({ value: Amount, above: v.array(pair), verdict: v.string() })),
  /** How far its figures can be trusted, as a sentence. */
  method: v.string(),
});
export type ChanceCurve = v.InferOutput<typeof ChanceCurve>;

/** `without` is the top's probability if the leaf never succeeds. `share` is how much of it goes then, 0 to 1. */
export const Importance = v.object({ leaf: v.string(), share: coordinate, without: Chance });
export type Importance = v.InferOutput<typeof Importance>;

/** How likely the top is, with whatever else was asked for. */
export const Likelihood = v.object({
  top: v.string(),
  chance: Chance,
  /** `exact`, or why it is not. */
  method: v.string(),
  /** `by time 8,760`, `with no time limit` */
  by: v.string(),
  /** With no paid step. Absent where the model has none. */
  unpaid: v.optional(Chance),
  /** The best within the attacker's budget, with its paid steps. */
  attempt: v.optional(v.object({ cost: v.string(), steps: texts })),
  /** The attacker's best choice in words, and whether it leaves out a step. */
  choice: v.optional(v.object({ parts: texts, skips: v.boolean() })),
  /** A sentence. */
  meanTime: v.optional(v.string()),
  curve: v.optional(ChanceCurve),
  sweep: v.optional(ChanceCurve),
  /** The leaf that matters most comes first. */
  importance: v.optional(v.array(Importance)),
  /** How far the figures of `importance` can be trusted, as a sentence. */
  importanceMethod: v.optional(v.string()),
});
export type Likelihood = v.InferOutput<typeof Likelihood>;

/** `cheapest` and `fastest` are null once no attack is left. */
export const Countermeasures = v.object({
  /** What to call the plan that buys no defense. */
  nothing: v.string(),
  /** Sentences to go with the plans. */
  notes: texts,
  /** Why the ranking has no rows. */
  noRanking: v.nullable(v.string()),
  /** The columns that say anything. */
  measured: v.object({ cost: v.boolean(), time: v.boolean() }),
  plans: v.array(v.object({ deploy: texts, price: v.string(), cheapest: v.nullable(v.string()) })),
  ranking: v.array(
    v.object({ step: v.string(), cheapest: v.nullable(v.string()), fastest: v.nullable(v.string()) }),
  ),
  cut: v.nullable(texts),
});
export type Countermeasures = v.InferOutput<typeof Countermeasures>;

/** The plans that leave the lowest probability. `by` is the time: `by time 24`. */
export const ChancePlans = v.object({
  ...v.pick(Countermeasures, ['nothing', 'notes']).entries,
  by: v.string(),
  plans: v.array(v.object({ deploy: texts, price: v.string(), probability: v.string() })),
});
export type ChancePlans = v.InferOutput<typeof ChancePlans>;

const place = { x: coordinate, y: coordinate };
const size = { width: coordinate, height: coordinate };

const role = v.picklist(['plain', 'urgent', 'success', 'failure']);

/** An automaton, laid out. A place is a centre, except that an entry of the key starts at its place. */
export const Diagram = v.object({
  title: v.string(),
  ...size,
  /** `lines` are the name and the invariant. The first location is the initial one. */
  locations: v.array(v.object({ ...place, ...size, role, name: v.string(), lines: texts })),
  edges: v.array(v.object({ points: v.array(v.object(place)), label: v.object({ ...place, lines: texts }) })),
  key: v.array(v.object({ ...place, role: v.optional(role), text: v.string() })),
});
export type Diagram = v.InferOutput<typeof Diagram>;
