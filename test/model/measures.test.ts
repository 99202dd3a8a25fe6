import { expect, test } from 'vitest';
import { measuredBy } from '../../server/src/model';
import { whatToAdd } from '../../server/src/presentation/unmeasured';
import { modelOf } from '../support/model';

const measured = (leaf) => measuredBy(modelOf(`param p; weight noise; toplevel T; T or A B; A; B ${leaf};`));

test.each([
  ['', [], false],
  ['cost=0 time=0 damage=0', [], false],
  ['cost=inf', [], false],
  ['lambda=0.1', [], true],
  ['cost=p prob=0.5', ['cost'], true],
  ['maxtime=3', ['time'], false],
  ['mintime=p noise=-1', ['time', 'noise'], false],
  ['damage=5 time=1 cost=2', ['cost', 'time', 'damage'], false],
])('a leaf with "%s" measures %j, and probability: %s', (leaf, measures, probability) => {
  const [cost, time] = [measures.includes('cost'), measures.includes('time')];
  expect(measured(leaf)).toEqual({ cost, time, probability, measures });
});

test("a gate's own cost is a cost", () => {
  expect(measuredBy(modelOf('toplevel T; T or A cost=3; A;')).cost).toBe(true);
});

test('one sentence says what to add, of what was asked about', () => {
  expect(whatToAdd(measured('lambda=1'))).toEqual([
    'The model has no costs or times: to see them, give its leaves values such as `cost=100` or `time=2`.',
  ]);
  expect(whatToAdd(measured(''))[0]).toContain('no costs, times or probabilities');
  expect(whatToAdd(measured('cost=1 time=1'), ['cost', 'time'])).toEqual([]);
});
