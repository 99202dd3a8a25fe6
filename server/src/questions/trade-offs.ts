import {
  bestPoint,
  type ThresholdCurve,
  type Front,
  paretoFront,
  type Scenario,
  synthesize,
  thresholds,
  type Thresholds,
} from '../analysis';
import type { Rational } from '../geometry';
import { measuredBy, measuresOf, type Model, TIME, TOTAL_TIME } from '../model';
import type { Asked } from './asked';
import { type Answer, Inquiry } from './inquiry';
import { attacksByDefault } from './kinds';
import { usedParameters } from './premises';

const BACKDROP_SHARE = 1 / 30;
/** Each takes a search of its own. */
const MOST_DEFAULTS_TRACED = 20;

export interface FrontAnswer extends Front, Answer {
  /** If asked for: the first scenarios of the list, each at the values of its cheapest run. */
  readonly backdrop: readonly { readonly scenario: Scenario; readonly values: readonly Rational[] }[];
}

export function askFront(source: Model, asked: Asked, { withBackdrop = false } = {}): FrontAnswer {
  const inquiry = new Inquiry(source, attacksByDefault(source, asked));
  const front = paretoFront(inquiry.model, axesOf(source, asked), inquiry.rest);
  const backdrop = withBackdrop && front.points.length > 1 ? backdropOf(inquiry, front) : [];
  return inquiry.ofAttacks({ ...front, backdrop });
}

/** The chosen axes, or else the first two measures that the model has values for. */
export function axesOf(model: Model, { axes }: Asked): readonly [string, string] {
  const [first, second] = measuredBy(model).measures;
  return axes ?? [first, second];
}

function backdropOf(inquiry: Inquiry, { axes }: Front): FrontAnswer['backdrop'] {
  const { model } = inquiry;
  const asked = { ...inquiry.extra(BACKDROP_SHARE), sort: axes[0], limit: undefined, all: false };
  const { scenarios, assumptions } = synthesize(model, asked);
  return scenarios.map((scenario) => {
    const run = bestPoint(scenario, assumptions, measuresOf(model));
    const values = axes.map((axis) =>
      axis === TIME ? run.get(TOTAL_TIME)! : scenario.totals.get(axis)!.at(run),
    );
    return { scenario, values };
  });
}

export interface ThresholdsAnswer extends Thresholds, Answer {
  /** The parameters with a default that get no curve, as there are too many. */
  readonly untraced: readonly string[];
}

/** A parameter that has a value keeps its curve, as if it alone were open, so that it shows where its value lies. */
export function askThresholds(source: Model, asked: Asked): ThresholdsAnswer {
  const inquiry = new Inquiry(source, attacksByDefault(source, asked));
  const { model } = inquiry;
  const set = [...(inquiry.rest.set ?? [])];
  const whole = thresholds(model, inquiry.rest);
  const curves: ThresholdCurve[] = [...whole.curves];
  let { stopped } = whole;
  const used = new Set(usedParameters(model));
  const untraced = [...(inquiry.rest.defaults?.keys() ?? [])]
    .filter((name) => used.has(name))
    .slice(MOST_DEFAULTS_TRACED);
  for (const name of untraced) used.delete(name);
  for (const [freed] of set.filter(([name]) => used.has(name))) {
    if (stopped) break;
    const found = thresholds(model, {
      ...inquiry.rest,
      set: new Map(set.filter(([name]) => name !== freed)),
    });
    curves.push(...found.curves.filter(({ parameter }) => parameter === freed));
    ({ stopped } = found);
  }
  const order = model.parameters.map(({ name }) => name);
  const shown = curves
    .filter(({ measure }) => measuredBy(model).measures.includes(measure))
    .sort((a, b) => order.indexOf(a.parameter) - order.indexOf(b.parameter));
  return inquiry.ofAttacks({ ...whole, curves: shown, untraced, stopped });
}
