import { printFormula } from '../../geometry';
import { isAccident, isMixed, measureNames, type Model, namesOf } from '../../model';
import { wordBest } from '../../presentation/formulas';
import {
  defensesPassed,
  type Listed,
  type Scenarios,
  type Schedule,
  type ThresholdCurve,
} from '../../questions';
import {
  censusFields,
  constraints,
  exact,
  type Fields,
  premiseFields,
  stepFields,
  totalFields,
  valueFields,
} from './fields';

export function scenariosJson(answer: Scenarios): Fields {
  const { model, apart, schedules, thresholds } = answer;
  function* scenarios(): Generator<Fields> {
    for (const scenario of answer.scenarios) {
      const schedule = schedules?.get(scenario);
      yield {
        ...scenarioFields(answer, scenario),
        schedule: schedule ? scheduleFields(model, schedule) : schedules && null,
      };
    }
  }
  return {
    complete: answer.complete,
    count: answer.count?.toString() ?? null,
    cheapest: exact(answer.cheapest),
    fastest: exact(answer.fastest),
    time: exact(answer.basis?.time),
    ...premiseFields(answer),
    attacks: apart && {
      ...censusFields(apart.attacks),
      cheapest: exact(apart.attacks.cheapest),
      fastest: exact(apart.attacks.fastest),
      undefended: exact(answer.premises.undefendedAttack),
    },
    accidents: apart && censusFields(apart.accidents),
    failingRivals: answer.failingRivals && namesOf(model, answer.failingRivals),
    scenarios: scenarios(),
    thresholds: thresholds?.map((curve) => curveFields(model, curve)) ?? null,
  };
}

function scenarioFields({ model, premises }: Scenarios, scenario: Listed): Fields {
  const passed = defensesPassed(model, premises, scenario);
  const { probability, steps, forced, totals, best, time, regions } = scenario;
  return {
    probability,
    ...stepFields(model, steps),
    accident: isMixed(model) ? isAccident(model, steps) : undefined,
    forced: namesOf(model, forced),
    getsPast: passed.length > 0 ? passed : undefined,
    totals: totalFields(model, totals),
    best: Object.fromEntries(
      measureNames(model).map((measure) => [measure, exact(best.get(measure) ?? null)]),
    ),
    time: time.map(({ from, to, when }) => ({
      from: printFormula(from, 'exact'),
      to: to ? printFormula(to, 'exact') : 'inf',
      when: constraints(when),
    })),
    regions: regions && regions.map(constraints),
  };
}

function scheduleFields(model: Model, { values, totalTime, leaves }: Schedule): Fields {
  return {
    parameters: valueFields(values),
    time: exact(totalTime),
    leaves: leaves.map(({ leaf, start, end, outcome }) => ({
      name: model.nodes[leaf].name,
      start: exact(start),
      end: exact(end),
      outcome,
    })),
  };
}

function curveFields(model: Model, { parameter, measure, stretches }: ThresholdCurve): Fields {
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
