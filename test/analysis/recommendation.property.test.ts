// The recommendation, against trying every set of defenses on the automata engine's full list of scenarios.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { recommend, risk } from '../../server/src/analysis';
import { compareExtended, Constraint, Linear, rational, ZERO } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { blockedBy, blocker, measuredBy, weightNames } from '../../server/src/model';
import { modelOf } from '../support/model';
import { Random, randomModel } from '../support/random-model';
import { near } from '../support/risk-cases';
import { bestOf, blocking, everyScenario, passing, shown, sorted } from './listing';
import { forSamples, forSeeds, KINDS, namesIn, subsetsOf } from './samples';

const priceOf = (set) => set.reduce((sum, { price }) => sum.add(price), ZERO);
const named = (model, names) => model.defenses.filter(({ name }) => names.includes(name));
const attacksDespite = (model, defenses, where) =>
  passing(everyScenario(blocking(model, defenses.flatMap(blockedBy))), where);

/** The lowest cost, the shortest time, and the highest damage at the lowest cost. */
function figuresOf(model, attacks) {
  const cheapest = sorted(attacks, 'cost')[0]?.best('cost');
  const bound =
    typeof cheapest === 'object' && Constraint.of(Linear.variable('total_cost'), '<=', Linear.of(cheapest));
  const tied = bound && weightNames(model).includes('damage') ? passing(attacks, [bound]) : [];
  return {
    cheapest: bestOf(attacks, 'cost'),
    ...(measuredBy(model).time && { fastest: bestOf(attacks, 'time') }),
    ...(tied.length > 0 && { damage: bestOf(tied, 'damage') }),
  };
}

const claimed = ({ cheapest, fastest, attack }) => ({
  cheapest: shown(cheapest),
  fastest: shown(fastest ?? null),
  damage: shown(attack?.weights.get('damage') ?? null),
});

/** Of the sets within the budget, the price of the lowest-priced among the best, and of the lowest-priced better one. */
function bestWithin(options, maxPrice, isBetter) {
  const byPrice = options.toSorted((a, b) => compareExtended(a.price, b.price));
  const affordable = byPrice.filter(({ price }) => !maxPrice?.lt(price));
  const best = affordable.reduce((a, b) => (isBetter(b, a) ? b : a));
  return { best, helps: isBetter(best, options[0]), next: byPrice.find((each) => isBetter(each, best)) };
}

const isDearer = (a, b) => compareExtended(a.cheapest ?? 'inf', b.cheapest ?? 'inf') > 0;

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  test('it is the best set within the budget, with the figures before and after', () =>
    forSamples(5, { ...options, defenses: 3 }, ({ model, random, bounds }) => {
      const where = bounds();
      const maxPrice = random.chance(0.8) ? rational(random.between(0, 16)) : undefined;
      const deployed = model.defenses.slice(0, random.chance(0.25) ? 1 : 0);
      const left = (set) => attacksDespite(model, [...deployed, ...set], where);
      const sets = subsetsOf(model.defenses.slice(deployed.length)).map((set) => ({
        price: priceOf(set),
        cheapest: sorted(left(set), 'cost')[0]?.best('cost') ?? null,
      }));
      const { best, helps, next } = bestWithin(sets, maxPrice, isDearer);
      const found = recommend(model, { where, maxPrice, deploy: namesIn(deployed), aim: 'cost' });
      expect(found.choice.kind).toBe(helps ? 'buy' : sets[0].cheapest ? 'nothing' : 'safe');
      expect(claimed(found.before)).toMatchObject(figuresOf(model, left([])));
      expect(found.next?.price).toEqual(next?.price);
      if (found.choice.kind !== 'buy') return;
      const bought = named(model, found.choice.deploy);
      expect([found.choice.price, priceOf(bought), found.after.cheapest]).toEqual([
        best.price,
        best.price,
        best.cheapest,
      ]);
      expect(claimed(found.after)).toMatchObject(figuresOf(model, left(bought)));
    }));

  test('with no defense, it names a leaf that no other beats', () =>
    forSamples(3, { ...options, leaves: 3, defenses: 0 }, ({ model, bounds }) => {
      const where = bounds();
      const effect = (blocks) => {
        const attacks = attacksDespite(model, [blocker('', ZERO, blocks)], where);
        return ['cost', 'time'].map((measure) => sorted(attacks, measure)[0]?.best(measure) ?? 'inf');
      };
      const order = (a, b) => compareExtended(b[0], a[0]) || compareExtended(b[1], a[1]);
      const leaves = [...model.nodes.keys()].filter((id) => model.nodes[id].kind === 'leaf');
      const [best] = leaves.map((leaf) => effect([leaf])).sort(order);
      const { choice } = recommend(model, { where, aim: 'cost' });
      if (effect([])[0] === 'inf') expect(choice.kind).toBe('safe');
      else if (order(best, effect([])) >= 0) expect(choice.kind).toBe('nothing');
      else expect(choice.kind === 'block' && effect([choice.step])).toEqual(best);
    }));
});

describe.each([
  ['trees', { gates: ['and', 'or', 'vot', 'sand'], leaves: 6 }],
  ['shared gates', { gates: ['and', 'or', 'sand', 'sor', 'xor'], leaves: 5, sharing: 0.4 }],
  ['models with FDEP', { gates: ['and', 'or', 'sand'], sharing: 0.2, dependencies: 1, unbounded: 0.5 }],
] as const)('by probability, on random %s', (_, options) => {
  const isLess = (a, b) => a.probability < b.probability - 1e-10;

  test.each([3, 0])('with %i defenses, nothing within the budget leaves a lower one', (defenses) =>
    forSeeds(10, (seed) => {
      const random = new Random(seed);
      const text = randomModel(seed, { ...options, defenses }).replace(
        /(time=.*);/g,
        (_, values) => `${values} prob=0.${random.between(1, 9)};`,
      );
      const model = modelOf(text);
      const where = seed % 3 === 0 ? [parseConstraint('total_cost <= 40')] : [];
      const maxPrice = rational(random.between(0, 16));
      const left = (set) => risk(blocking(model, set.flatMap(blockedBy)), { where }).figure.probability;
      const single = model.nodes.flatMap(({ kind }, id) =>
        kind === 'leaf' ? [[blocker('', ZERO, [id])]] : [],
      );
      const sets = (defenses ? subsetsOf(model.defenses) : [[], ...single]).map((set) => ({
        price: priceOf(set),
        probability: left(set),
      }));
      const { best, helps, next } = bestWithin(sets, maxPrice, isLess);
      const { choice, before, after, ...found } = recommend(model, { where, maxPrice, aim: 'probability' });
      expect(choice.kind).toBe(helps ? (defenses ? 'buy' : 'block') : left([]) > 0 ? 'nothing' : 'safe');
      expect([before.figure.probability, found.next?.price]).toEqual([near(left([])), next?.price]);
      if (!helps) return;
      const chosen = choice.kind === 'buy' ? named(model, choice.deploy) : [blocker('', ZERO, [choice.step])];
      expect([priceOf(chosen), left(chosen), after.figure.probability]).toEqual([
        best.price,
        near(best.probability),
        near(best.probability),
      ]);
    }),
  );
});

describe('on the hospital', () => {
  const model = modelOf(readFileSync('test/fixtures/bare/hospital.dft', 'utf8'));
  const SHARED = ['Map Active Directory', 'Rent ransomware kit', 'Push via GPO', 'Disable EDR'];
  const WAYS = [
    [
      ['Harvest staff emails', 'Build lure', 'Nurse opens macro'],
      ['Scan perimeter', 'Exploit unpatched VPN'],
      ['Scan perimeter', 'Harvest staff emails', 'Buy leaked passwords', 'Password spraying'],
      ['Compromise MRI vendor', 'Ride remote support tunnel'],
      ['Recruit insider', 'Plug in rogue device'],
    ],
    [['Request service tickets', 'Crack ticket offline'], ['Dump LSASS'], ['Exploit Zerologon']],
    [
      ['Wipe backup server', 'Delete shadow copies', 'Query EHR database', 'Exfiltrate to cloud'],
      ['Wipe backup server', 'Delete shadow copies', 'Disrupt medical devices'],
      ['Query EHR database', 'Exfiltrate to cloud', 'Disrupt medical devices'],
    ],
  ];
  const ATTACKS = WAYS.reduce(
    (attacks, ways) => attacks.flatMap((steps) => ways.map((way) => [...steps, ...way])),
    [SHARED],
  );
  const STOPPED_BY = {
    'MFA on VPN': ['Password spraying'],
    'Block Office macros': ['Nurse opens macro'],
    'Patch programme': ['Exploit unpatched VPN', 'Exploit Zerologon'],
    'Immutable backups': ['Wipe backup server'],
    'Managed service accounts': ['Crack ticket offline'],
  };

  // Too large for the automata engine, so its 45 attacks are written out.
  test.each([0, 200, 20000])('10,000 buys the best of the 32 sets, with an insider at %i', (insider) => {
    const set = new Map([['insider_price', rational(insider)]]);
    const total = (steps, weight) =>
      model.nodes
        .filter(({ name }) => steps.includes(name))
        .reduce((sum, { weights }) => sum.add(weights.get(weight)?.at(set) ?? ZERO), ZERO);
    const sets = subsetsOf(model.defenses).map((defenses) => {
      const blocked = defenses.flatMap(({ name }) => STOPPED_BY[name]);
      const [first] = ATTACKS.filter((steps) => !steps.some((step) => blocked.includes(step)))
        .map((steps) => ({
          cheapest: total(steps, 'cost'),
          damage: total([...steps, 'Ransom the hospital'], 'damage'),
        }))
        .sort((a, b) => compareExtended(a.cheapest, b.cheapest) || compareExtended(b.damage, a.damage));
      return { ...first, price: priceOf(defenses), deploy: namesIn(defenses) };
    });
    const { best, next } = bestWithin(sets, rational(10000), isDearer);
    // Left open, the insider asks nothing.
    const found = recommend(model, { maxPrice: rational(10000), set: insider > 0 ? set : undefined });
    expect(found.choice).toMatchObject({ kind: 'buy', deploy: best.deploy, price: best.price });
    expect(
      [found.before, found.after].map(({ cheapest, attack }) => [cheapest, attack.weights.get('damage')]),
    ).toEqual([sets[0], best].map(({ cheapest, damage }) => [cheapest, damage]));
    expect(found.next?.price).toEqual(next?.price);
  });
});
