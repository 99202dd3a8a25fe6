import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { TOPICS } from '../../server/src/outputs/topics';
import { picturesIn } from '../../server/src/presentation/blocks';

/** How high the plot's line is at a time. */
function lineOf(text) {
  const [{ points }] = picturesIn('chance', TOPICS.curve.answer(readModel(text).model, {}).blocks);
  return (time) => {
    const at = points.findIndex(({ x }) => x.at > time);
    const [from, to] = [points[at - 1], points[at]];
    return from.chance.at + ((time - from.x.at) / (to.x.at - from.x.at)) * (to.chance.at - from.chance.at);
  };
}

test.each([
  [
    'two jumps',
    'T or a b; a time=130 prob=0.5; b time=137 prob=0.1;',
    (t) => (t < 130 ? 0 : t < 137 ? 0.5 : 0.55),
  ],
  ['a steep start', 'T lambda=0.2;', (t) => 1 - Math.exp(-0.2 * t)],
  [
    'a jump on a slope',
    'T or a b; a lambda=0.001; b time=510 prob=0.1;',
    (t) => 1 - Math.exp(-t / 1000) * (t < 510 ? 1 : 0.9),
  ],
])('the line over time follows a curve with %s', (_, nodes, exact) => {
  const line = lineOf(`mission 1000; toplevel T; ${nodes}`);
  for (let time = 0.4; time < 1000; time += 1)
    expect(Math.abs(line(time) - exact(time)), `at ${time}`).toBeLessThan(0.01);
});

test('the line of the pumping station has made its first jump within a pixel of it', () => {
  const line = lineOf(readFileSync('test/fixtures/bare/pumping-station.dft', 'utf8'));
  expect(line(6)).toBeCloseTo(0.493, 2);
});
