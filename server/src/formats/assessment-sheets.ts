// The goals, and the plans by risk, as CSV.
import { goalsOf } from '../model';
import {
  type AssessedGoal,
  type Assessment,
  type Grade,
  isGrade,
  type PlansByRisk,
  stepsOfGrades,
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
import { textCell } from './spreadsheet';

export function assessmentSheet({ model, goals }: Assessment): Sheet {
  const gradeColumns = (stage: 'initial' | 'residual'): Column<AssessedGoal>[] => {
    // A spreadsheet takes an empty cell for 0, so a figure that is not known is a word.
    const column = (
      head: string,
      cell: (grade: Grade) => string,
      unknown = 'unknown',
    ): Column<AssessedGoal> => [
      `${stage}_${head}`,
      ({ [stage]: graded }) => (isGrade(graded) ? cell(graded) : unknown),
    ];
    return [
      column('potential', ({ potential }) => numberCell(potential)),
      column('feasibility', ({ feasibility }) => textCell(feasibility ?? '')),
      column('risk', ({ risk }) => `${risk}`),
      column('steps', ({ steps }) => nodesCell(model, steps), ''),
    ];
  };
  return sheetOf(goals, [
    ['goal', ({ goal }) => textCell(model.nodes[goal].name)],
    ['impact', ({ goal }) => textCell(model.nodes[goal].impact!)],
    ...gradeColumns('initial'),
    ...gradeColumns('residual'),
    nodeProperties(model, (each) => [...new Set([each.goal, ...stepsOfGrades(each)])]),
  ]);
}

export function plansByRiskSheet({ model, plans }: PlansByRisk): Sheet {
  return sheetOf(plans, [
    ['price', ({ price }) => numberCell(price)],
    ['deploy', ({ deploy }) => namesCell(deploy)],
    ...goalsOf(model).map((goal): Column<PlansByRisk['plans'][number]> => [
      `risk of ${model.nodes[goal].name}`,
      ({ risks }) => `${risks.get(goal)}`,
    ]),
    planProperties(model),
  ]);
}
