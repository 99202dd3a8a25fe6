import Fraction from 'fraction.js';
import { expect, it } from 'vitest';
import {
  Constraint,
  Linear,
  Polyhedron,
  printNumber,
  rational,
  withPolling,
} from '../../server/src/geometry';
import { Random } from '../support/random-model';

it('sums, products and quotients are those of the school rules, in lowest terms', () => {
  const random = new Random(1);
  for (let round = 0; round < 500; round++) {
    const [a, c] = [random.between(-30, 30), random.between(-30, 30)];
    const [b, d] = [random.between(1, 30), -random.between(1, 30)];
    const [x, y] = [rational(a, b), rational(c, d)];
    expect([x.add(y), x.sub(y), x.mul(y), x.floor()]).toEqual([
      rational(a * d + c * b, b * d),
      rational(a * d - c * b, b * d),
      rational(a * c, b * d),
      rational(Math.floor(a / b)),
    ]);
    if (c !== 0) expect(x.div(y)).toEqual(rational(a * d, b * c));
  }
  expect([rational(6, -4), rational(0, -5)].map((value) => value.toFraction())).toEqual(['-3/2', '0']);
  expect(() => rational(1).div(0)).toThrow(/division by zero/i);
});

/** Runs the work, and ends it at the given look at the limits. */
const endedAt = (look, work) => () =>
  withPolling(() => {
    if (--look === 0) throw new Error('stopped');
  }, work);

it('one operation on long numbers can be stopped, and short ones never look at the limits', () => {
  const [a, b] = [3n ** 5000n, 7n ** 3000n + 2n];
  const [x, y] = [rational(1, a), rational(1, b)];
  const operations = [() => x.add(y), () => x.sub(y), () => x.mul(b), () => x.div(y), () => rational(a, b)];
  for (const operation of operations) expect(endedAt(100, operation)).toThrow('stopped');
  expect(endedAt(1, () => rational(1, 3).add(rational(1, 7)))()).toEqual(rational(10, 21));
});

it("operations on long numbers give what the library's constructor makes of the school rules", () => {
  const random = new Random(2);
  const factor = () => random.pick([1n, 1n, 6n, 35n, 2n ** 2100n, 15n ** 530n]);
  const whole = () => BigInt(random.between(-3, 3)) * factor();
  for (let round = 0; round < 200; round++) {
    const [a, b, c, d] = [whole(), whole() || 1n, whole(), whole() || 1n];
    const [x, y] = [rational(a, b), rational(c, d)];
    expect([x, x.add(y), x.sub(y), x.mul(y), x.neg(), x.abs(), x.add(c), x.mul(-1)]).toEqual([
      new Fraction(a, b),
      new Fraction(a * d + c * b, b * d),
      new Fraction(a * d - c * b, b * d),
      new Fraction(a * c, b * d),
      new Fraction(-a, b),
      new Fraction(a * b < 0n ? -a : a, b),
      new Fraction(a + c * b, b),
      new Fraction(-a, b),
    ]);
    if (c !== 0n) expect(x.div(y)).toEqual(new Fraction(a * d, b * c));
    else expect(() => x.div(y)).toThrow(/division by zero/i);
  }
});

it('a rational is a Fraction, and is printed whole and with no period', () => {
  expect(rational(1, 3)).toBeInstanceOf(Fraction);
  const printed = [rational(1, 3), rational(-1, 2n ** 20n), rational(10n ** 20n + 1n, 10n ** 20n)];
  expect(printed.map((value) => printNumber(value, 'readable'))).toEqual([
    '1/3',
    '-0.00000095367431640625',
    '1.00000000000000000001',
  ]);
});

it('a polyhedron still gives the right answer after a stop at any moment of a long pivot', () => {
  const long = rational(3n ** 2000n);
  const [x, y] = [Linear.variable('x'), Linear.variable('y')];
  const bounds = [x.times(long).plus(y), y.times(long).plus(x)].flatMap((sum) => [
    Constraint.of(sum, '>='),
    Constraint.of(sum, '<=', Linear.of(long.add(1))),
  ]);
  for (let look = 1; look <= 8; look++) {
    const set = Polyhedron.of(bounds);
    expect(set.isEmpty()).toBe(false);
    const most = () => set.infimum(x.plus(y).negated()).value;
    expect(endedAt(look, most)).toThrow('stopped');
    expect(most()).toEqual(rational(-2));
  }
});
