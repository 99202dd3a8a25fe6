import { afterEach, expect, test, vi } from 'vitest';
import { presentHints } from '../../server/src/presentation/hints';
import { askHints } from '../../server/src/questions';
import { modelOf } from '../support/model';
import { endlessModel } from './endless';

const hintLabels = (model, withGates, limits) =>
  [...askHints(model, { limits }, withGates)].map((hints) => presentHints(hints, withGates));

afterEach(() => vi.restoreAllMocks());

test('a large count is grouped, as in the view', () => {
  const gates = Array.from({ length: 10 }, (_, index) => `G${index}`);
  const below = gates.map((gate) => `${gate} or ${gate}a ${gate}b; ${gate}a; ${gate}b;`);
  const [{ top }] = hintLabels(
    modelOf(`toplevel T; T and ${gates.join(' ')}; ${below.join(' ')}`),
    false,
    {},
  );
  expect(top).toBe('1,024 scenarios');
});

test('the top and the gates share one time limit', () => {
  const model = modelOf(endlessModel());
  // This clock moves only as it is read.
  let now = 0;
  vi.spyOn(Date, 'now').mockImplementation(() => (now += 10));
  const last = hintLabels(model, true, { seconds: 60 }).at(-1);
  expect([last.top, last.gates.get('top')]).toEqual(Array(2).fill('stopped at the time limit'));
  expect(Math.round(now / 1000)).toBe(60);
});

test('two scenarios with the same steps count as two, as in the view', () => {
  const [{ top }] = hintLabels(
    modelOf('toplevel T; T or A B; A and x cost=2; B and x cost=5; x;'),
    false,
    {},
  );
  expect(top).toBe('2 scenarios: cheapest 2');
});
