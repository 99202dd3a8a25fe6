import { describe, expect, it } from 'vitest';
import { gateReaches, synthesize } from '../../server/src/analysis';
import { expectSameSet, wholeTimes } from '../support/reference';
import { simulate } from '../support/simulator';
import { bestOf, blocking, everyScenario, irredundant, label, passing, shown, sorted } from './listing';
import { forSamples, KINDS } from './samples';

/** The whole answer against the definitions: which scenarios, in which order, each with its exact set. */
function check(model, every, question) {
  const { where, all, sort = 'cost', limit } = question;
  const answer = synthesize(model, question);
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
  }
}

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  it('the two engines give equal sets for each scenario', () =>
    forSamples(40, { ...options, defenses: 1 }, ({ model, random }) => {
      const deploy = random.chance(0.25) ? ['D0'] : [];
      const every = everyScenario(blocking(model, deploy.length > 0 ? model.defenses[0].blocks : []));
      check(model, every, { deploy, all: true, limit: Infinity });
      check(model, every, { deploy, limit: Infinity, engine: random.chance(0.2) ? 'automata' : 'auto' });
    }));

  it('budgets, orders and limits give what filtering and sorting the whole list gives', () =>
    forSamples(20, options, ({ model, random, bounds }) => {
      const every = everyScenario(model);
      for (let round = 0; round < 4; round++) {
        const sort = random.pick(['time', ...model.weights]);
        check(model, every, {
          where: bounds(),
          sort,
          all: random.chance(0.3),
          limit: random.pick([1, 2, 20]),
        });
      }
    }));

  it('the fast engine agrees with the simulator', () =>
    forSamples(8, { ...options, leaves: 3, timingParameters: 0 }, ({ model }) => {
      const { scenarios, horizon } = simulate(model);
      const found = synthesize(model, { all: true, limit: Infinity }).scenarios;
      expect(found.map((each) => `${label(each)} ${wholeTimes(each.regions, horizon)}`).sort()).toEqual(
        scenarios.map((each) => `${label(each)} ${each.times}`).sort(),
      );
    }));

  it('each gate is reached as it would be as the top', () =>
    forSamples(10, options, ({ model }) => {
      const { gates } = gateReaches(model);
      expect(gates.has(model.top)).toBe(true);
      for (const [gate, reach] of gates) {
        const attacks = passing(everyScenario(model, gate));
        const values = reach === 'unreachable' ? [null, null] : [shown(reach.cheapest), shown(reach.fastest)];
        expect([gate, ...values]).toEqual([gate, bestOf(attacks, 'cost'), bestOf(attacks, 'time')]);
      }
    }));
});
