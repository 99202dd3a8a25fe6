import * as v from 'valibot';
import { METRICS } from '../../model/metrics';
import type { PartKind } from './parts';

/** What was typed in a field. It is empty, or names what the model lacks, when it is to play no part. */
const Entry = v.object({ name: v.string(), text: v.string() });
export type Entry = v.InferOutput<typeof Entry>;

const entries = v.optional(v.array(Entry), []);
const names = v.optional(v.array(v.string()), []);
const text = v.optional(v.string(), '');
const off = v.optional(v.boolean(), false);
const none = v.optional(v.nullable(v.string()), null);

/** All that the analyst has chosen. Nodes go by name, so that a choice outlasts an edit. */
export const ViewQuestion = v.object({
  sort: v.optional(v.string(), 'cost'),
  limit: v.optional(v.pipe(v.number(), v.integer(), v.minValue(1)), 20),
  /** Includes redundant scenarios. */
  all: off,
  /** The steps that each scenario in the list must have, and those that it must not. */
  uses: names,
  avoids: names,
  /** By parameter: a number, or `ANY_VALUE`. */
  values: entries,
  /** By measure: at most for one that the attacker wants low, and otherwise at least. A rating takes a level too. */
  budgets: entries,
  /** Further linear bounds, separated by `;`. */
  where: text,
  /** The name of the attacker whose bounds hold too. */
  attacker: none,
  /** The defenses that are switched on and off, against what the file says. */
  deploy: names,
  undeploy: names,
  /** The nodes that are switched off without a defense. */
  block: names,
  skipZeroRates: off,
  /** `default` leaves it to each part: lists take all scenarios, and what goes by cost or time takes attacks. */
  kind: v.optional(v.picklist(['default', 'attack', 'accident', 'all']), 'default'),
  /** The most faults in a scenario. */
  faults: text,
  /** The node to take as the goal, in place of `toplevel`. */
  top: none,
  /** The most that defenses may cost. */
  maxPrice: text,
  /** What they are chosen for. Absent leaves that to the model. */
  aim: v.optional(v.string()),
  axes: v.optional(v.tuple([v.string(), v.string()]), ['cost', 'time']),
  /** The identity of a scenario. */
  selected: none,
  /** The node whose automaton is open. */
  automaton: none,
  /** For probabilities: a number or `inf`. Empty for the file's `mission`. */
  time: text,
  /** Null for the file's `measure`. */
  metric: v.optional(v.nullable(v.picklist(METRICS)), null),
  withoutRepair: off,
  /** The parameter of the part `sweep`. Empty for the first. */
  sweep: text,
  /** A probability to compare that part's with. */
  failAbove: text,
});
export type ViewQuestion = v.InferOutput<typeof ViewQuestion>;

export const FIRST_QUESTION: ViewQuestion = v.parse(ViewQuestion, {});

/** In a parameter's field, this lifts its default. */
export const ANY_VALUE = 'any';

export function isAnyValue(text: string): boolean {
  return text.trim().toLowerCase() === ANY_VALUE;
}

/** The labels of the view's controls that the server's messages name. */
export const LABELS = {
  whatIf: 'What if',
  skipZeroRates: 'skip steps of rate 0',
  withoutRepair: 'ignore repair',
  time: 'probability by time',
  /** In the place of `time`, where the measure can be chosen. */
  mission: 'mission time',
  metric: 'measure',
};

const { values, budgets, where, deploy, undeploy, block, skipZeroRates, kind, faults, time, withoutRepair } =
  FIRST_QUESTION;

/** The choices under "What if", as Reset sets them. */
export const NO_CONDITIONS = {
  values,
  budgets,
  where,
  attacker: FIRST_QUESTION.attacker,
  deploy,
  undeploy,
  block,
  skipZeroRates,
  kind,
  faults,
  time,
  metric: FIRST_QUESTION.metric,
  withoutRepair,
};

/** The question with nothing but its choices under "What if". Undefined where it has none. */
export function conditionsIn(question: ViewQuestion): ViewQuestion | undefined {
  const chosen = Object.entries(question).filter(([field]) => field in NO_CONDITIONS);
  const conditions = { ...FIRST_QUESTION, ...Object.fromEntries(chosen) };
  return JSON.stringify(conditions) === JSON.stringify(FIRST_QUESTION) ? undefined : conditions;
}

/** The host and the server pass it to `viewParts` untouched. */
export const ViewRequest = v.object({
  question: ViewQuestion,
  /** Only those that the view lacks, in the order in which it wants them. */
  parts: v.array(v.custom<PartKind>((kind) => typeof kind === 'string')),
});
export type ViewRequest = v.InferOutput<typeof ViewRequest>;

/** The chosen axes, or else the first two measures. */
export function axesAmong(measures: readonly string[], [x, y]: ViewQuestion['axes']): [string, string] {
  return x !== y && measures.includes(x) && measures.includes(y) ? [x, y] : [measures[0], measures[1]];
}
