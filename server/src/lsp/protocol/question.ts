import * as v from 'valibot';

/** What was typed in a field. It is empty, or names what the model lacks, when it is to play no part. */
const Entry = v.object({ name: v.string(), text: v.string() });
export type Entry = v.InferOutput<typeof Entry>;

/** All that the analyst has chosen. Nodes go by name, so that a choice outlasts an edit. */
export const ViewQuestion = v.object({
  sort: v.string(),
  limit: v.pipe(v.number(), v.integer(), v.minValue(1)),
  /** Includes redundant scenarios. */
  all: v.boolean(),
  /** By parameter. */
  values: v.array(Entry),
  /** By measure: at most for `cost` and `time`, at least for any other weight. */
  budgets: v.array(Entry),
  /** Further linear bounds, separated by `;`. */
  where: v.string(),
  deploy: v.array(v.string()),
  skipZeroRates: v.optional(v.boolean(), false),
  /** The node to take as the goal, in place of `toplevel`. */
  top: v.optional(v.nullable(v.string()), null),
  /** The most that counter-measures may cost. */
  maxPrice: v.string(),
  axes: v.tuple([v.string(), v.string()]),
  /** The key of the scenario to schedule. */
  selected: v.nullable(v.string()),
  /** The node whose automaton is open. */
  automaton: v.nullable(v.string()),
  /** For probabilities: a number or `inf`. Empty for the file's `mission`. */
  time: v.optional(v.string()),
  withoutRepair: v.optional(v.boolean()),
  /** The parameter of the part `sweep`. */
  sweep: v.optional(v.string()),
  /** A probability to compare the top's with. */
  failAbove: v.optional(v.string()),
});
export type ViewQuestion = v.InferOutput<typeof ViewQuestion>;

/** The label of the view's switch for `skipZeroRates`. */
export const SKIP_SWITCH = 'skip steps of rate 0';

export const FIRST_QUESTION: ViewQuestion = {
  sort: 'cost',
  limit: 20,
  all: false,
  values: [],
  budgets: [],
  where: '',
  deploy: [],
  skipZeroRates: false,
  top: null,
  maxPrice: '',
  axes: ['cost', 'time'],
  selected: null,
  automaton: null,
};

/** In the order in which they are worked out. */
export const PART_KINDS = [
  'outline',
  'automaton',
  'scenarios',
  'schedule',
  'front',
  'thresholds',
  'advice',
] as const;
export type PartKind = (typeof PART_KINDS)[number];

/** The parts about probabilities, which come after the others, in this order. */
export const RISK_PART_KINDS = [
  'risk',
  'gateRisks',
  'meanTime',
  'curve',
  'importance',
  'sweep',
  'riskFront',
  'riskAdvice',
] as const;
export type RiskPartKind = (typeof RISK_PART_KINDS)[number];

/** The host and the server pass it to `viewParts` untouched. */
export const ViewRequest = v.object({
  question: ViewQuestion,
  /** Only those that the view lacks. */
  parts: v.array(v.picklist([...PART_KINDS, ...RISK_PART_KINDS])),
  /** The selected scenario as its list packed it, so that a schedule needs no second search. */
  packed: v.optional(v.string()),
});
export type ViewRequest = v.InferOutput<typeof ViewRequest>;
