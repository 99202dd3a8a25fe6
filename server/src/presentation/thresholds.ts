import { groupedBy, plural, series } from '../common';
import { type Extended, sign, toNumber } from '../geometry';
import {
  COST,
  type Measure,
  measureNamed,
  type Model,
  notationOf,
  sameTotals,
  TIME,
  wantsLow,
} from '../model';
import type { Answer, ThresholdCurve, Scenario, Stretch, ThresholdsAnswer } from '../questions';
import { about, type Block, formula, heading, type Line, muted, notes, plain, row, table } from './blocks';
import { incompleteness } from './doubts';
import { wordBest, wordRange } from './formulas';
import { nounOf } from './headline';
import { naming, stepNames } from './names';
import { amountOf, axisOf, parameterAxis } from './numbers';
import type { ThresholdPicture } from './pictures';
import { kindSentences } from './premises';

type Best = NonNullable<Stretch['best']>;

export function* presentThresholds(answer: ThresholdsAnswer): Generator<Block> {
  const { model, curves, stopped } = answer;
  yield* incompleteness(answer);
  const noun = nounOf(answer.premises);
  const others =
    model.parameters.length > 1 ? ' The other parameters keep their values, or suit the attacker.' : '';
  if (curves.length > 0)
    yield about(
      `A parameter is a figure that can vary. At a threshold, another ${noun} becomes the best.${others}`,
    );
  else if (!stopped) yield plain(`No parameter bears on the best ${noun}.`);
  yield* notes(kindSentences(answer.premises));
  yield* notes(
    naming('These keep their defaults, and have no curve until they are set or opened', answer.untraced),
  );
  yield* presentCurves(answer, curves.filter(varies));
  const flat = curves.filter((curve) => !varies(curve));
  for (const own of groupedBy(flat, ({ parameter }) => parameter)) {
    const bests = own.map(
      (curve) =>
        `the ${titleOf(model, curve)} (${wordBest(curve.parameter, curve.stretches[0].best, notationOf(model, curve.measure))})`,
    );
    yield plain(formula(own[0].parameter), ` does not change ${series(bests, 'or')}.`);
  }
}

/** An attack that is among the `listed` scenarios is named by its number. */
export function* presentCurves(
  answer: Answer,
  curves: readonly ThresholdCurve[],
  listed: readonly Scenario[] = [],
): Generator<Block> {
  const { model } = answer;
  const noun = nounOf(answer.premises);
  for (const curve of curves) {
    const { parameter, measure, stretches } = curve;
    const attacks = stretches.flatMap(({ best }) => (best ? [new Set(best.steps)] : []));
    const attackOf = ({ steps, totals }: Best): Line => {
      const index = listed.findIndex(
        (scenario) => scenario.steps.join() === steps.join() && totals && sameTotals(scenario.totals, totals),
      );
      if (index >= 0) return [`scenario ${index + 1}`];
      const own = steps.filter((step) => !attacks.every((attack) => attack.has(step)));
      const common = steps.length - own.length;
      if (own.length === 0 || common === 0) return [stepNames(model, steps)];
      return [stepNames(model, own), muted(` and ${plural(common, 'step')} that all of these have`)];
    };
    const rows = stretches.map((stretch) =>
      row([
        formula(wordRange(model, parameter, stretch)),
        formula(stretch.best ? wordBest(parameter, stretch.best, notationOf(model, measure)) : `no ${noun}`),
        stretch.best ? attackOf(stretch.best) : [],
      ]),
    );
    yield heading(`${superlative(measureNamed(model, measure), noun)} by ${parameter}`);
    yield { kind: 'plot', picture: pictureOf(answer, curve) };
    yield table(`Thresholds of ${parameter} for ${measure}`, ['when', titleOf(model, curve), 'steps'], rows);
  }
}

/** Whether the parameter changes the best value at all. */
function varies({ parameter, stretches }: ThresholdCurve): boolean {
  const first = wordBest(parameter, stretches[0].best);
  return stretches.some(
    ({ best }) => wordBest(parameter, best) !== first || (best && sign(best.slope) !== 0),
  );
}

function titleOf(model: Model, { measure }: ThresholdCurve): string {
  return `${wantsLow(measureNamed(model, measure)) ? 'lowest' : 'highest'} ${measure}`;
}

function superlative(measure: Measure, noun: string): string {
  const { name } = measure;
  if (name === COST) return `Cheapest ${noun}`;
  return name === TIME ? `Fastest ${noun}` : `${wantsLow(measure) ? 'Least' : 'Most'} ${name}`;
}

function valuesAtEnds({ from, to, best }: Stretch): Extended[] {
  if (!best || typeof best.intercept === 'string') return [];
  const { slope, intercept } = best;
  return [from, to].map((end) => (typeof end === 'string' ? intercept : intercept.add(slope.mul(end))));
}

function pictureOf({ model, premises }: Answer, curve: ThresholdCurve): ThresholdPicture {
  const { parameter, measure, stretches } = curve;
  const across = parameterAxis(model, parameter);
  const up = axisOf(model, measure, stretches.flatMap(valuesAtEnds));
  const value = premises.set.get(parameter) ?? premises.defaults.get(parameter);
  return {
    type: 'thresholds',
    parameter,
    title: titleOf(model, curve),
    units: [across.unit, up.unit],
    ...(premises.kind === 'accident' && { none: 'no accident' }),
    value: value && toNumber(value.div(across.size)),
    stretches: stretches.map((stretch) => ({
      from: across.place(stretch.from),
      to: across.place(stretch.to),
      includesFrom: stretch.includesFrom,
      includesTo: stretch.includesTo,
      range: wordRange(model, parameter, stretch),
      best: stretch.best && {
        formula: wordBest(parameter, stretch.best, notationOf(model, measure)),
        slope: amountOf(stretch.best.slope.mul(across.size).div(up.size)),
        intercept: up.place(stretch.best.intercept),
        steps: stepNames(model, stretch.best.steps).names,
      },
    })),
  };
}
