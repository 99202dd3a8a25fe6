import { afterEach, describe, expect, it, vi } from 'vitest';
import { synthesize } from '../../server/src/analysis';
import { unlessThrown } from '../../server/src/common';
import { Engine } from '../../server/src/engine';
import { Unsuited } from '../../server/src/engine/candidates/query';
import { Search } from '../../server/src/engine/search/search';
import { Sweep } from '../../server/src/engine/solvers/circuit/timed/sweep';
import { Polyhedron, rational } from '../../server/src/geometry';
import { assumptionsOf, Budget } from '../../server/src/model';
import { everyScenario, passing, sorted } from '../analysis/listing';
import { forSeeds, type KINDS } from '../analysis/samples';
import { expectWholeAnswer } from '../analysis/whole-answer';
import { modelOf } from '../support/model';
import { Random, randomModel } from '../support/random-model';
import { SHARING_SIZES, sharingCliff } from '../support/sharing-cliffs';
import { boundsOf, CHECKS, expectSimulated, number } from './cliff-checks';

/** The size, and how many leaves are shared. */
const SMALL = { layers: [5, 1], pool: [3, 1], stages: [2, 0], open: [2, 0], chain: [2, 2] };
const FRONT = { axes: ['cost', 'time'] };

afterEach(() => vi.restoreAllMocks());

describe.each(Object.keys(SHARING_SIZES))('%s', (name) => {
  const [size, shared] = SMALL[name.split('-')[0]];
  const small = (seed) => sharingCliff(name, size, { seed, shared, longest: 2 });

  it('has the scenarios of the simulator at a small size', () =>
    forSeeds(1, (seed) => {
      const model = modelOf(small(seed).text);
      expectSimulated(model, new Map(model.parameters.map((each) => [each.name, rational(2)])));
    }));

  it('has its question answered by the definitions at a small size', () =>
    forSeeds(1, (seed) => {
      const question = small(seed);
      CHECKS[question.command](modelOf(question.text), question);
    }));
});

const gates = ['and', 'or', 'or', 'vot', 'sand', 'sand'] as const;

describe.each<[string, (typeof KINDS)[string]]>([
  ['shared nodes', { gates, leaves: 5, sharing: 0.5, unbounded: 0.1 }],
  ['a few shared nodes among other gates', { gates: [...gates, 'pand', 'sor'], leaves: 6, sharing: 0.2 }],
  ['an FDEP', { gates, sharing: 0.2, dependencies: 1, pdep: 0.3, impossible: 0.1 }],
  ['a SEQ', { gates, sharing: 0.2, sequences: 0.6, gateWeights: 0.1 }],
])('with %s', (_, options) => {
  // A search by cost would end before it came to this on so small a model, so it is asked for by name.
  it('the search near the front lists the cheapest within a deadline as the automata do', () => {
    const sweeps = vi.spyOn(Sweep.prototype, 'run');
    forSeeds(15, (seed) => {
      const model = modelOf(randomModel(seed, options));
      if (model.refusals.length > 0) return;
      const every = everyScenario(model);
      const times = passing(every).map(({ score }) => number(score('time')));
      const where = boundsOf(`total_time <= ${new Random(seed).pick([...times, 1000])}`);
      const problem = {
        model,
        assumptions: assumptionsOf(model),
        narrowing: Polyhedron.universe,
        filters: where,
      };
      const passes = new Engine(problem, new Budget())['passes'];
      const request = { goal: 'every', sort: 'cost', trade: { weight: 'cost' } } as const;
      const found = unlessThrown(Unsuited, () => [...new Search(passes, request).attacks()]);
      if (!found) return;
      expect(found.map(({ steps }) => steps)).toEqual(
        sorted(passing(every, where), 'cost').map(({ steps }) => steps),
      );
    });
    expect(sweeps).toHaveReturned();
  });

  it('the front and the fastest within a budget are those of the automata', () => {
    const sweeps = vi.spyOn(Sweep.prototype, 'run');
    forSeeds(25, (seed) => {
      const model = modelOf(randomModel(seed, options));
      if (model.refusals.length > 0) return;
      CHECKS.pareto(model, FRONT);
      const every = everyScenario(model);
      const costs = passing(every).map(({ score }) => number(score('cost')));
      const where = boundsOf(`total_cost <= ${new Random(seed).pick([...costs, 1000])}`);
      expectWholeAnswer(model, every, { where, sort: 'time', limit: 5, all: seed % 3 === 0 });
    });
    expect(sweeps.mock.calls.length).toBeGreaterThan(5);
  });
});

it('finds the head start that an earlier turn gives a shared leaf', () => {
  const model = modelOf(`toplevel T; T sand A B; A or G y; G sand x H; H or s z; B or s w;
    x time=1 cost=1; y time=5 cost=2; z time=4 cost=3; s time=7 cost=10; w time=6 cost=100;`);
  const sweeps = vi.spyOn(Sweep.prototype, 'run');
  CHECKS.pareto(model, FRONT);
  expect(sweeps).toHaveReturned();
});

// At these sizes the sweep and the slack drop most rows and groups, and a list by cost needs neither.
it.each([
  ['chain-front', 5, 4],
  ['layers-front', 16, 2],
  ['stages-in-budget', 6, 0],
])('%s has the fastest within a budget that its whole list has', (name, size, shared) =>
  forSeeds(2, (seed) => {
    const model = modelOf(sharingCliff(name, size, { seed, shared }).text);
    const every = synthesize(model, { all: true, limit: Infinity }).scenarios.map(({ steps, best }) => ({
      steps,
      cost: number(best.get('cost')),
      time: number(best.get('time')),
    }));
    const budget = every[every.length >> 2].cost;
    const where = boundsOf(`total_cost <= ${budget}`);
    const { scenarios } = synthesize(model, { all: true, sort: 'time', where, limit: Infinity });
    const within = every.filter(({ cost }) => cost <= budget).sort((a, b) => a.time - b.time);
    expect(scenarios.map(({ best }) => number(best.get('time')))).toEqual(within.map(({ time }) => time));
    expect(scenarios.map(({ steps }) => steps.join()).sort()).toEqual(
      within.map(({ steps }) => steps.join()).sort(),
    );
  }),
);

it('leaves no redundant bound in the regions of steps that run side by side', () =>
  forSeeds(12, (seed) => {
    const random = new Random(seed);
    const range = (least = random.between(0, 3)) => [least, least + random.between(0, 4)];
    const [least, most] = range();
    const open = ['a', 'b', 'c'].map((leaf) => `param p${leaf} in [${range()}]; ${leaf} time=p${leaf};`);
    const model = modelOf(`toplevel T; T and a b c d; ${open.join(' ')} d mintime=${least} maxtime=${most};`);
    const { scenarios, assumptions } = synthesize(model);
    const { regions } = scenarios[0];
    expect(regions.map(({ key }) => key)).toEqual(regions.map((each) => each.simplified(assumptions).key));
  }));
