import { expect, it } from 'vitest';
import { Budget, untilStopped } from '../../server/src/model';

const spending = (budget, work) => () => {
  budget.tick(work);
  return 'done';
};

it('an attempt ends at its cap, and the work goes on after it', () => {
  const budget = new Budget();
  expect([budget.attempt(10, spending(budget, 11)), budget.attempt(10, spending(budget, 10))]).toEqual([
    undefined,
    'done',
  ]);
});

it('an inner attempt cannot outlast the outer one', () => {
  const budget = new Budget();
  expect(
    budget.attempt(10, () => budget.attempt(100, spending(budget, 50)) ?? 'inner gave up'),
  ).toBeUndefined();
});

it('exempt work counts towards a strict attempt only', () => {
  const budget = new Budget();
  const search = () => budget.exempt(spending(budget, 50)) && spending(budget, 1)();
  expect([budget.attempt(10, search), budget.strictAttempt(10, search)]).toEqual(['done', undefined]);
});

it('a stop passes through attempts', () => {
  const budget = new Budget({ interrupt: () => 'memory' });
  expect(untilStopped(budget, () => budget.attempt(10, spending(budget, 1)))).toBe('memory');
});
