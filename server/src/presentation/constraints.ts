// Scenarios in the form that a model checker gives: constraints on the parameters and the totals.
import { Linear } from '../geometry';
import { TOTAL_TIME, totalOf, weightNames } from '../model';
import type { Listed, Scenarios } from '../questions';
import { formula, type Line, muted, row, type Row, table, type Table } from './blocks';
import { wordBound, wordLinear } from './formulas';

/** A row for each convex region. Those of one scenario are alternatives, and the assumptions hold for all. */
export function constraintTable(answer: Scenarios, { isNumbered = true } = {}): Table {
  const { model, scenarios, assumptions } = answer;
  const assumed = assumptions.constraints.map((bound) => wordBound(model, bound));
  return table(
    'The scenarios as constraints',
    ['scenario', 'as constraints'],
    [
      ...scenarios.flatMap((scenario, at) => rowsOf(answer, scenario, isNumbered ? `${at + 1}` : 'this')),
      ...(assumed.length > 0 ? [row([muted('all'), conjunction(assumed)])] : []),
    ],
  );
}

function rowsOf({ model, premises: { measured } }: Scenarios, scenario: Listed, label: string): Row[] {
  const { totals, regions } = scenario;
  if (!regions) return [row([label, muted('too many regions to list')])];
  const sums = weightNames(model)
    .filter((weight) => measured.measures.includes(weight))
    .map((weight) => `${totalOf(weight)} = ${wordLinear(model, weight, totals.get(weight) ?? Linear.zero)}`);
  return regions.map(({ constraints }, at) => {
    const bounds = constraints
      .filter(({ variables }) => measured.time || !variables.includes(TOTAL_TIME))
      .map((bound) => wordBound(model, bound));
    return row([at === 0 ? label : muted('or'), conjunction([...sums, ...bounds])]);
  });
}

function conjunction(parts: readonly string[]): Line {
  return parts.length === 0 ? ['always'] : parts.flatMap((part) => [' and ', formula(part)]).slice(1);
}
