import { describe, expect, it } from 'vitest';
import { defend, paretoFront, schedule, synthesize, thresholds } from '../../server/src/analysis';
import { compareExtended, Constraint, Linear, rational, ZERO } from '../../server/src/geometry';
import { assumptionsOf, blockedBy, TOTAL_TIME, weightNames } from '../../server/src/model';
import { deployAll } from '../automata/agreement';
import { replay } from '../support/simulator';
import { bestOf, blocking, everyScenario, passing, shown, sorted } from './listing';
import { forSamples, KINDS, subsetsOf } from './samples';

const cheapestWithout = (model, blocked, where) =>
  sorted(passing(everyScenario(blocking(model, blocked)), where), 'cost')[0]?.best('cost') ?? null;

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  it('without parameters, a front has the best values that no scenario beats', () =>
    forSamples(15, { ...options, timingParameters: 0, weightParameters: 0 }, ({ model, random, bounds }) => {
      const where = bounds();
      const first = random.pick(['time', ...weightNames(model)]);
      const axes = [
        first,
        random.pick(['time', ...weightNames(model)].filter((axis) => axis !== first)),
      ] as const;
      const attacks = passing(everyScenario(model), where);
      const beats = (a, b) => {
        const orders = axes.map((axis) => compareExtended(a.score(axis), b.score(axis)));
        return orders.includes(-1) && !orders.includes(1);
      };
      const pointOf = (attack) => axes.map((axis) => shown(attack.best(axis))).join();
      const unbeaten = attacks
        .filter((attack) => !attacks.some((other) => beats(other, attack)))
        .sort((a, b) => compareExtended(a.best(first), b.best(first)));
      const { points } = paretoFront(model, axes, { where });
      expect([axes, points.map(({ values }) => values.map(shown).join())]).toEqual([
        axes,
        [...new Set(unbeaten.map(pointOf))],
      ]);
      for (const { values, steps } of points) {
        expect(attacks.filter((attack) => attack.steps.join() === steps.join()).map(pointOf)).toContain(
          values.map(shown).join(),
        );
      }
    }));

  it('a curve gives the best value at each value of its parameter', () =>
    forSamples(6, { ...options, timingParameters: 2, weightParameters: 2 }, ({ model, bounds }) => {
      const where = bounds();
      const every = everyScenario(model);
      const { curves } = thresholds(model, { where });
      const absent = new Map(weightNames(model).includes('damage') ? [] : [['total_damage', ZERO]]);
      const free = where
        .map((bound) => bound.substitute(absent))
        .filter(({ variables }) => !variables.some((name) => name.startsWith('total_')));
      const allowed = assumptionsOf(model).and(free);
      const used = model.parameters.filter(({ role }) => role !== 'unused' && !allowed.isEmpty());
      expect([...new Set(curves.map(({ parameter }) => parameter))]).toEqual(used.map(({ name }) => name));
      for (const { parameter, measure, stretches } of curves) {
        const ends = stretches.flatMap(({ from, to }) => [from, to]).filter((end) => typeof end !== 'string');
        const tried = [
          ...ends.flatMap((end) => [end, end.add(rational(1, 7)), end.sub(rational(1, 7))]),
          ...[-500, 1, 3, 6, 500].map((n) => rational(n)),
        ];
        for (const value of tried) {
          const fixed = Constraint.of(Linear.variable(parameter), '=', Linear.of(value));
          const holders = stretches.filter(
            ({ from, to, includesFrom, includesTo }) =>
              compareExtended(from, value) < +includesFrom && compareExtended(value, to) < +includesTo,
          );
          expect(holders).toHaveLength(allowed.and([fixed]).isEmpty() ? 0 : 1);
          if (holders.length === 0) continue;
          const [{ best }] = holders;
          const attacks = passing(every, [...where, fixed]);
          const claimed =
            best &&
            shown(
              typeof best.intercept === 'string' ? best.intercept : best.intercept.add(best.slope.mul(value)),
            );
          const ofItsSteps = bestOf(
            attacks.filter(({ steps }) => steps.join() === best?.steps.join()),
            measure,
          );
          const at = `${measure} at ${parameter} = ${shown(value)}`;
          expect([at, claimed, ofItsSteps]).toEqual([at, bestOf(attacks, measure), claimed]);
        }
      }
    }));

  it('the plans are the best of all sets of defenses', () =>
    forSamples(6, { ...options, defenses: 3 }, ({ model, random, bounds }) => {
      const where = bounds();
      const maxPrice = random.chance(0.3) ? rational(random.between(0, 12)) : undefined;
      const keyOf = (set) =>
        set
          .map(({ name }) => name)
          .sort()
          .join();
      const outcomes = new Map(
        subsetsOf(model.defenses).map((set) => [
          keyOf(set),
          {
            price: set.reduce((sum, { price }) => sum.add(price), ZERO),
            cheapest: cheapestWithout(model, set.flatMap(blockedBy), where),
          },
        ]),
      );
      const outcome = (set) => outcomes.get(keyOf(set));
      const harm = (a, b) => compareExtended(b.cheapest ?? 'inf', a.cheapest ?? 'inf');
      const expected = [];
      for (const each of subsetsOf(model.defenses)
        .map(outcome)
        .sort((a, b) => compareExtended(a.price, b.price) || harm(a, b))) {
        if (
          (!maxPrice || compareExtended(each.price, maxPrice) <= 0) &&
          (expected.length === 0 || harm(each, expected.at(-1)) < 0)
        )
          expected.push(each);
      }
      const text = ({ price, cheapest }) => `${shown(price)} ${shown(cheapest)}`;
      const { plans, baseline, neverHelp, undecided } = defend(model, {
        where,
        maxPrice,
        extraWork: Infinity,
      });
      expect(shown(baseline)).toBe(shown(outcome([]).cheapest));
      const helps = (defense) =>
        subsetsOf(model.defenses.filter((other) => other !== defense)).some(
          (set) => harm(outcome([...set, defense]), outcome(set)) < 0,
        );
      const useless = model.defenses.filter((defense) => !helps(defense)).map(({ name }) => name);
      expect([neverHelp, undecided]).toEqual([useless, []]);
      expect(plans.map(text)).toEqual(expected.map(text));
      for (const plan of plans)
        expect(text(outcome(model.defenses.filter(({ name }) => plan.deploy.includes(name))))).toBe(
          text(plan),
        );
    }));

  it.each([0, 1])(
    'with %i defenses deployed, the cut is a smallest one and the ranking has each step that matters',
    (defenses) =>
      forSamples(4, { ...options, leaves: 3, defenses }, ({ model: source, bounds }) => {
        const where = bounds();
        const model = deployAll(source);
        const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
        const { cut, ranking } = defend(source, {
          where,
          deploy: source.defenses.map(({ name }) => name),
          extraWork: Infinity,
        });
        expect(cheapestWithout(model, cut, where)).toBeNull();
        for (const set of subsetsOf(leaves).filter(({ length }) => length === cut.length - 1)) {
          expect(cheapestWithout(model, set, where)).not.toBeNull();
        }
        const effect = (blocked) =>
          ['cost', 'time']
            .map((measure) => bestOf(passing(everyScenario(blocking(model, blocked)), where), measure))
            .join();
        const changed = cut.length === 0 ? [] : leaves.filter((leaf) => effect([leaf]) !== effect([]));
        expect(
          ranking.map(({ step, cheapest, fastest }) => `${step} ${[shown(cheapest), shown(fastest)]}`).sort(),
        ).toEqual(changed.map((leaf) => `${leaf} ${effect([leaf])}`).sort());
      }),
  );

  it('each schedule replays as a legal run of its scenario', () =>
    forSamples(12, { ...options, defenses: 1 }, ({ model, random, bounds }) => {
      const question = { where: bounds(), deploy: random.chance(0.25) ? ['D0'] : [] };
      const deployed = blocking(model, question.deploy.length > 0 ? blockedBy(model.defenses[0]) : []);
      for (const scenario of synthesize(model, { ...question, all: true, limit: 6 }).scenarios) {
        const { run } = schedule(model, scenario, question);
        const point = new Map([...run.values, [TOTAL_TIME, run.totalTime]]);
        expect(
          scenario.regions.some((region) =>
            region.eliminate([...region.variables].filter((name) => !point.has(name))).contains(point),
          ),
        ).toBe(true);
        expect(replay(deployed, run, scenario.steps)).toBe(true);
      }
    }));
});
