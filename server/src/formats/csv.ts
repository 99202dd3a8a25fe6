import type { Synthesis } from '../analysis';
import { type Extended, Linear, printLinear, printNumber } from '../geometry';
import { type Model, type NodeId, TIME, TOTAL_TIME, totalOf } from '../model';
import { namesOf } from './names';
import { csvLines, textCell, valueCell } from './spreadsheet';
import { wordAssumptions, wordTimeWhen } from './wording';

/** One row for each scenario. */
export function toCsv(model: Model, { scenarios, assumptions, basis }: Synthesis): string {
  const measures = [...model.weights, TIME];
  const assumed = wordAssumptions(assumptions).join(' and ');
  const names = (ids: readonly NodeId[]): string => namesCell(namesOf(model, ids));

  const header = [
    'scenario',
    'steps',
    'forced',
    ...measures.map((measure) => `best_${measure}`),
    ...model.weights.map(totalOf),
    TOTAL_TIME,
    'assumptions',
    ...(basis ? ['probability', 'by_time'] : []),
  ];
  const rows = scenarios.map((scenario, index) => [
    `${index + 1}`,
    names(scenario.steps),
    names(scenario.forced),
    ...measures.map((measure) => numberCell(scenario.best.get(measure))),
    ...[
      ...model.weights.map((weight) => printLinear(scenario.totals.get(weight) ?? Linear.zero, 'readable')),
      scenario.time.map((range) => wordTimeWhen(range, 'readable')).join('; '),
      assumed,
    ].map(valueCell),
    ...(basis ? [String(scenario.probability), numberCell(basis.time)] : []),
  ]);
  return csvOf(header, rows);
}

/** The cells of the rows come from `textCell` or `valueCell`. */
export function csvOf(header: readonly string[], rows: readonly (readonly string[])[]): string {
  const csv = csvLines([header.map(textCell), ...rows]);
  // Without the mark, Excel reads the system's encoding.
  return /^\p{ASCII}*$/u.test(csv) ? csv : `\ufeff${csv}`;
}

export function numberCell(value?: Extended): string {
  return value ? valueCell(printNumber(value, 'readable')) : '';
}

export function namesCell(names: readonly string[]): string {
  return textCell(names.map(apart).join('; '));
}

/** Quoted where it could be read as several names. */
function apart(name: string): string {
  return /^"|;/.test(name) ? JSON.stringify(name) : name;
}
