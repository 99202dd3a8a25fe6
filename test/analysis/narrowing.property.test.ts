import { expect, test } from 'vitest';
import { synthesizeWith } from '../../server/src/analysis';
import { modelOf } from '../support/model';
import { everyScenario, irredundant, label, passing, sorted } from './listing';
import { forSamples, KINDS, PATIENCE } from './samples';

test.each(Object.entries(KINDS))(
  'on random %s, narrowing by steps gives what filtering the whole list gives',
  (_, options) =>
    forSamples(10, options, ({ model, random, bounds }) => {
      const every = everyScenario(model);
      const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
      const some = () => Array.from({ length: random.pick([0, 1, 1, 2]) }, () => random.pick(leaves));
      for (let round = 0; round < 4; round++) {
        const [uses, avoids] = [some(), some().slice(1)];
        const question = {
          ...PATIENCE,
          where: round === 0 ? bounds() : [],
          sort: random.pick(['time', 'cost']),
          all: random.chance(0.2),
          limit: random.pick([1, 50]),
        };
        const whole = passing(every, question.where);
        const expected = sorted(question.all ? whole : irredundant(whole), question.sort).filter(
          ({ steps }) => uses.every((id) => steps.includes(id)) && !avoids.some((id) => steps.includes(id)),
        );
        const found = synthesizeWith(model, question, { uses: new Set(uses), avoids: new Set(avoids) });
        const stepsOf = (scenarios) => scenarios.map(({ steps }) => steps.join());
        expect(stepsOf(found.scenarios)).toEqual(stepsOf(expected.slice(0, question.limit)));
        expect(expected.map(label)).toEqual(expect.arrayContaining(found.scenarios.map(label)));
        expect([found.count, found.more]).toEqual([
          BigInt(new Set(stepsOf(expected)).size),
          expected.length > question.limit,
        ]);
      }
    }),
);

test('the dearest step is found among 2^60 scenarios, and they are counted', () => {
  const pairs = Array.from({ length: 60 }, (_, index) => index);
  const gates = pairs.map((at) => `g${at} or a${at} b${at}; a${at} cost=1; b${at} cost=${2 + at};`);
  const model = modelOf(`toplevel T; T and ${pairs.map((at) => `g${at}`).join(' ')}; ${gates.join(' ')}`);
  const only = (name) => new Set([model.nodes.findIndex((node) => node.name === name)]);
  const found = synthesizeWith(model, {}, { uses: only('b59'), avoids: only('a0') });
  expect([found.count, String(found.scenarios[0].best.get('cost'))]).toEqual([
    2n ** 58n,
    String(58 + 2 + 61),
  ]);
});

test('a scenario that is listed only after many redundant ones is not missed', () => {
  const others = Array.from({ length: 250 }, (_, index) => `b${index}`);
  const model = modelOf(
    `toplevel T; T and L R; L or x B; R or B y; B or ${others.join(' ')}; x; y cost=9; ${others.join('; ')};`,
  );
  const uses = new Set([model.nodes.findIndex(({ name }) => name === 'x')]);
  const { scenarios, count } = synthesizeWith(model, { limit: 1 }, { uses, avoids: new Set() });
  expect([scenarios.map(({ steps }) => steps.map((id) => model.nodes[id].name)), count]).toEqual([
    [['x', 'y']],
    1n,
  ]);
});
