import * as v from 'valibot';
import { Countermeasures, CurvePlot, Diagram, FrontPlot, Run, ScenarioList, Tree } from '../../drawing/data';
import { FigureData, RiskAdviceData, RiskData, RiskFrontData } from '../../formats/risk/data';
import { RISK_PART_KINDS } from './question';

const stopped = v.optional(v.picklist(['time', 'memory', 'cancelled']));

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
});
export type Slider = v.InferOutput<typeof Slider>;

/** The answer to a request comes in parts, one after another, so that none waits for a slower one. */
export const ViewPart = v.variant('kind', [
  v.object({
    kind: v.literal('outline'),
    tree: Tree,
    parameters: v.array(Slider),
    /** Those that stand in probability attributes. Absent when the model has no probabilities. */
    chanceParameters: v.optional(v.array(Slider)),
    /** `cost`, `time`, then the other weights. */
    measures: v.array(v.string()),
    defenses: v.array(v.object({ name: v.string(), price: v.string(), blocks: v.array(v.string()) })),
  }),
  v.object({
    kind: v.literal('automaton'),
    node: v.string(),
    /** Null when there is none to draw; `summary` then says why. */
    diagram: v.nullable(Diagram),
    summary: v.string(),
  }),
  /** `packed` has one entry for each row. */
  v.object({
    kind: v.literal('scenarios'),
    list: ScenarioList,
    packed: v.array(v.string()),
    premises,
    stopped,
  }),
  v.object({ kind: v.literal('schedule'), run: v.nullable(Run), stopped }),
  v.object({ kind: v.literal('front'), front: FrontPlot, premises, stopped }),
  v.object({ kind: v.literal('thresholds'), curves: v.array(CurvePlot), stopped }),
  v.object({ kind: v.literal('advice'), advice: Countermeasures, premises, stopped }),
  /** Each has the top's probability, and the fields of its own kind. */
  v.object({
    kind: v.picklist(['risk', 'meanTime', 'curve', 'importance', 'sweep']),
    risk: RiskData,
    premises,
    stopped,
  }),
  /** With every step attempted, whatever the budget. */
  v.object({
    kind: v.literal('gateRisks'),
    gates: v.array(v.object({ name: v.string(), ...FigureData.entries })),
    premises,
    stopped,
  }),
  v.object({ kind: v.literal('riskFront'), front: RiskFrontData, premises, stopped }),
  v.object({ kind: v.literal('riskAdvice'), advice: RiskAdviceData, premises, stopped }),
  /** In place of one part about probabilities. Other parts may follow. */
  v.object({
    kind: v.literal('noRisk'),
    part: v.picklist(RISK_PART_KINDS),
    message: v.string(),
    line: v.optional(v.number()),
  }),
  /** The model cannot be analysed (`line`), or the question does not fit it. No part follows. */
  v.object({ kind: v.literal('refusal'), message: v.string(), line: v.optional(v.number()) }),
]);
export type ViewPart = v.InferOutput<typeof ViewPart>;
export type Part<Kind extends ViewPart['kind']> = Extract<ViewPart, { kind: Kind }>;
