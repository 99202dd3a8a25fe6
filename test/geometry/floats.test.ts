import { expect, it } from 'vitest';
import { rational, rounded, toNumber } from '../../server/src/geometry';

it('turns a fraction into a double, however long its halves are', () => {
  expect(toNumber(rational(-3, 10))).toBe(-0.3);
  expect(toNumber(rational(10n ** 400n + 1n, 4n * 10n ** 400n))).toBeCloseTo(0.25, 15);
});

it('rounds a double to a decimal', () => {
  expect(rounded(0.012345, 3).toFraction()).toBe('123/10000');
  expect(rounded(98765, 2).toFraction()).toBe('99000');
});
