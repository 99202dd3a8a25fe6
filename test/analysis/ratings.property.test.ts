// Ratings and risks, against the automata engine's full list under every plan. The ratings are worked out here.
import { describe, expect, test } from 'vitest';
import { defend, paretoFront, synthesize } from '../../server/src/analysis';
import { compareExtended, rational, toNumber } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { folded } from '../../server/src/model';
import { askAssessment, askPlansByRisk, modelFor } from '../../server/src/questions';
import { modelOf } from '../support/model';
import { idsOf, randomDefenses, withLines, writtenIn } from './hardening';
import { blocking, everyScenario, irredundant, passing, shown, sorted } from './listing';
import { forSamples, KINDS, namesIn, subsetsOf } from './samples';

const RATINGS = ['skill', 'tools', 'access'];
const POINTS = [0, 1, 3, 4];
const BANDS = [0, 3, 6, 9];
const IMPACTS = { grave: [5, 4, 3, 2], mild: [3, 2, 2, 1] };
const SCALES = [
  ...RATINGS.map((name) => `rating ${name} ${POINTS.map((points) => `l${points}=${points}`).join(' ')};`),
  ...BANDS.map((from, band) => `band b${band} from=${from};`),
  ...Object.entries(IMPACTS).map(
    ([name, risks]) => `impact ${name} ${risks.map((risk, band) => `b${band}=${risk}`).join(' ')};`,
  ),
];

/** The sample with ratings, goals, defenses that raise ratings, and some bounds. */
function study({ text: sampled, random, bounds }, defenseCount) {
  // In one model of four, some leaves become faults, which have no cost and no rating.
  const isMixed = random.chance(0.25);
  const text = sampled.replaceAll(/^(?!.*fails=)(.*time=.*) cost=[^ ;]+/gm, (whole, start) =>
    isMixed && random.chance(0.4) ? `${start} prob=0.5` : whole,
  );
  const { nodes, top } = modelOf(text);
  const leaves = nodes
    .filter(({ kind, chances }) => kind === 'leaf' && !chances?.prob)
    .map(({ name }) => name);
  if (leaves.length === 0) return undefined;
  const points = new Map(
    leaves.map((leaf) => [leaf, RATINGS.map(() => (random.chance(0.4) ? 0 : random.pick(POINTS)))]),
  );
  const gates = nodes.filter(({ kind }) => kind === 'gate').map(({ name }) => name);
  const goals = new Map(
    [nodes[top].name, random.pick(gates), random.pick(gates)].map((name) => [
      name,
      random.pick(['grave', 'mild']),
    ]),
  );
  const defenses = randomDefenses(random, text, defenseCount).map((defense) => {
    const raises = Array.from({ length: random.between(0, 2) }, () => [
      random.pick(leaves),
      random.between(0, 2),
      random.pick(POINTS),
    ]);
    const clauses = raises.map(([leaf, rating, least]) => ` hardens ${leaf} ${RATINGS[rating]}>=l${least}`);
    return { ...defense, raises, line: defense.line.replace(';', `${clauses.join('')};`) };
  });
  const rated = text.split('\n').map((line) => {
    const name = line.split(' ')[0];
    const own = points.get(name)?.map((each, rating) => ` ${RATINGS[rating]}=l${each}`) ?? [];
    return line.replace(';', `${own.join('')}${goals.has(name) ? ` impact=${goals.get(name)}` : ''};`);
  });
  const model = modelOf(withLines([...rated, ...SCALES].join('\n'), defenses));
  const plain = random.chance(0.4) ? bounds() : [];
  const caps = [
    ...(random.chance(0.4) ? [[random.pick(RATINGS), random.between(1, 3)]] : []),
    ...(random.chance(0.4) ? [['potential', random.between(3, 9)]] : []),
  ];

  const attacksOn = (goal, bought = []) => {
    const unrated = folded(modelFor(modelOf(writtenIn(text, bought)), goal));
    const blocked = bought.flatMap(({ blocks, chance }) => (chance ? [] : blocks));
    const raises = bought.flatMap((defense) => defense.raises);
    const pointsOf = (step, rating) =>
      Math.max(
        points.get(nodes[step].name)?.[rating] ?? 0,
        ...raises
          .filter(([leaf, own]) => leaf === nodes[step].name && own === rating)
          .map(([, , least]) => least),
      );
    const all = passing(everyScenario(blocking(unrated, idsOf(unrated, blocked))), plain);
    const accidents = all.filter(({ steps }) => steps.every((step) => !points.has(nodes[step].name)));
    const isAttack = (each) => !accidents.includes(each) && irredundant([each, ...accidents]).includes(each);
    return all.filter(isAttack).flatMap((attack) => {
      const own = RATINGS.map((name, rating) => [
        name,
        Math.max(...attack.steps.map((step) => pointsOf(step, rating))),
      ]);
      const values = new Map([...own, ['potential', own.reduce((sum, [, each]) => sum + each, 0)]]);
      const read = (usual) => (measure) =>
        values.has(measure) ? rational(values.get(measure)) : usual(measure);
      const isWithin = caps.every(([measure, most]) => values.get(measure) <= most);
      return isWithin ? { ...attack, values, score: read(attack.score), best: read(attack.best) } : [];
    });
  };
  const riskOf = (goal, bought) => {
    const potential = Math.min(...attacksOn(goal, bought).map(({ values }) => values.get('potential')));
    if (potential === Infinity) return { potential: null, risk: 0 };
    return { potential, risk: IMPACTS[goals.get(goal)][BANDS.findLastIndex((from) => from <= potential)] };
  };
  const where = [
    ...plain,
    ...caps.map(([measure, most]) => parseConstraint(`total_${measure} <= ${most}`, model)),
  ];
  const isRefused = [...goals.keys()].some((goal) => modelFor(model, goal).refusals.length > 0);
  return isRefused
    ? undefined
    : {
        model,
        where,
        kind: isMixed ? 'attack' : undefined,
        goals: [...goals.keys()],
        top: nodes[top].name,
        defenses,
        attacksOn,
        riskOf,
      };
}

/** Each price at which some set does better than all cheaper ones. */
function frontOf(sets, byHarm) {
  return sets
    .toSorted((a, b) => a.price - b.price || byHarm(a, b))
    .filter((set, at, all) => all.slice(0, at).every((other) => byHarm(set, other) < 0));
}

const priceOf = (set) => set.reduce((sum, { price }) => sum + price, 0);

/** A block that may work is refused where it could open an attack. */
function unlessRefused(check) {
  try {
    check();
  } catch (error) {
    if (!/may not work/.test(error.message)) throw error;
  }
}

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  const small = { ...options, leaves: Math.min(options.leaves ?? 4, 4) };

  test('lists go by ratings and keep to their bounds', () =>
    forSamples(3, options, (sample) => {
      const { model, where, kind, top, attacksOn } = study(sample, 0) ?? {};
      if (!model) return;
      const attacks = attacksOn(top);
      const { random } = sample;
      for (const sort of ['cost', 'time', 'potential', random.pick(RATINGS)]) {
        const [all, limit] = [random.chance(0.3), random.pick([1, 2, Infinity])];
        const engine = random.chance(0.1) ? 'automata' : 'auto';
        const found = synthesize(model, { where, kind, sort, all, limit, engine });
        const listed = all ? attacks : irredundant(attacks);
        const isRated = sort !== 'cost' && sort !== 'time';
        const inOrder = isRated
          ? sorted(listed, 'cost').sort((a, b) => compareExtended(a.score(sort), b.score(sort)))
          : sorted(listed, sort);
        expect(
          found.scenarios.map(
            ({ steps, best }) => `${steps} ${shown(best.get(sort))} ${shown(best.get('potential'))}`,
          ),
        ).toEqual(
          inOrder
            .slice(0, limit)
            .map(({ steps, best }) => `${steps} ${shown(best(sort))} ${shown(best('potential'))}`),
        );
        expect(found.count).toBe(BigInt(new Set(listed.map(({ steps }) => steps.join())).size));
        expect([shown(found.cheapest), shown(found.fastest)]).toEqual(
          ['cost', 'time'].map((measure) => shown(sorted(attacks, measure)[0]?.best(measure) ?? null)),
        );
      }
    }));

  test('fronts have ratings as axes, and keep to their bounds', () =>
    forSamples(2, options, (sample) => {
      const { model, where, kind, top, attacksOn } = study(sample, 0) ?? {};
      if (!model) return;
      const fixed = model.parameters.length === 0 ? [['cost', 'time']] : [];
      for (const axes of [['cost', 'potential'], ['skill', 'time'], ['potential', 'tools'], ...fixed]) {
        const front = sorted(sorted(attacksOn(top), axes[1]), axes[1])
          .sort((a, b) => compareExtended(a.score(axes[0]), b.score(axes[0])))
          .filter((attack, at, all) =>
            all
              .slice(0, at)
              .every((other) => compareExtended(attack.score(axes[1]), other.score(axes[1])) < 0),
          );
        expect(
          paretoFront(model, axes, { where, kind }).points.map(({ values }) => values.map(shown)),
        ).toEqual(front.map(({ best }) => axes.map((axis) => shown(best(axis)))));
      }
    }));

  test('grades, and plans by risk, are those of trying every set', () =>
    forSamples(2, small, (sample) => {
      const { model, where, kind, goals, defenses, riskOf } = study(sample, 4) ?? {};
      if (!model) return;
      const inPlace = defenses.slice(0, sample.random.between(0, 1));
      const asked = { where, kind, deploy: namesIn(inPlace) };
      const plain = ({ potential, risk }) => ({ potential: potential && toNumber(potential), risk });
      for (const { goal, initial, residual } of askAssessment(model, asked).goals) {
        expect(plain(initial)).toEqual(riskOf(model.nodes[goal].name, []));
        if (!/may not work/.test(residual.message))
          expect(plain(residual)).toEqual(riskOf(model.nodes[goal].name, inPlace));
      }
      const sets = subsetsOf(defenses.slice(inPlace.length)).map((set) => {
        const risks = new Map(goals.map((goal) => [goal, riskOf(goal, [...inPlace, ...set]).risk]));
        return {
          names: namesIn(set),
          price: priceOf(set),
          risks,
          key: [...risks.values()].sort().reverse().join(''),
        };
      });
      unlessRefused(() => {
        const { plans } = askPlansByRisk(model, asked);
        const chosen = plans.map(({ deploy }) => sets.find(({ names }) => names.join() === deploy.join()));
        expect(chosen.map(({ price, key }) => [price, key])).toEqual(
          frontOf(sets, (a, b) => Number(a.key) - Number(b.key)).map(({ price, key }) => [price, key]),
        );
        expect(
          plans.map(({ risks }) => new Map([...risks].map(([goal, risk]) => [model.nodes[goal].name, risk]))),
        ).toEqual(chosen.map(({ risks }) => risks));
        for (const [at, { price: maxPrice }] of plans.entries())
          expect(askPlansByRisk(model, { ...asked, maxPrice }).plans.map(({ price }) => price)).toEqual(
            plans.slice(0, at + 1).map(({ price }) => price),
          );
      });
    }));

  test('plans by cost, time, a rating and the potential are those of trying every set', () =>
    forSamples(2, small, (sample) => {
      const { model, where, kind, top, defenses, attacksOn } = study(sample, 3) ?? {};
      if (!model) return;
      const sets = subsetsOf(defenses).map((set) => ({
        names: namesIn(set),
        price: priceOf(set),
        attacks: attacksOn(top, set),
      }));
      for (const by of ['cost', 'time', 'skill', 'potential'])
        unlessRefused(() => {
          const bestOf = ({ attacks }) => sorted(attacks, by)[0]?.score(by) ?? null;
          const byHarm = (a, b) => compareExtended(bestOf(b) ?? 'inf', bestOf(a) ?? 'inf');
          const { plans, neverHelp } = defend(model, { where, kind }, by);
          expect(plans.map(({ price, best }) => [toNumber(price), shown(best)])).toEqual(
            frontOf(sets, byHarm).map((set) => [set.price, shown(bestOf(set))]),
          );
          for (const name of neverHelp)
            for (const set of sets.filter(({ names }) => names.includes(name))) {
              const without = sets.find(
                ({ names }) => names.join() === set.names.filter((each) => each !== name).join(),
              );
              expect(byHarm(set, without)).toBeGreaterThanOrEqual(0);
            }
        });
    }));
});
