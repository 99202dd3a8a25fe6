// Attacks and accidents, against the automata engine's full list, classified by the definition.
import { describe, expect, it } from 'vitest';
import {
  defend,
  gateReaches,
  paretoFront,
  synthesize,
  synthesizeWith,
  thresholds,
} from '../../server/src/analysis';
import { valueAt } from '../../server/src/analysis/envelope/lines';
import { compareExtended, Constraint, Linear, valueInside, ZERO } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { applyDefenses, weightNames, withBlocked } from '../../server/src/model';
import { modelOf } from '../support/model';
import { bestOf, everyScenario, irredundant, label, passing, shown, sorted } from './listing';
import { forSamples, KINDS, PATIENCE, subsetsOf } from './samples';

/** About half of the leaves become faults, and half of the models get a weight that the attacker wants low. */
function forMixed(seeds, options, check) {
  forSamples(seeds, options, ({ text, random, bounds }) => {
    let mixed = text.replaceAll(/^(?!.*fails=)(.*mintime.*|.* time=.*) cost=[^ ;]+/gm, (whole, start) =>
      random.chance(0.55) ? `${start} prob=0.5` : whole,
    );
    if (random.chance(0.5)) mixed = `weight alerts low;\n${mixed.replaceAll('damage=', 'alerts=')}`;
    const model = modelOf(mixed);
    if (model.refusals.length > 0) return;
    const where = random.chance(0.5) ? bounds() : [];
    const kind = random.pick(['attack', 'attack', 'attack', 'accident', 'all']);
    const maxFaults = kind === 'all' || random.chance(0.25) ? random.between(0, 2) : undefined;
    try {
      check({ model, random, question: { ...PATIENCE, where, kind, maxFaults } });
    } catch (error) {
      error.message = `${kind}, at most ${maxFaults} faults\n${mixed}\n${error.message}`;
      throw error;
    }
  });
}

/** Every scenario that the question takes, and those of them that are not redundant. */
function taken(model, { where, kind, maxFaults = Infinity }) {
  const all = passing(everyScenario(model), where);
  const faultsOf = ({ steps }) => steps.filter((step) => model.nodes[step].chances?.prob);
  const accidents = all.filter((each) => faultsOf(each).length === each.steps.length);
  const isAttack = (each) => !accidents.includes(each) && irredundant([each, ...accidents]).includes(each);
  const every = (kind === 'attack' ? all.filter(isAttack) : kind === 'accident' ? accidents : all).filter(
    (each) => faultsOf(each).length <= maxFaults,
  );
  return { every, needed: irredundant(all).filter((each) => every.includes(each)) };
}

describe.each(Object.entries(KINDS))('on random mixed %s', (_, options) => {
  it('each kind has its list, its count and its best values', () =>
    forMixed(24, options, ({ model, random, question }) => {
      const { every, needed } = taken(model, question);
      const [sort, all, limit] = [
        random.pick(['time', ...weightNames(model)]),
        random.chance(0.3),
        random.pick([1, 2, 99]),
      ];
      const engine = random.chance(0.1) ? 'automata' : 'auto';
      const answer = synthesize(model, { ...question, sort, all, limit, engine });
      const expected = sorted(all ? every : needed, sort);
      expect({
        asked: [sort, all, limit, engine],
        list: answer.scenarios.map(({ best, steps }) => `${shown(best.get(sort))} ${steps}`),
        count: answer.count,
        best: [shown(answer.cheapest), shown(answer.fastest)],
      }).toEqual({
        asked: [sort, all, limit, engine],
        list: expected.slice(0, limit).map(({ best, steps }) => `${shown(best(sort))} ${steps}`),
        count: BigInt(new Set(expected.map(({ steps }) => steps.join())).size),
        best: [bestOf(every, 'cost'), bestOf(every, 'time')],
      });
      expect(expected.map(label)).toEqual(expect.arrayContaining(answer.scenarios.map(label)));

      const step = needed.at(0)?.steps[0];
      if (step === undefined) return;
      const narrowed = synthesizeWith(
        model,
        { ...question, limit: 99 },
        { uses: new Set([step]), avoids: new Set() },
      );
      expect(narrowed.scenarios.map(label).sort()).toEqual(
        needed
          .filter(({ steps }) => steps.includes(step))
          .map(label)
          .sort(),
      );
    }));

  it('each gate has the best values of its kind', () =>
    forMixed(6, options, ({ model, question }) => {
      const unbounded = { ...question, where: [] };
      for (const [top, reach] of gateReaches(model, unbounded).gates) {
        const { every } = taken({ ...model, top }, unbounded);
        const values = reach === 'unreachable' ? [null, null] : [shown(reach.cheapest), shown(reach.fastest)];
        expect([top, ...values]).toEqual([top, bestOf(every, 'cost'), bestOf(every, 'time')]);
      }
    }));

  it('a front has the values that no scenario of its kind beats', () =>
    forMixed(8, { ...options, timingParameters: 0, weightParameters: 0 }, ({ model, random, question }) => {
      const measures = ['time', ...weightNames(model)];
      const first = random.pick(measures);
      const axes = [first, random.pick(measures.filter((axis) => axis !== first))] as const;
      const { every } = taken(model, question);
      const beats = (a, b) => {
        const orders = axes.map((axis) => compareExtended(a.score(axis), b.score(axis)));
        return orders.includes(-1) && !orders.includes(1);
      };
      const unbeaten = every.filter((each) => !every.some((other) => beats(other, each)));
      const points = paretoFront(model, axes, question).points.map(({ values }) => values.map(shown).join());
      expect([axes, new Set(points)]).toEqual([
        axes,
        new Set(unbeaten.map((each) => axes.map((axis) => shown(each.best(axis))).join())),
      ]);
    }));

  it('a threshold curve has the best value of its kind', () =>
    forMixed(4, { ...options, timingParameters: 2, weightParameters: 1 }, ({ model, question }) => {
      const { every } = taken(model, question);
      for (const { parameter, measure, stretches } of thresholds(model, question).curves) {
        for (const { best, ...range } of stretches) {
          const value = valueInside(range);
          const fixed = Constraint.of(Linear.variable(parameter), '=', Linear.of(value));
          const claimed = best && shown(valueAt(best, value));
          const at = `${measure} at ${parameter} = ${shown(value)}`;
          expect([at, claimed]).toEqual([at, bestOf(passing(every, [fixed]), measure)]);
        }
      }
    }));

  it('the plans are the best of all sets of defenses against that kind', () =>
    forMixed(5, { ...options, defenses: 3 }, ({ model, question }) => {
      const tried = subsetsOf(model.defenses).map((set) => ({
        price: set.reduce((sum, { price }) => sum.add(price), ZERO),
        left: sorted(taken(applyDefenses(model, set), question).every, 'cost')[0]?.best('cost') ?? null,
      }));
      const harm = (a, b) => compareExtended(b.left ?? 'inf', a.left ?? 'inf');
      const expected = [];
      for (const each of tried.sort((a, b) => compareExtended(a.price, b.price) || harm(a, b)))
        if (expected.length === 0 || harm(each, expected.at(-1)) < 0) expected.push(each);
      expect(
        defend(model, question).plans.map(({ price, cheapest }) => `${shown(price)} ${shown(cheapest)}`),
      ).toEqual(expected.map(({ price, left }) => `${shown(price)} ${shown(left)}`));
    }));

  it('the cut stops every attack, and no smaller set of leaves does', () =>
    forMixed(5, options, ({ model }) => {
      const question = { where: [], kind: 'attack' } as const;
      const stops = (leaves) => synthesize(withBlocked(model, leaves), question).count === 0n;
      const { cut } = defend(model, question);
      expect(taken(withBlocked(model, cut), question).every).toEqual([]);
      const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
      expect(subsetsOf(leaves).filter((set) => set.length < cut.length && stops(set))).toEqual([]);
    }));
});

it.each([
  ['a forced leaf', 'T or x G b; F fdep f x; x cost=inf; G and f a; f prob=0.1;', 'blocks x', []],
  [
    'less damage',
    'T or f G b; G and f a damage=5; f prob=0.1 damage=5;',
    'hardens f damage*=0.5',
    ['total_damage >= 5'],
  ],
])(
  'a defense that ends an accident by %s can make an attack of a scenario that held it',
  (_, tree, effect, bounds) => {
    const model = modelOf(`toplevel T; ${tree} a cost=1; b cost=50 damage=5;
    defense D price=1 ${effect}; defense E price=9 hardens b cost+=10;`);
    const question = { kind: 'attack', where: bounds.map((bound) => parseConstraint(bound)) } as const;
    expect([[], ['D']].map((deploy) => shown(synthesize(model, { ...question, deploy }).cheapest))).toEqual([
      '50',
      '1',
    ]);
    expect(
      defend(model, question).plans.map(({ deploy, cheapest }) => `${deploy} ${shown(cheapest)}`),
    ).toEqual([' 50', 'E 60']);
  },
);
