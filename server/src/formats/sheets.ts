// The one table that each answer gives as CSV, with plain numbers. Programs read the columns, so a new one goes last.
import { printFloat } from '../common';
import { Linear, printLinear } from '../geometry';
import { type Metric, type Model, ratedMeasures, TIME, TOTAL_TIME, totalOf, weightNames } from '../model';
import { wordAssumptions, wordTimeRange } from '../presentation/formulas';
import { choiceSentences } from '../presentation/premises';
import { wordChoice } from '../presentation/probability';
import { narrowingSentences } from '../presentation/scenarios';
import {
  type Attempts,
  type Basis,
  curveMetric,
  type Figure,
  type Importance,
  IMPORTANCE_MEASURES,
  isBeyondPlain,
  isMean,
  levelOf,
  type Listed,
  type Method,
  type Plans,
  type Probability,
  type Scenarios,
  type Time,
} from '../questions';
import {
  type Column,
  namesCell,
  nodeProperties,
  nodesCell,
  numberCell,
  planProperties,
  type Sheet,
  sheetOf,
} from './csv';
import { figureKey } from './json/fields';
import { textCell, valueCell } from './spreadsheet';

/** A CSV has no room for notes, so every row says what was asked. */
export function scenariosSheet(answer: Scenarios): Sheet {
  const { model, premises, scenarios, assumptions, basis } = answer;
  const measures = [...weightNames(model), TIME, ...ratedMeasures(model)];
  const assumed = valueCell(wordAssumptions(assumptions).join(' and '));
  const question = textCell([...choiceSentences(model, premises), ...narrowingSentences(answer)].join(' '));
  return sheetOf(scenarios, [
    ['scenario', (_, at) => `${at + 1}`],
    ['steps', ({ steps }) => nodesCell(model, steps)],
    ['forced', ({ forced }) => nodesCell(model, forced)],
    ...measures.map((measure): Column<Listed> => [
      `best_${measure}`,
      ({ best }) => numberCell(best.get(measure)),
    ]),
    ...weightNames(model).map((weight): Column<Listed> => [
      totalOf(weight),
      ({ totals }) => valueCell(printLinear(totals.get(weight) ?? Linear.zero, 'readable')),
    ]),
    [
      TOTAL_TIME,
      ({ time }) => valueCell(time.map((range) => wordTimeRange({}, range, 'readable')).join('; ')),
    ],
    ['assumptions', () => assumed],
    !!basis && ['probability', ({ probability }) => String(probability)],
    !!basis && ['by_time', () => numberCell(basis.time)],
    !!question && ['question', () => question],
    nodeProperties(model, ({ steps, forced }) => [...steps, ...forced]),
  ]);
}

/** The table of the sweep, the curve or the importance, or else one row. */
export function probabilitySheet(answer: Probability): Sheet {
  const { model, basis, unpaid, attempt, meanTime, curve, importance, sweep } = answer;
  const atTime: Column<{ readonly time?: Time; readonly figure: Figure }>[] = [
    ['time', ({ time = basis.time }) => numberCell(time)],
    ...figureColumns(figureKey(basis.metric), (row: { readonly figure: Figure }) => row.figure),
  ];
  const measure = measureColumn(curve ? curveMetric(basis.metric) : basis.metric);
  if (sweep)
    return sheetOf(sweep.points, [[sweep.parameter, ({ value }) => numberCell(value)], ...atTime, measure]);
  if (curve) return sheetOf(curve, [...atTime, measure]);
  if (importance)
    return sheetOf(importance, [
      ['leaf', ({ leaf }) => textCell(model.nodes[leaf].name)],
      ['time', () => numberCell(basis.time)],
      ...figureColumns('without', ({ without }: Importance) => without),
      ...IMPORTANCE_MEASURES.map((name): Column<Importance> => [
        name,
        ({ measures }) => floatCell(measures?.[name]),
      ]),
      nodeProperties(model, ({ leaf }) => [leaf]),
      isBeyondPlain(basis) && [
        'own',
        ({ own }) => (own.method === 'exact' ? floatCell(own.probability) : ''),
      ],
      isBeyondPlain(basis) && ['fv', ({ fv }) => floatCell(fv)],
      measure,
    ]);
  return sheetOf(
    [{ figure: answer.figure, choice: answer.choice }],
    [
      ...atTime,
      ['unpaid', () => floatCell(unpaid?.probability)],
      ['mean_time', () => floatCell(meanTime?.time)],
      ['mean_time_method', () => meanTime?.method ?? ''],
      ['cost', () => numberCell(attempt?.cost)],
      ['steps', () => nodesCell(model, attempt?.steps ?? [])],
      choiceColumn(model),
      isMean(basis.metric) && ['sil', () => floatCell(levelOf(answer.sil))],
      isMean(basis.metric) && ['unpaid_sil', () => floatCell(levelOf(answer.unpaidSil))],
      measure,
    ],
  );
}

export function attemptsSheet({ model, points, basis, method }: Attempts): Sheet {
  return sheetOf(points, [
    ['cost', ({ cost }) => numberCell(cost)],
    ['steps', ({ steps }) => nodesCell(model, steps)],
    ...chanceColumns(basis, method),
    choiceColumn(model),
    nodeProperties(model, ({ steps }) => steps),
    measureColumn(basis.metric),
  ]);
}

export function plansSheet({ model, plans, basis, method }: Extract<Plans, { aim: 'probability' }>): Sheet {
  return sheetOf(plans, [
    ['price', ({ price }) => numberCell(price)],
    ['deploy', ({ deploy }) => namesCell(deploy)],
    ...chanceColumns(basis, method),
    planProperties(model),
    measureColumn(basis.metric),
  ]);
}

/** The sheets of several files as one table. A column that only some have is empty for the others. */
export function filesSheet(files: readonly { file: string; sheet?: Sheet; error?: string }[]): Sheet {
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
  return { header: ['file', ...keys.map((key) => key.trimEnd()), 'error'], rows };
}

function figureColumns<Row>(head: string, figureOf: (row: Row) => Figure): Column<Row>[] {
  return [
    [head, (row) => floatCell(figureOf(row).probability)],
    ['low', (row) => floatCell(figureOf(row).range[0])],
    ['high', (row) => floatCell(figureOf(row).range[1])],
    ['method', (row) => figureOf(row).method],
  ];
}

/** For a front, whose rows have one time and one method. */
function chanceColumns({ metric, time }: Basis, method: Method): Column<{ readonly probability: number }>[] {
  return [
    [figureKey(metric), ({ probability }) => floatCell(probability)],
    ['time', () => numberCell(time)],
    ['method', () => method],
  ];
}

/** It is there only where the attacker does better than to take every step at its soonest. */
function choiceColumn(model: Model): Column<Pick<Probability, 'choice'>> {
  return ['choice', ({ choice }) => (choice ? textCell(wordChoice(model, choice)) : ''), 'optional'];
}

/** The usual measure is not named. */
function measureColumn(metric: Metric): Column<unknown> | false {
  return metric !== 'unreliability' && ['measure', () => metric];
}

/** A spreadsheet reads `2e-32` as the number that it is. */
function floatCell(value?: number): string {
  return value === undefined ? '' : printFloat(value, 12);
}
