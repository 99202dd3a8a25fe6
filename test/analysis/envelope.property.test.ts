// The envelope of random polygons, against the simplex method at each of many values.
import { expect, test } from 'vitest';
import { Envelope, SCORE } from '../../server/src/analysis/envelope/envelope';
import { valueAt } from '../../server/src/analysis/envelope/lines';
import {
  ALL_NUMBERS,
  compareExtended,
  Constraint,
  contains,
  Linear,
  Polyhedron,
  rational,
  valueInside,
} from '../../server/src/geometry';
import { Random } from '../support/random-model';
import { seedsFor } from '../support/rounds';
import { times } from '../support/texts';

const RANGES = [ALL_NUMBERS, { from: rational(-2), to: rational(3), includesFrom: true, includesTo: false }];
const GRID = times(17, (index) => rational(index - 8, 2));

/** Small coefficients make many ties, single points and open edges. */
function polygon(random) {
  const small = () => rational(random.between(-2, 2));
  const side = () =>
    Linear.of(small(), [
      ['x', small()],
      [SCORE, rational(random.between(-1, 2))],
    ]);
  const relation = () => random.pick(['>=', '>=', '>', '>', '=']);
  return Polyhedron.of(times(random.between(1, 4), () => Constraint.of(side(), relation(), Linear.zero)));
}

test('each value has the lowest score of any polygon, and names one that has it', () => {
  for (const seed of seedsFor(150)) {
    const random = new Random(seed);
    const range = random.pick(RANGES);
    const polygons = times(5, () => polygon(random)).filter((each) => !each.isEmpty());
    const envelope = new Envelope('x', range);
    polygons.forEach((each, index) => envelope.add({ steps: [index] }, each));
    for (const x of [...GRID, ...envelope.atoms.map(valueInside)]) {
      const about = `seed ${seed}, x = ${x.toFraction()}`;
      const lows = polygons.map((each) =>
        each.and([Constraint.on('x', '=', x)]).infimum(Linear.variable(SCORE)),
      );
      const [lowest] = lows
        .filter(Boolean)
        .sort((a, b) => compareExtended(a.value, b.value) || b.attained - a.attained);
      for (const list of [envelope.segments, envelope.stretches]) {
        const covering = list.filter((segment) => contains(segment, x));
        expect(covering.length, about).toBe(Number(contains(range, x)));
        for (const { best } of covering) {
          expect(best && valueAt(best.line, x), about).toEqual(lowest?.value);
          if (!best) continue;
          const own = lows[best.source.steps[0]];
          expect(own.value, about).toEqual(lowest.value);
          // Stretches do not tell whether a score is reached.
          if (list === envelope.segments && lowest.value !== '-inf')
            expect([!best.line.strict, own.attained], about).toEqual([lowest.attained, lowest.attained]);
        }
      }
    }
  }
});
