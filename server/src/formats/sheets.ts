// The one table that each answer gives as CSV, with plain numbers. Programs read the columns, so a new one goes last.
import { printFloat } from '../common';
import { Linear, printLinear } from '../geometry';
import {
  type Metric,
  type Model,
  namesOf,
  type NodeId,
  ratedMeasures,
  TIME,
  TOTAL_TIME,
  totalOf,
  weightNames,
} from '../model';
import { wordAssumptions, wordTimeRange } from '../presentation/formulas';
import { choiceSentences } from '../presentation/premises';
import { wordChoice } from '../presentation/probability';
import { narrowingSentences } from '../presentation/scenarios';
import {
  type Attempt,
  type Attempts,
  curveMetric,
  type Figure,
  IMPORTANCE_MEASURES,
  isBeyondPlain,
  isMean,
  levelOf,
  type Plans,
  type Probability,
  type Scenarios,
} from '../questions';
import { csvOf, namesCell, numberCell, propertyColumn } from './csv';
import { figureKey } from './json/fields';
import { textCell, valueCell } from './spreadsheet';

const DOUBT = ['low', 'high', 'method'];

/** A CSV has no room for notes, so every row says what was asked. */
export function scenariosCsv(answer: Scenarios): string {
  const { model, premises, scenarios, assumptions, basis } = answer;
  const measures = [...weightNames(model), TIME, ...ratedMeasures(model)];
  const assumed = wordAssumptions(assumptions).join(' and ');
  const question = textCell([...choiceSentences(model, premises), ...narrowingSentences(answer)].join(' '));
  const names = (ids: readonly NodeId[]): string => namesCell(namesOf(model, ids));
  const described = propertyColumn(
    scenarios.map(({ steps, forced }) => [...steps, ...forced].map((id) => model.nodes[id])),
  );
  const header = [
    'scenario',
    'steps',
    'forced',
    ...measures.map((measure) => `best_${measure}`),
    ...weightNames(model).map(totalOf),
    TOTAL_TIME,
    'assumptions',
    ...(basis ? ['probability', 'by_time'] : []),
    ...(question ? ['question'] : []),
    ...described.header,
  ];
  const rows = scenarios.map((scenario, index) => [
    `${index + 1}`,
    names(scenario.steps),
    names(scenario.forced),
    ...measures.map((measure) => numberCell(scenario.best.get(measure))),
    ...[
      ...weightNames(model).map((weight) =>
        printLinear(scenario.totals.get(weight) ?? Linear.zero, 'readable'),
      ),
      scenario.time.map((range) => wordTimeRange({}, range, 'readable')).join('; '),
      assumed,
    ].map(valueCell),
    ...(basis ? [String(scenario.probability), numberCell(basis.time)] : []),
    ...(question ? [question] : []),
    ...described.cells[index],
  ]);
  return csvOf(header, rows);
}

export interface Sheet {
  readonly header: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export function probabilityCsv(answer: Probability): string {
  return sheetCsv(probabilitySheet(answer));
}

function sheetCsv({ header, rows }: Sheet): string {
  return csvOf(header, rows);
}

export function probabilitySheet(answer: Probability): Sheet {
  const { basis, curve } = answer;
  return withMetric(figuresOf(answer), curve ? curveMetric(basis.metric) : basis.metric);
}

/** With a last column that names the measure, unless that is the usual one. */
function withMetric(sheet: Sheet, metric: Metric): Sheet {
  return metric === 'unreliability'
    ? sheet
    : { header: [...sheet.header, 'measure'], rows: sheet.rows.map((row) => [...row, metric]) };
}

/** The table of the sweep, the curve or the importance, or else one row. */
function figuresOf(answer: Probability): Sheet {
  const { model, basis, figure, unpaid, attempt, meanTime, curve, importance, sweep } = answer;
  const time = numberCell(basis.time);
  const atTime = ['time', figureKey(basis.metric), ...DOUBT];
  if (sweep) {
    const rows = sweep.points.map((point) => [
      numberCell(point.value),
      numberCell(point.time ?? basis.time),
      ...cells(point.figure),
    ]);
    return { header: [sweep.parameter, ...atTime], rows };
  }
  if (curve) {
    const rows = curve.map((point) => [numberCell(point.time), ...cells(point.figure)]);
    return { header: atTime, rows };
  }
  if (importance) {
    const described = propertyColumn(importance.map(({ leaf }) => [model.nodes[leaf]]));
    const rows = importance.map(({ leaf, without, own, fv, measures }, at) => [
      textCell(model.nodes[leaf].name),
      time,
      ...cells(without),
      ...IMPORTANCE_MEASURES.map((name) => floatCell(measures?.[name])),
      ...described.cells[at],
      ...(isBeyondPlain(basis)
        ? [own.method === 'exact' ? own.probability : undefined, fv].map(floatCell)
        : []),
    ]);
    return {
      header: [
        'leaf',
        'time',
        'without',
        ...DOUBT,
        ...IMPORTANCE_MEASURES,
        ...described.header,
        ...(isBeyondPlain(basis) ? ['own', 'fv'] : []),
      ],
      rows,
    };
  }
  const chosen = choiceColumn(model, [answer]);
  const extras = [floatCell(unpaid?.probability), floatCell(meanTime?.time), meanTime?.method ?? ''];
  const levels = isMean(basis.metric)
    ? [answer.sil, answer.unpaidSil].map((sil) => floatCell(levelOf(sil)))
    : [];
  const attempted = attempt ? attemptCells(model, attempt) : ['', ''];
  return {
    header: [
      ...atTime,
      'unpaid',
      'mean_time',
      'mean_time_method',
      'cost',
      'steps',
      ...chosen.header,
      ...(levels.length > 0 ? ['sil', 'unpaid_sil'] : []),
    ],
    rows: [[time, ...cells(figure), ...extras, ...attempted, ...chosen.cells[0], ...levels]],
  };
}

/** The sheets of several files as one table. A column that only some have is empty for the others. */
export function filesCsv(files: readonly { file: string; sheet?: Sheet; error?: string }[]): string {
  // A swept parameter may have the name of another column.
  const keysOf = (header: Sheet['header'] = []): string[] =>
    header.map((name, at) => (header.indexOf(name) < at ? `${name} ` : name));
  const keys = [...new Set(files.flatMap(({ sheet }) => keysOf(sheet?.header)))];
  const rows = files.flatMap(({ file, sheet, error = '' }) => {
    const own = keysOf(sheet?.header);
    return (sheet?.rows.length ? sheet.rows : [[]]).map((row) => [
      textCell(file),
      ...keys.map((key) => row[own.indexOf(key)] ?? ''),
      textCell(error),
    ]);
  });
  return csvOf(['file', ...keys.map((key) => key.trimEnd()), 'error'], rows);
}

export function attemptsCsv({ model, points, basis, method }: Attempts): string {
  const time = numberCell(basis.time);
  const chosen = choiceColumn(model, points);
  const described = propertyColumn(points.map(({ steps }) => steps.map((id) => model.nodes[id])));
  const rows = points.map((point, at) => [
    ...attemptCells(model, point),
    floatCell(point.probability),
    time,
    method,
    ...chosen.cells[at],
    ...described.cells[at],
  ]);
  const header = [
    'cost',
    'steps',
    figureKey(basis.metric),
    'time',
    'method',
    ...chosen.header,
    ...described.header,
  ];
  return sheetCsv(withMetric({ header, rows }, basis.metric));
}

export function plansCsv({ model, plans, basis, method }: Extract<Plans, { aim: 'probability' }>): string {
  const described = propertyColumn(
    plans.map(({ deploy }) => model.defenses.filter(({ name }) => deploy.includes(name))),
  );
  const rows = plans.map(({ price, deploy, probability }, at) => [
    numberCell(price),
    namesCell(deploy),
    floatCell(probability),
    numberCell(basis.time),
    method,
    ...described.cells[at],
  ]);
  const header = ['price', 'deploy', figureKey(basis.metric), 'time', 'method', ...described.header];
  return sheetCsv(withMetric({ header, rows }, basis.metric));
}

/** It is there only where the attacker does better than to take every step at its soonest. */
function choiceColumn(
  model: Model,
  rows: readonly Pick<Probability, 'choice'>[],
): { header: string[]; cells: string[][] } {
  const isNeeded = rows.some(({ choice }) => choice);
  const cells = rows.map(({ choice }) =>
    isNeeded ? [choice ? textCell(wordChoice(model, choice)) : ''] : [],
  );
  return { header: isNeeded ? ['choice'] : [], cells };
}

function cells({ probability, range, method }: Figure): string[] {
  return [...[probability, ...range].map(floatCell), method];
}

function attemptCells(model: Model, { cost, steps }: Attempt): string[] {
  return [numberCell(cost), namesCell(namesOf(model, steps))];
}

/** A spreadsheet reads `2e-32` as the number that it is. */
function floatCell(value?: number): string {
  return value === undefined ? '' : printFloat(value, 12);
}
