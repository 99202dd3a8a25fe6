import type { Advice, Curve, Front, Scenario, Schedule } from '../analysis';
import {
  type Extended,
  Linear,
  type Polyhedron,
  printConstraint,
  printLinear,
  printNumber,
} from '../geometry';
import { COST, type Model, TIME, TOTAL_TIME, totalOf } from '../model';
import type { Findings } from './findings';
import { harmless } from './harmless';
import { namesOf } from './names';
import { wordBest } from './wording';

const FORMAT = 1;

/**
 * The lines of one JSON object, with `format` first and a line for each item of a list.
 * A list of a million scenarios is too long for one string, so lists may be generators.
 */
export function* jsonLines(fields: Readonly<Record<string, unknown>>): Generator<string> {
  const entries = Object.entries({ format: FORMAT, ...fields }).filter(([, value]) => value !== undefined);
  yield '{';
  for (const [index, [key, value]] of entries.entries()) {
    const comma = index < entries.length - 1 ? ',' : '';
    if (!isList(value)) {
      yield `  "${key}": ${compact(value)}${comma}`;
      continue;
    }
    let last: string | undefined;
    for (const item of value) {
      yield last === undefined ? `  "${key}": [` : `    ${last},`;
      last = compact(item);
    }
    if (last !== undefined) yield `    ${last}`;
    yield last === undefined ? `  "${key}": []${comma}` : `  ]${comma}`;
  }
  yield '}';
}

export function findingsJson(model: Model, findings: Findings): Iterable<string> {
  function* scenarios(): Generator<object> {
    for (const scenario of findings.scenarios) {
      const schedule = findings.schedules?.get(scenario);
      yield {
        ...scenarioFields(model, scenario),
        schedule: schedule ? scheduleFields(model, schedule) : findings.schedules && null,
      };
    }
  }
  return jsonLines({
    complete: !findings.stopped,
    count: findings.count?.toString() ?? null,
    cheapest: exact(findings.cheapest),
    fastest: exact(findings.fastest),
    assumptions: constraints(findings.assumptions),
    scenarios: scenarios(),
    thresholds: findings.thresholds?.map((curve) => curveFields(model, curve)) ?? null,
  });
}

export function frontJson(model: Model, { axes, points, stopped }: Front): Iterable<string> {
  // A weight may be named `steps`, and must not replace the list.
  const keys = axes.map((axis) => (axis === 'steps' ? totalOf(axis) : axis));
  return jsonLines({
    complete: !stopped,
    points: points.map(({ values, steps }) => ({
      ...Object.fromEntries(keys.map((key, index) => [key, exact(values[index])])),
      steps: namesOf(model, steps),
    })),
  });
}

export function adviceJson(model: Model, { plans, ranking, cut, stopped }: Advice): Iterable<string> {
  return jsonLines({
    complete: !stopped,
    plans: plans.map(({ deploy, price, cheapest }) => ({
      deploy,
      price: exact(price),
      cheapest: exact(cheapest),
    })),
    ranking: ranking?.map(({ step, cheapest, fastest }) => ({
      step: model.nodes[step].name,
      cheapest: exact(cheapest),
      fastest: exact(fastest),
    })),
    cut: cut && namesOf(model, cut),
  });
}

function scenarioFields(model: Model, { steps, forced, totals, best, regions }: Scenario): object {
  const measures = new Set([COST, TIME, ...model.weights]);
  return {
    steps: namesOf(model, steps),
    forced: namesOf(model, forced),
    totals: Object.fromEntries(
      model.weights.map((weight) => [weight, printLinear(totals.get(weight) ?? Linear.zero, 'exact')]),
    ),
    best: Object.fromEntries([...measures].map((measure) => [measure, exact(best.get(measure) ?? null)])),
    regions: regions.map(constraints),
  };
}

function scheduleFields(model: Model, { values, totalTime, leaves }: Schedule): object {
  return {
    parameters: Object.fromEntries([...values].map(([name, value]) => [name, exact(value)])),
    time: exact(totalTime),
    leaves: leaves.map(({ leaf, start, end, outcome }) => ({
      name: model.nodes[leaf].name,
      start: exact(start),
      end: exact(end),
      outcome,
    })),
  };
}

function curveFields(model: Model, { parameter, measure, stretches }: Curve): object {
  return {
    parameter,
    measure,
    stretches: stretches.map(({ from, to, includesFrom, includesTo, best }) => ({
      from: exact(from),
      to: exact(to),
      includesFrom,
      includesTo,
      best: best && wordBest(parameter, best, 'exact'),
      steps: best && namesOf(model, best.steps),
    })),
  };
}

function constraints(polyhedron: Polyhedron): string[] {
  return polyhedron.constraints.map((constraint) => printConstraint(constraint, 'exact', TOTAL_TIME));
}

function exact(value: Extended | null): string | null {
  return value && printNumber(value, 'exact');
}

function isList(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value;
}

function compact(value: unknown): string {
  return harmless(JSON.stringify(value));
}
