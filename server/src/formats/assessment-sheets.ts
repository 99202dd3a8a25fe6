// The goals, and the plans by risk, as CSV.
import { goalsOf, type Model, namesOf } from '../model';
import { type Assessment, type Graded, isGrade, type PlansByRisk, stepsOfGrades } from '../questions';
import { csvOf, namesCell, numberCell, propertyColumn } from './csv';
import { textCell } from './spreadsheet';

const GRADE = ['potential', 'feasibility', 'risk', 'steps'];

export function assessmentCsv({ model, goals }: Assessment): string {
  const header = ['initial', 'residual'].flatMap((stage) => GRADE.map((column) => `${stage}_${column}`));
  const described = propertyColumn(
    goals.map((each) => [...new Set([each.goal, ...stepsOfGrades(each)])].map((id) => model.nodes[id])),
  );
  const rows = goals.map(({ goal, initial, residual }, at) => [
    textCell(model.nodes[goal].name),
    textCell(model.nodes[goal].impact!),
    ...gradeCells(model, initial),
    ...gradeCells(model, residual),
    ...described.cells[at],
  ]);
  return csvOf(['goal', 'impact', ...header, ...described.header], rows);
}

/** A spreadsheet takes an empty cell for 0, so a risk that is not known is a word. */
function gradeCells(model: Model, graded: Graded): string[] {
  if (!isGrade(graded)) return ['unknown', 'unknown', 'unknown', ''];
  const { potential, feasibility, risk, steps } = graded;
  return [
    numberCell(potential ?? undefined),
    textCell(feasibility ?? ''),
    `${risk}`,
    namesCell(namesOf(model, steps)),
  ];
}

export function plansByRiskCsv({ model, plans }: PlansByRisk): string {
  const goals = goalsOf(model);
  const described = propertyColumn(
    plans.map(({ deploy }) => model.defenses.filter(({ name }) => deploy.includes(name))),
  );
  const rows = plans.map(({ price, deploy, risks }, at) => [
    numberCell(price),
    namesCell(deploy),
    ...goals.map((goal) => `${risks.get(goal)}`),
    ...described.cells[at],
  ]);
  return csvOf(
    ['price', 'deploy', ...namesOf(model, goals).map((name) => `risk of ${name}`), ...described.header],
    rows,
  );
}
