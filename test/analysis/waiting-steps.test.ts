// A fault with only `prob` is decided at time 0. Any other leaf with no `maxtime` can wait, with or without a cost.
import { expect, test } from 'vitest';
import { gateRisks, risk, riskAdvice } from '../../server/src/analysis';
import { expectClose } from '../probability/support';
import { modelOf } from '../support/model';

const raceWith = (rest: string) => modelOf(`mission 1; toplevel T; T pand A B; A lambda=1; ${rest}`);
const A_IN_TIME = -Math.expm1(-1);

test.each([
  ['a cost', 'B prob=0.9 cost=5;'],
  ['a rating', 'rating skill low=0 high=3; B prob=0.9 skill=high;'],
  ['its `prob` from a defense', 'B damage=1; defense d price=1 deployed hardens B prob*=0.9;'],
])('a step with %s waits for its turn in a PAND', (_, rest) => {
  const model = raceWith(rest);
  const { figure } = risk(model);
  expect(figure.method).toBe('exact');
  expectClose(figure.probability, 0.9 * A_IN_TIME);
  expectClose(gateRisks(model).gates.get(model.top).probability, 0.9 * A_IN_TIME);
});

test('a fault with only `prob` does not', () => {
  expect(risk(raceWith('B prob=0.9;')).figure.probability).toBe(0);
});

test('a factor on `prob` lowers the figure by that factor, and no more', () => {
  const { plans } = riskAdvice(raceWith('B damage=1; defense d price=1 hardens B prob*=0.9;'));
  expect(plans.map(({ deploy }) => deploy)).toEqual([[], ['d']]);
  expectClose(plans[1].probability, 0.9 * A_IN_TIME);
});

test.each([
  ['as written', 'B time=0 cost=1 prob=0.9;'],
  ['from a defense', 'B time=0 cost=1; defense d price=1 deployed hardens B prob*=0.9;'],
])('a step with `time=0` waits in a cold spare, with a `prob` %s', (_, rest) => {
  const model = modelOf(
    `mission 1; toplevel T; T csp A S; S pand X B; A lambda=1; X lambda=1 dorm=1; ${rest}`,
  );
  // X fails first, and then A in time.
  expectClose(risk(model).figure.probability, (0.9 * A_IN_TIME ** 2) / 2);
});
