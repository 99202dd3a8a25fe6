import { describe, expect, it } from 'vitest';
import { gateReaches, synthesize } from '../../server/src/analysis';
import { blockedBy, weightNames, withFoldedSpares } from '../../server/src/model';
import { wholeTimes } from '../support/reference';
import { simulate } from '../support/simulator';
import { bestOf, blocking, everyScenario, label, passing, shown } from './listing';
import { forSamples, KINDS } from './samples';
import { expectWholeAnswer } from './whole-answer';

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  it('the two engines give equal sets for each scenario', () =>
    forSamples(40, { ...options, defenses: 1 }, ({ model, random }) => {
      const deploy = random.chance(0.25) ? ['D0'] : [];
      const every = everyScenario(blocking(model, deploy.length > 0 ? blockedBy(model.defenses[0]) : []));
      expectWholeAnswer(model, every, { deploy, all: true, limit: Infinity });
      expectWholeAnswer(model, every, {
        deploy,
        limit: Infinity,
        engine: random.chance(0.2) ? 'automata' : 'auto',
      });
    }));

  it('budgets, orders and limits give what filtering and sorting the whole list gives', () =>
    forSamples(20, options, ({ model, random, bounds }) => {
      const every = everyScenario(model);
      for (let round = 0; round < 4; round++) {
        const sort = random.pick(['time', ...weightNames(model)]);
        expectWholeAnswer(model, every, {
          where: bounds(),
          sort,
          all: random.chance(0.3),
          limit: random.pick([1, 2, 20]),
        });
      }
    }));

  it('the fast engine agrees with the simulator', () =>
    forSamples(8, { ...options, leaves: 3, timingParameters: 0 }, ({ model }) => {
      const { scenarios, horizon } = simulate(withFoldedSpares(model));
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
        const attacks = passing(everyScenario({ ...model, top: gate }));
        const values = reach === 'unreachable' ? [null, null] : [shown(reach.cheapest), shown(reach.fastest)];
        expect([gate, ...values]).toEqual([gate, bestOf(attacks, 'cost'), bestOf(attacks, 'time')]);
      }
    }));
});
