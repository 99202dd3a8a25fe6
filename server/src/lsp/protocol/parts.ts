import * as v from 'valibot';
import {
  ChanceCurve,
  ChancePlans,
  Countermeasures,
  CurvePlot,
  Diagram,
  FrontPlot,
  Likelihood,
  Listing,
  Run,
  ScenarioRow,
  stopped,
  Tree,
} from '../../drawing/data';
import { Recommendation } from '../../drawing/recommendation/data';
import { PART_KINDS } from './question';

/** What an answer rests on, as sentences. */
const premises = v.array(v.string());

const Slider = v.object({
  name: v.string(),
  /** The values that the assumptions allow, for people. */
  range: v.string(),
  /** The ends of the slider. Thresholds move an end that is open. */
  low: v.number(),
  high: v.number(),
  /** Whether values past that end are allowed. */
  openBelow: v.boolean(),
  openAbove: v.boolean(),
  /** Whether it stands in a weight or a time, and whether in a rate or a chance. */
  inTotals: v.boolean(),
  inChances: v.boolean(),
});
export type Slider = v.InferOutput<typeof Slider>;

/** The answer to a request comes in parts, one after another, so that none waits for a slower one. */
export const ViewPart = v.variant('kind', [
  v.object({
    kind: v.literal('outline'),
    tree: Tree,
    parameters: v.array(Slider),
    measured: v.object({
      cost: v.boolean(),
      time: v.boolean(),
      probability: v.boolean(),
      measures: v.array(v.string()),
    }),
    /** The time that probabilities are for. Absent where they do not change with it. */
    mission: v.optional(v.string()),
    hasRepair: v.boolean(),
    defenses: v.array(v.object({ name: v.string(), price: v.string(), blocks: v.array(v.string()) })),
  }),
  v.object({
    kind: v.literal('automaton'),
    node: v.string(),
    /** Null when there is none to draw; `summary` then says why. */
    diagram: v.nullable(Diagram),
    summary: v.string(),
  }),
  /** `best` is for the summary. It stays the same however `scenarios` is sorted or narrowed. */
  v.object({ kind: v.picklist(['best', 'scenarios', 'likeliest']), ...Listing.entries }),
  /** No row when what was selected is no scenario now. */
  v.object({ kind: v.literal('selection'), row: v.optional(ScenarioRow), run: v.optional(Run), stopped }),
  v.object({ kind: v.literal('front'), front: FrontPlot, premises, stopped }),
  v.object({ kind: v.literal('thresholds'), curves: v.array(CurvePlot), stopped }),
  /** Each has the top's probability, and the field of its own kind. */
  v.object({
    kind: v.picklist(['risk', 'meanTime', 'curve', 'importance', 'sweep']),
    likelihood: Likelihood,
    premises,
    stopped,
  }),
  v.object({ kind: v.literal('riskFront'), front: ChanceCurve, stopped }),
  /** These three start from no defense, whichever are deployed: they are a menu to choose from. */
  v.object({ kind: v.literal('recommendation'), ...Recommendation.entries }),
  v.object({ kind: v.literal('advice'), advice: Countermeasures, stopped }),
  v.object({ kind: v.literal('riskAdvice'), advice: ChancePlans, stopped }),
  /** In place of a part: the model does not allow it (`line`), or the question does not fit. */
  v.object({
    kind: v.literal('refusal'),
    part: v.picklist(PART_KINDS),
    message: v.string(),
    line: v.optional(v.number()),
  }),
]);
export type ViewPart = v.InferOutput<typeof ViewPart>;

type Having<Parts, Kind> = Parts extends { kind: infer Kinds } ? (Kind extends Kinds ? Parts : never) : never;
export type Part<Kind extends ViewPart['kind']> = Having<ViewPart, Kind>;
