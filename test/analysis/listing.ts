// Answers by listing every scenario of the automata engine and then applying the definitions, one by one.
import { explore } from '../../server/src/automata';
import {
  compareExtended,
  Constraint,
  Linear,
  negate,
  printLinear,
  printNumber,
  unionIncludes,
  unionInfimum,
} from '../../server/src/geometry';
import { assumptionsOf, Budget, TOTAL_TIME, totalOf, withFoldedSpares } from '../../server/src/model';

/** `alerts` is the weight that models of the tests declare as low. */
export const isLow = (measure) => ['cost', 'time', 'alerts'].includes(measure);
export const shown = (value) => (value === null ? null : printNumber(value, 'exact'));

export function blocking(model, ids) {
  return {
    ...model,
    nodes: model.nodes.map((node, id) => (ids.includes(id) ? { ...node, blocked: true } : node)),
  };
}

/** By definition, an `hsp` with nothing cold is an AND. It so fails sooner than the automaton of a spare gate. */
export function everyScenario(written) {
  const model = withFoldedSpares(written);
  const assumptions = assumptionsOf(model);
  return explore(model, { assumptions, budget: new Budget() }).successes.map((outcome) => ({
    ...outcome,
    regions: outcome.regions.map((region) => region.and(assumptions)),
  }));
}

/** Those that pass, each with `score(measure)`, lower for the better, and `best(measure)`. */
export function passing(scenarios, where: readonly Constraint[] = []) {
  return scenarios.flatMap((scenario) => {
    const totals = new Map([
      ['total_damage', Linear.zero],
      ...[...scenario.totals].map(([name, sum]) => [totalOf(name), sum]),
    ]);
    const bounds = where.map((bound) => bound.substitute(totals));
    const regions = scenario.regions
      .map((region) => region.and(bounds))
      .filter((region) => !region.isEmpty());
    const score = (measure) => {
      const total = measure === 'time' ? Linear.variable(TOTAL_TIME) : totals.get(totalOf(measure));
      return unionInfimum(regions, isLow(measure) ? total : total.negated()).value;
    };
    const best = (measure) => (isLow(measure) ? score(measure) : negate(score(measure)));
    return regions.length > 0 ? [{ ...scenario, regions, score, best }] : [];
  });
}

export function irredundant(scenarios) {
  const values = ({ regions }) => regions.map((region) => region.eliminate([TOTAL_TIME]));
  return scenarios.filter((scenario) => {
    const subsets = scenarios.filter(
      ({ steps }) =>
        steps.length < scenario.steps.length && steps.every((step) => scenario.steps.includes(step)),
    );
    const cover = (subset) =>
      subsets.filter(({ steps }) => steps.join() === subset.steps.join()).flatMap(values);
    return !subsets.some((subset) => unionIncludes(cover(subset), values(scenario)));
  });
}

export function sorted(scenarios, measure) {
  const fileOrder = (a, b) => a.steps.map((step, index) => step - b.steps[index]).find(Boolean) ?? 0;
  return scenarios.toSorted(
    (a, b) =>
      compareExtended(a.score(measure), b.score(measure)) ||
      a.steps.length - b.steps.length ||
      fileOrder(a, b),
  );
}

/** The best value of a measure, as text; null when there is no scenario. */
export function bestOf(scenarios, measure) {
  return scenarios.length === 0 ? null : shown(sorted(scenarios, measure)[0].best(measure));
}

export function label({ steps, totals }) {
  return `${steps} ${[...totals].map(([name, sum]) => `${name}=${printLinear(sum, 'exact')}`)}`;
}
