import { expect } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { Constraint, Linear, partsOf, termsOf } from '../../server/src/geometry';
import { TOTAL_TIME } from '../../server/src/model';
import { expectSameSet } from '../support/reference';
import { bestOf, irredundant, label, passing, shown, sorted } from './listing';
import { PATIENCE } from './samples';

/** The end of a range is a minimum of maxima, and each choice of one term from each is a convex region. */
function regionsOfRange({ from, to, when }) {
  const time = Linear.variable(TOTAL_TIME);
  return (to ? partsOf(to, 'min') : []).reduce(
    (regions, end) =>
      regions.flatMap((region) => termsOf(end).map((term) => region.and([Constraint.of(time, '<=', term)]))),
    [when.and(termsOf(from).map((term) => Constraint.of(time, '>=', term)))],
  );
}

/** The whole answer against the definitions: which scenarios, in which order, each with its exact set. */
export function expectWholeAnswer(model, every, question) {
  const { where, all, sort = 'cost', limit } = question;
  const answer = synthesize(model, { ...PATIENCE, ...question });
  const attacks = passing(every, where);
  const expected = sorted(all ? attacks : irredundant(attacks), sort);
  const ranks = (scenarios, best) =>
    scenarios.map((scenario) => `${shown(best(scenario))} ${scenario.steps}`);
  expect({
    asked: { all, sort, limit },
    order: ranks(answer.scenarios, ({ best }) => best.get(sort)),
    count: answer.count,
    more: answer.more,
    best: [shown(answer.cheapest), shown(answer.fastest)],
  }).toEqual({
    asked: { all, sort, limit },
    order: ranks(expected.slice(0, limit), ({ best }) => best(sort)),
    count: BigInt(new Set(expected.map(({ steps }) => steps.join())).size),
    more: expected.length > limit,
    best: [bestOf(attacks, 'cost'), bestOf(attacks, 'time')],
  });
  for (const scenario of answer.scenarios) {
    const twin = expected.find((each) => label(each) === label(scenario));
    expect(label(scenario)).toBe(twin && label(twin));
    // The listing knows what any run forces, so also what the runs that a bound rules out do.
    if (where?.length) expect(twin.forced).toEqual(expect.arrayContaining(scenario.forced));
    else expect(scenario.forced).toEqual(twin.forced);
    if (!where?.length) expect(scenario.gates).toEqual(expect.arrayContaining(twin.gates));
    expectSameSet(
      scenario.regions.map((region) => region.and(answer.assumptions)),
      twin.regions,
    );
    expectSameSet(
      scenario.time.flatMap(regionsOfRange).map((region) => region.and(answer.assumptions)),
      twin.regions,
    );
  }
}
