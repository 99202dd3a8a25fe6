import type { Advice, Curve, Front, FrontPlace, Scenario, Schedule } from '../analysis';
import {
  type Extended,
  Linear,
  type Polyhedron,
  printConstraint,
  printFormula,
  printLinear,
  printNumber,
} from '../geometry';
import {
  hasZeroRate,
  measuresOf,
  type Model,
  type NodeId,
  TOTAL_TIME,
  totalOf,
  type Weights,
} from '../model';
import type { Findings } from './findings';
import { jsonLines } from './json-lines';
import { namesOf } from './names';
import type { Premises } from './premises';
import { basisSentences } from './risk/wording';
import { freeDefenses } from './sentences';
import { wordBest, wordBound } from './wording';

export function findingsJson(model: Model, findings: Findings, premises: Premises): Iterable<string> {
  function* scenarios(): Generator<object> {
    for (const scenario of findings.scenarios) {
      const schedule = findings.schedules?.get(scenario);
      yield {
        probability: scenario.probability,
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
    time: findings.basis && exact(findings.basis.time),
    ...premiseFields(model, premises),
    notes: findings.basis && basisSentences(model, findings.basis),
    scenarios: scenarios(),
    thresholds: findings.thresholds?.map((curve) => curveFields(model, curve)) ?? null,
  });
}

export function frontJson(
  model: Model,
  { axes, points, stretches, stopped }: Front,
  premises: Premises,
): Iterable<string> {
  // A weight may be named `steps`, and must not replace the list. Its key wins over the other fields.
  const keys = axes.map((axis) => (axis === 'steps' ? totalOf(axis) : axis));
  const valueFields = ({ values }: FrontPlace): object =>
    Object.fromEntries(keys.map((key, index) => [key, exact(values[index])]));
  const placeFields = (place: FrontPlace, others: object): object => ({
    ...valueFields(place),
    ...others,
    reached: place.reached,
    parameters: Object.fromEntries([...place.parameters].map(([name, value]) => [name, exact(value)])),
    ...valueFields(place),
  });
  return jsonLines({
    complete: !stopped,
    ...premiseFields(model, premises),
    points: points.map((point) =>
      placeFields(point, { ...stepFields(model, point.steps), totals: totalFields(model, point.totals) }),
    ),
    stretches: stretches.map(({ from, to, endless, reached, steps, totals }) => ({
      from: placeFields(from, { beaten: from.beaten }),
      to: placeFields(to, { beaten: to.beaten }),
      endless,
      reached,
      ...stepFields(model, steps),
      totals: totalFields(model, totals),
    })),
  });
}

/** @param others Fields to add at the end. */
export function adviceJson(
  model: Model,
  advice: Advice,
  premises: Premises,
  others?: object,
): Iterable<string> {
  const { baseline, plans, neverHelp, undecided, ranking, cut, stopped } = advice;
  return jsonLines({
    complete: !stopped,
    ...premiseFields(model, premises.deployed.length > 0 ? premises : { ...premises, undefended: baseline }),
    baseline: baseline && exact(baseline),
    plans: plans.map(({ deploy, price, cheapest }) => ({
      deploy,
      price: exact(price),
      cheapest: exact(cheapest),
    })),
    ...(premises.hasDefenses && { free: freeDefenses(model, premises), neverHelp, undecided }),
    ranking: ranking?.map(({ step, cheapest, fastest }) => ({
      step: model.nodes[step].name,
      zeroRate: hasZeroRate(model.nodes[step]) || undefined,
      cheapest: exact(cheapest),
      fastest: exact(fastest),
    })),
    cut: cut && namesOf(model, cut),
    ...others,
  });
}

export function premiseFields(model: Model, premises: Premises): object {
  const { top, deployed, set, where, open, skipZeroRates, zeroRates, assumptions, undefended } = premises;
  return {
    question: {
      top,
      deployed,
      set: Object.fromEntries([...set].map(([name, value]) => [name, exact(value)])),
      where: where.map((bound) => wordBound(bound, 'exact')),
      open,
      skipZeroRates,
    },
    assumptions: constraints(assumptions),
    zeroRate: zeroRates.length > 0 ? namesOf(model, zeroRates) : undefined,
    undefended: undefended && exact(undefended),
  };
}

function stepFields(model: Model, steps: readonly NodeId[]): object {
  const marked = steps.filter((step) => hasZeroRate(model.nodes[step]));
  return { steps: namesOf(model, steps), zeroRate: marked.length > 0 ? namesOf(model, marked) : undefined };
}

function totalFields({ weights }: Model, totals: Weights): object {
  return Object.fromEntries(
    weights.map((weight) => [weight, printLinear(totals.get(weight) ?? Linear.zero, 'exact')]),
  );
}

function scenarioFields(model: Model, { steps, forced, totals, best, time, regions }: Scenario): object {
  return {
    ...stepFields(model, steps),
    forced: namesOf(model, forced),
    totals: totalFields(model, totals),
    best: Object.fromEntries(measuresOf(model).map((measure) => [measure, exact(best.get(measure) ?? null)])),
    time: time.map(({ from, to, when }) => ({
      from: printFormula(from, 'exact'),
      to: to ? printFormula(to, 'exact') : 'inf',
      when: constraints(when),
    })),
    regions: regions && regions.map(constraints),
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
      ...(best ? stepFields(model, best.steps) : { steps: null }),
      totals: best?.totals ? totalFields(model, best.totals) : null,
    })),
  };
}

function constraints(polyhedron: Polyhedron): string[] {
  return polyhedron.constraints.map((constraint) => printConstraint(constraint, 'exact', TOTAL_TIME));
}

function exact(value: Extended | null): string | null {
  return value && printNumber(value, 'exact');
}
