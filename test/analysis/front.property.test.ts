import { describe, expect, it } from 'vitest';
import { paretoFront } from '../../server/src/analysis';
import { compareExtended, Constraint, Linear, negate, rational, ZERO } from '../../server/src/geometry';
import { parseConstraint } from '../../server/src/language';
import { TOTAL_TIME, weightNames } from '../../server/src/model';
import { everyScenario, isLow, label, passing, shown } from './listing';
import { feasible, forSamples, KINDS } from './samples';

/** Bounds that tie the axes together, or keep a best value from being reached. */
const TIES = [
  'c0 + c1 >= 9',
  'c0 <= 2*c1',
  'c0 > 1',
  'c1 < 7',
  'c0 + 5*t0 >= 12',
  'c0 + 5*t0 > 12',
  't0 > 1',
  'total_cost + 20*total_time >= 90',
  'total_cost > 30',
  'total_damage < total_cost',
];

const score = (axis, value) => (isLow(axis) ? value : negate(value));
const scoreOf = (attack, axis) => {
  const total = axis === 'time' ? Linear.variable(TOTAL_TIME) : attack.totals.get(axis);
  return isLow(axis) ? total : total.negated();
};
const isFinite = (value) => typeof value === 'object';
const equal = (linear, value) => Constraint.of(linear, '=', Linear.of(value));
const along = (from, to, share) => from.map((value, axis) => value.add(to[axis].sub(value).mul(share)));
const FAR = rational(-1_000_000);
const NEAR = rational(1, 1000);

/** The checks of one front, against every scenario that the automata engine lists. All are in scores. */
function checker(model, axes, where) {
  const attacks = passing(everyScenario(model), where);
  const { points, stretches } = paretoFront(model, axes, { where });
  const scores = ({ values }) => values.map((value, axis) => score(axes[axis], value));
  const some = (among, bounds) =>
    among.some((attack) =>
      attack.regions.some(
        (region) => !region.and(bounds(axes.map((axis) => scoreOf(attack, axis)))).isEmpty(),
      ),
    );

  const expectPlace = (scenario, at, parameters, reached) => {
    const own = attacks.filter((attack) => label(attack) === label(scenario));
    const fixed = [...parameters].filter(([, value]) => isFinite(value));
    const exactly = (linears) => [
      ...fixed.map(([name, value]) => equal(Linear.variable(name), value)),
      ...linears.map((linear, axis) => equal(linear, at[axis])),
    ];
    const within = (linear, value) =>
      isFinite(value)
        ? [
            Constraint.of(linear, '<', Linear.of(value.add(NEAR))),
            Constraint.of(linear, '>', Linear.of(value.sub(NEAR))),
          ]
        : [Constraint.of(value === 'inf' ? linear.negated() : linear, '<', Linear.of(FAR))];
    const nearly = (linears) => [
      ...[...parameters].flatMap(([name, value]) => within(Linear.variable(name), value)),
      ...linears.flatMap((linear, axis) => within(linear, at[axis])),
    ];
    expect({
      at: at.map(shown),
      reached: at.every(isFinite) && some(own, exactly),
      approached: some(own, nearly),
    }).toEqual({ at: at.map(shown), reached, approached: true });
  };

  /** Nothing is better on both axes, nor, where the place is reached, on one of them. */
  const expectUnbeaten = (at, reached) => {
    if (!at.every(isFinite)) return;
    for (const relations of reached
      ? [
          ['<', '<='],
          ['<=', '<'],
        ]
      : [['<', '<']]) {
      const beating = (linears) =>
        linears.map((linear, axis) => Constraint.of(linear, relations[axis], Linear.of(at[axis])));
      expect([at.map(shown), some(attacks, beating)]).toEqual([at.map(shown), false]);
    }
  };

  /** Whether a run with these scores is on the front or behind it. Behind what is only approached means not on it. */
  const covers = (run) => {
    const isBehind = (at, reached) => {
      const orders = at.map((value, axis) => compareExtended(value, run[axis]));
      return !orders.includes(1) && (reached || orders.includes(-1));
    };
    return (
      points.some((point) => isBehind(scores(point), point.reached)) ||
      stretches.some(({ from, to, endless, reached }) => {
        const [start, end] = [scores(from), scores(to)];
        const share = run[0].sub(start[0]).div(end[0].sub(start[0]));
        const isOn = compareExtended(share, ZERO) > 0 && (endless || compareExtended(share, rational(1)) < 0);
        return isOn && isBehind(along(start, end, share), reached);
      })
    );
  };
  return { attacks, points, stretches, scores, expectPlace, expectUnbeaten, covers };
}

/** Runs of a region: at its best for some mixes of the two scores, at random values, and well inside it. */
function sampledPoints(region, linears, random) {
  const optima = [
    [1, 0],
    [0, 1],
    [1, 1],
    [1, 20],
    [20, 1],
  ].flatMap((shares) => {
    const mix = Linear.sum(linears.map((linear, axis) => linear.times(rational(shares[axis]))));
    const { value, attained } = region.infimum(mix);
    return region
      .and([Constraint.of(mix, '<=', Linear.of(isFinite(value) ? value.add(attained ? ZERO : NEAR) : FAR))])
      .point();
  });
  const fixed = [...region.variables]
    .filter((name) => name !== TOTAL_TIME)
    .map((name) => equal(Linear.variable(name), rational(random.between(0, 24), 4)));
  return [...optima, region.innerPoint(), region.and(fixed).point()].filter(Boolean);
}

const seen = { stretches: 0, beatenEnds: 0, endless: 0, approached: 0, unbounded: 0 };

describe.each(Object.entries(KINDS))('on random %s', (_, options) => {
  it('each point of a front is reached at its values, and no attack beats the front', () =>
    forSamples(25, { ...options, timingParameters: 1, weightParameters: 2 }, ({ model, random, bounds }) => {
      const ties = Array.from({ length: random.between(0, 2) }, () => parseConstraint(random.pick(TIES)));
      const where = feasible(model, [...(random.chance(0.3) ? bounds() : []), ...ties]);
      const first = random.pick(['time', ...weightNames(model)]);
      const axes = [first, random.pick(['time', ...weightNames(model)].filter((axis) => axis !== first))];
      const { attacks, points, stretches, scores, expectPlace, expectUnbeaten, covers } = checker(
        model,
        axes,
        where,
      );

      for (const point of points) {
        expectPlace(point, scores(point), point.parameters, point.reached);
        expectUnbeaten(scores(point), point.reached);
        if (!point.reached) seen[point.values.every(isFinite) ? 'approached' : 'unbounded']++;
      }
      for (const stretch of stretches) {
        const { from, to, endless, reached } = stretch;
        for (const end of [from, to]) expectPlace(stretch, scores(end), end.parameters, end.reached);
        for (const share of [rational(1, 100), rational(99, 100), ...(endless ? [rational(500)] : [])]) {
          const at = along(scores(from), scores(to), share);
          expectPlace(stretch, at, [], reached);
          expectUnbeaten(at, reached);
        }
        seen.stretches++;
        seen.beatenEnds += Number(from.beaten || to.beaten);
        seen.endless += Number(endless);
      }
      for (const attack of attacks) {
        const linears = axes.map((axis) => scoreOf(attack, axis));
        for (const point of attack.regions.flatMap((region) => sampledPoints(region, linears, random))) {
          const run = linears.map((linear) => linear.at(point));
          expect([axes, label(attack), run.map(shown), covers(run)]).toEqual([
            axes,
            label(attack),
            run.map(shown),
            true,
          ]);
        }
      }
      expect(points.length > 0).toBe(attacks.length > 0);
    }));
});

it('the random fronts have every kind of place', () => {
  expect(Object.entries(seen).filter(([, count]) => count === 0)).toEqual([]);
});
