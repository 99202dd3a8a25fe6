// Defenses of every kind, against the automata engine's full list for the model with their values written in.
import { describe, expect, test } from 'vitest';
import { defend, orRefusal, synthesize } from '../../server/src/analysis';
import { compareExtended, toNumber } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { measureNames } from '../../server/src/model';
import { mixedDefenses } from '../support/mixed-defenses';
import { modelOf } from '../support/model';
import { idsOf, randomDefenses, withLines, writtenIn } from './hardening';
import { blocking, everyScenario, label, passing, shown, sorted } from './listing';
import { forSamples, forSeeds, KINDS, namesIn, subsetsOf } from './samples';

function scenariosDespite(text, defenses, where) {
  const model = modelOf(writtenIn(text, defenses));
  const blocked = defenses.flatMap(({ blocks, chance }) => (chance ? [] : blocks));
  return passing(everyScenario(blocking(model, idsOf(model, blocked))), where);
}

/** Scenarios are refused where a block that may not work could open an attack. */
function unlessUncertain(ask) {
  const answer = orRefusal(ask);
  if (!(answer instanceof Error)) return answer;
  expect(answer.message).toMatch(/may not work.*can help the attacker/);
  return undefined;
}

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  test('deployed defenses give the scenarios of the model with their values written in', () =>
    forSamples(2, options, ({ text, random }) => {
      const defenses = randomDefenses(random, text, 3);
      const question = { deploy: namesIn(defenses).toReversed(), all: true, limit: Infinity };
      const model = modelOf(withLines(text, defenses));
      // A chance on a defense brings the refusals of a model with probabilities.
      if (model.refusals.length > 0) return;
      const answer = unlessUncertain(() => synthesize(model, question));
      if (!answer) return;
      const { scenarios } = answer;
      const described = (scenario) => `${label(scenario).replace(/,damage=0$/, '')}`;
      const expected = scenariosDespite(text, defenses, []);
      expect(scenarios.map((each) => `${described(each)} ${shown(each.best.get('time'))}`).sort()).toEqual(
        expected.map((each) => `${described(each)} ${shown(each.best('time'))}`).sort(),
      );
    }));

  test('the plans by cost, time and damage are those of trying every set', () =>
    forSamples(2, { ...options, leaves: Math.min(options.leaves ?? 4, 4) }, ({ text, random, bounds }) => {
      const all = randomDefenses(random, text, 4);
      const model = modelOf(withLines(text, all));
      if (model.refusals.length > 0) return;
      const where = random.chance(0.5) ? bounds() : [];
      const inPlace = all.slice(0, random.between(0, 1));
      const onOffer = all.slice(inPlace.length);
      const sets = subsetsOf(onOffer).map((set) => ({
        names: namesIn(set),
        price: set.reduce((sum, { price }) => sum + price, 0),
        attacks: scenariosDespite(text, [...inPlace, ...set], where),
      }));
      const setOf = (names) => sets.find((set) => set.names.join() === names.toSorted().join());
      for (const by of measureNames(model)) {
        const firstOf = ({ attacks }) => sorted(attacks, by)[0];
        const rise = (a, b) =>
          compareExtended(firstOf(a)?.score(by) ?? 'inf', firstOf(b)?.score(by) ?? 'inf');
        const front = sets
          .toSorted((a, b) => a.price - b.price || rise(b, a))
          .filter((set, at, before) => before.slice(0, at).every((other) => rise(set, other) > 0));
        const bestOf = (set) => shown(firstOf(set)?.best(by) ?? null);
        const advice = unlessUncertain(() =>
          defend(model, { where, deploy: namesIn(inPlace), extraWork: 1e9 }, by),
        );
        if (!advice) continue;
        const { plans, neverHelp, coverage } = advice;
        const about = `by ${by}, with [${namesIn(inPlace)}] deployed\n${withLines('', all)}`;
        expect(
          plans.map(({ price, best }) => [toNumber(price), shown(best)]),
          about,
        ).toEqual(front.map((set) => [set.price, bestOf(set)]));
        for (const { deploy, best } of plans) expect(bestOf(setOf(deploy)), about).toBe(shown(best));
        const helps = ({ name }) =>
          sets.some((set) => !set.names.includes(name) && rise(setOf([...set.names, name]), set) > 0);
        expect(neverHelp, about).toEqual(namesIn(onOffer.filter((defense) => !helps(defense))));
        for (const { name, stops } of coverage?.defenses ?? []) {
          const left = new Set(setOf([name]).attacks.map(({ steps }) => steps.join()));
          const gone = coverage.attacks.flatMap(({ steps }, at) => (left.has(steps.join()) ? [] : at));
          expect(stops, `${name} ${about}`).toEqual(gone);
        }
      }
    }));
});

test('so are the plans by cost where many defenses reach into several branches', () =>
  forSeeds(6, (seed) => {
    const options = { seed, reach: 6, top: seed % 3 ? 'and' : 'or', blocking: 0.2 };
    const model = modelOf(mixedDefenses(14, 8, options).replaceAll(/time\+=\d+ prob\*=0.4/g, 'cost*=1.5'));
    const where = seed % 2 ? [] : [parseConstraint('total_time <= 45')];
    const front = subsetsOf(model.defenses)
      .map((set) => ({
        price: set.reduce((sum, { price }) => sum + toNumber(price), 0),
        best: synthesize(model, { where, deploy: namesIn(set), limit: 1, extraWork: 0 }).cheapest ?? 'inf',
      }))
      .sort((a, b) => a.price - b.price || compareExtended(b.best, a.best))
      .filter((set, at, all) => all.slice(0, at).every((other) => compareExtended(set.best, other.best) > 0));
    expect(
      defend(model, { where }).plans.map(({ price, best }) => [toNumber(price), shown(best ?? 'inf')]),
    ).toEqual(front.map(({ price, best }) => [price, shown(best)]));
  }));
