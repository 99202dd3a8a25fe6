import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import {
  Constraint,
  Linear,
  type Point,
  Polyhedron,
  printConstraint,
  printLinear,
  rational,
  type Union,
  unionIncludes,
} from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import {
  assumptionsOf,
  type Model,
  type NodeId,
  TOTAL_TIME,
  totalOf,
  type Weights,
} from '../../server/src/model';
import { modelOf } from './model';

interface ReferenceRun {
  steps: string[];
  totals: Record<string, string>;
  wholeTimes: number[];
}

interface ReferenceCase {
  name: string;
  model: Model;
  union?: Union;
  unionUnderPaperSemantics?: Union;
  runs?: ReferenceRun[];
}

/** What a `Scenario` of the analysis and an `Outcome` of the automata engine have in common. */
interface Found {
  readonly steps: readonly NodeId[];
  readonly totals: Weights;
  readonly regions: Union;
}

/** Later than any time in the cases with `runs`. */
const HORIZON = 40;

export function referenceCases(set = 'reference'): ReferenceCase[] {
  const folder = join(import.meta.dirname, '../fixtures', set);
  const names = readdirSync(folder).flatMap((file) => (file.endsWith('.dft') ? [file.slice(0, -4)] : []));
  return names.sort().map((name) => {
    const expected = JSON.parse(readFileSync(join(folder, `${name}.expected.json`), 'utf8'));
    return {
      name,
      model: modelOf(readFileSync(join(folder, `${name}.dft`), 'utf8')),
      union: expected.union && parseUnion(expected.union),
      unionUnderPaperSemantics:
        expected.unionUnderPaperSemantics && parseUnion(expected.unionUnderPaperSemantics),
      runs: expected.runs,
    };
  });
}

export function parseUnion(rows: string[][]): Union {
  return rows.map((row) => Polyhedron.of(row.map((text) => parseConstraint(text))));
}

/** All values of the parameters and totals that the scenarios allow. */
export function unionOf(model: Model, scenarios: readonly Found[]): Union {
  const assumptions = assumptionsOf(model);
  return scenarios.flatMap(({ totals, regions }) => {
    const sums = [...totals].map(([weight, sum]) =>
      Constraint.of(Linear.variable(totalOf(weight)), '=', sum),
    );
    return regions.map((region) => region.and(assumptions).and(sums));
  });
}

/** On a difference, shows the pieces of each union that the other does not cover. */
export function expectSameSet(actual: Union, expected: Union): void {
  const outside = (pieces: Union, cover: Union) =>
    pieces
      .filter((piece) => !unionIncludes(cover, [piece]))
      .map(({ constraints }) => constraints.map((each) => printConstraint(each, 'exact')).join(', '));
  expect({ missing: outside(expected, actual), extra: outside(actual, expected) }).toEqual({
    missing: [],
    extra: [],
  });
}

/** The whole values of `total_time`, up to the horizon, that lie in the regions. */
export function wholeTimes(regions: Union, horizon = HORIZON, values: Point = new Map()): number[] {
  return Array.from({ length: horizon + 1 }, (_, time) => time).filter((time) =>
    regions.some((region) => region.contains(new Map([...values, [TOTAL_TIME, rational(time)]]))),
  );
}

/** The scenarios must include the redundant ones. Those of the simulator have `times` for `regions`. */
export function expectRuns(
  model: Model,
  scenarios: readonly (Found | (Omit<Found, 'regions'> & { times: number[] }))[],
  expected: readonly ReferenceRun[],
): void {
  const actual = scenarios.map((scenario) => ({
    steps: scenario.steps.map((id) => model.nodes[id].name),
    totals: Object.fromEntries(
      [...scenario.totals].map(([weight, sum]) => [weight, printLinear(sum, 'exact')]),
    ),
    wholeTimes: 'times' in scenario ? scenario.times : wholeTimes(scenario.regions),
  }));
  const lines = (runs: readonly ReferenceRun[]) =>
    runs
      .map((run) => JSON.stringify([run.steps.toSorted(), Object.entries(run.totals).sort(), run.wholeTimes]))
      .sort();
  expect(lines(actual)).toEqual(lines(expected));
}
