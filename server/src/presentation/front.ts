import { numberList } from '../common';
import type { Extended } from '../geometry';
import { measureNamed, type Model, quantityOf, wantsLow, wordAmount } from '../model';
import {
  type FrontAnswer,
  type FrontEnd,
  type FrontPlace,
  type FrontStretch,
  identityOf,
  identityOfPoint,
  type Scenario,
} from '../questions';
import { about, type Block, formula, heading, lead, notes, row, table } from './blocks';
import { incompleteness } from './doubts';
import { noAttack, nounOf } from './headline';
import { stepNames } from './names';
import { axisOf, wordSettings } from './numbers';
import type { Amount, FrontPicture } from './pictures';
import { premiseSentences } from './premises';
import { wordTotal } from './ratings';
import { unmeasuredSentences } from './unmeasured';
import { capitalised } from './words';

export function* presentFront(answer: FrontAnswer): Generator<Block> {
  const { model, premises, axes, points, stretches, stopped } = answer;
  yield* incompleteness(answer);
  if (points.length === 0) {
    if (!stopped) yield* [lead(`${noAttack(premises)}.`), ...notes(premiseSentences(model, premises))];
    return;
  }
  const isShown = (_: unknown, axis: number): boolean => premises.measured.measures.includes(axes[axis]);
  if (!axes.some(isShown))
    yield lead(`${capitalised(nounOf(premises))}s exist, but none has any ${axes.join(' or ')} to compare.`);
  yield* notes([...premiseSentences(model, premises), ...unmeasuredSentences(premises, axes)]);
  if (!axes.some(isShown)) return;

  const selections = selectionsOf(answer);
  if (points.length + stretches.length > 1) {
    const which = premises.kind === 'accident' ? 'The worst accidents' : 'The attacker’s best choices';
    yield about(`${which} between ${axes.join(' and ')}: nothing beats these in both.`);
    yield { kind: 'plot', picture: pictureOf(answer, selections) };
  } else if (!stopped)
    yield about(
      `There is nothing to trade: one ${nounOf(premises)} is the best in both ${axes.join(' and ')}.`,
    );
  const rows = points.map((point, at) =>
    row([...wordPair(answer, point.values).filter(isShown).map(formula), stepNames(model, point.steps)], {
      below: wordValues(model, point),
      option: { selected: selections[at] },
    }),
  );
  yield table('Pareto front', [...axes.filter(isShown), 'steps'], rows);
  if (stretches.length === 0) return;
  const lines = stretches.map((stretch) =>
    row([wordLine(answer, stretch), stepNames(model, stretch.steps)], {
      below: wordStretchValues(model, stretch),
    }),
  );
  yield heading('Every point on these straight lines is reachable too, and nothing beats it');
  yield table('Stretches of the front', [`(${axes.join(', ')})`, 'steps'], lines);
}

/** What a click on each point selects: its scenario, and the point too where the scenario has several. */
function selectionsOf(answer: FrontAnswer): string[] {
  const scenarios = answer.points.map((point) => identityOf(answer.model, point));
  return scenarios.map((scenario, at) =>
    scenarios.indexOf(scenario) === scenarios.lastIndexOf(scenario)
      ? scenario
      : identityOfPoint(scenario, wordPair(answer, answer.points[at].values).join(' ')),
  );
}

function wordPair({ model, axes }: FrontAnswer, values: readonly Extended[]): string[] {
  return values.map((value, axis) => wordTotal(model, axes[axis], value));
}

function pictureOf(answer: FrontAnswer, selections: readonly string[]): FrontPicture {
  const { model, axes, points, stretches, backdrop } = answer;
  const corners = [...points, ...stretches.flatMap(({ from, to }) => [from, to])];
  const [across, up] = axes.map((measure, axis) =>
    axisOf(
      model,
      measure,
      corners.map(({ values }) => values[axis]),
    ),
  );
  const pairOf = ([x, y]: readonly Extended[]): [Amount, Amount] => [across.place(x), up.place(y)];
  return {
    type: 'front',
    axes,
    units: [across.unit, up.unit],
    wantsLow: axes.map((axis) => wantsLow(measureNamed(model, axis))),
    points: points.map((point, at) => ({
      ...attackOf(model, point, wordValues(model, point)),
      values: pairOf(point.values),
      selection: selections[at],
      reached: point.reached,
    })),
    stretches: stretches.map((stretch) => ({
      ...attackOf(model, stretch, wordStretchValues(model, stretch)),
      from: pairOf(stretch.from.values),
      to: pairOf(stretch.to.values),
      endless: stretch.endless,
      line: wordLine(answer, stretch),
    })),
    backdrop: backdrop.map(({ scenario, values }) => ({
      ...attackOf(model, scenario, ''),
      values: pairOf(values),
    })),
  };
}

function attackOf(
  model: Model,
  scenario: Pick<Scenario, 'steps' | 'totals'>,
  at: string,
): Omit<FrontPicture['backdrop'][number], 'values'> {
  return { identity: identityOf(model, scenario), steps: stepNames(model, scenario.steps).names, at };
}

/** `at size = 1`, `only approached, as t nears 3`. Empty for a place that is reached whatever the parameters are. */
function wordValues(model: Model, { parameters, reached }: FrontPlace): string {
  const values = [...parameters].map(([name, value]) =>
    reached ? wordSettings(model, [[name, value]])[0] : wordLimit(model, name, value),
  );
  if (values.length === 0) return reached ? '' : 'only approached';
  return `${reached ? 'at' : 'only approached, as'} ${values.join(', ')}`;
}

function wordLimit(model: Model, name: string, limit: Extended): string {
  if (typeof limit === 'object') return `${name} nears ${wordAmount(model, quantityOf(model, name), limit)}`;
  return `${name} ${limit === 'inf' ? 'grows' : 'falls'} without end`;
}

/** `(10, 100) to just before (20, 200)` */
function wordLine(answer: FrontAnswer, { from, to, endless, reached }: FrontStretch): string {
  const wordEnd = (end: FrontEnd, nearly: string): string =>
    `${end.beaten || (reached && !end.reached) ? `${nearly} ` : ''}(${numberList(wordPair(answer, end.values))})`;
  const [start, end] = [wordEnd(from, 'just after'), wordEnd(to, 'just before')];
  return (
    (endless ? `${start} through ${end}, without end` : `${start} to ${end}`) +
    (reached ? '' : ', only approached')
  );
}

/** `from size = 1 to size = 2`. Empty where no parameter matters. */
function wordStretchValues(model: Model, { from, to, endless }: FrontStretch): string {
  if (from.parameters.size + to.parameters.size === 0) return '';
  const [start, end] = [from, to].map(
    ({ parameters }) => wordSettings(model, parameters).join(', ') || 'any values',
  );
  return start === end ? `at ${start}` : `from ${start} ${endless ? 'through' : 'to'} ${end}`;
}
