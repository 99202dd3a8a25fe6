// One table for each answer. Every row names its time and its method, as a CSV has no room for notes.
import { printFloat } from '../../common';
import type { Attempt, Figure, Risk, RiskAdvice, RiskFront } from '../../analysis';
import type { Model } from '../../model';
import { csvOf, namesCell, numberCell } from '../csv';
import { namesOf } from '../names';
import { textCell } from '../spreadsheet';
import { MEASURES } from './fields';

const DOUBT = ['low', 'high', 'method'];

/** The table of the sweep, the curve or the importance, or else one row. */
export function riskCsv(model: Model, risk: Risk): string {
  const { basis, figure, unpaid, attempt, meanTime, curve, importance, sweep } = risk;
  const time = numberCell(basis.time);
  if (sweep) {
    const rows = sweep.points.map((point) => [numberCell(point.value), time, ...cells(point.figure)]);
    return csvOf([sweep.parameter, 'time', 'probability', ...DOUBT], rows);
  }
  if (curve) {
    const rows = curve.map((point) => [numberCell(point.time), ...cells(point.figure)]);
    return csvOf(['time', 'probability', ...DOUBT], rows);
  }
  if (importance) {
    const rows = importance.map(({ leaf, without, measures }) => [
      textCell(model.nodes[leaf].name),
      time,
      ...cells(without),
      ...MEASURES.map((name) => floatCell(measures?.[name])),
    ]);
    return csvOf(['leaf', 'time', 'without', ...DOUBT, ...MEASURES], rows);
  }
  const extras = [floatCell(unpaid?.probability), floatCell(meanTime?.time), meanTime?.method ?? ''];
  return csvOf(
    ['time', 'probability', ...DOUBT, 'unpaid', 'mean_time', 'mean_time_method', 'cost', 'steps'],
    [[time, ...cells(figure), ...extras, ...(attempt ? attemptCells(model, attempt) : ['', ''])]],
  );
}

export function riskFrontCsv(model: Model, { points, basis, method }: RiskFront): string {
  const time = numberCell(basis.time);
  const rows = points.map((point) => [
    ...attemptCells(model, point),
    floatCell(point.probability),
    time,
    method,
  ]);
  return csvOf(['cost', 'steps', 'probability', 'time', 'method'], rows);
}

export function riskAdviceCsv({ plans, basis, method }: RiskAdvice): string {
  const rows = plans.map(({ price, deploy, probability }) => [
    numberCell(price),
    namesCell(deploy),
    floatCell(probability),
    numberCell(basis.time),
    method,
  ]);
  return csvOf(['price', 'deploy', 'probability', 'time', 'method'], rows);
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
