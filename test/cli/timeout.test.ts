import { expect, test } from 'vitest';
import { Random } from '../support/random-model';
import { times } from '../support/texts';
import { aftermath, json } from './support';

const random = new Random(1);
const longNumber = (digits) => times(digits, () => random.between(1, 9)).join('');
const sumOf = (count) => `toplevel T; T sand ${times(count, (index) => `a${index}`).join(' ')};
  ${times(count, (index) => `a${index} cost=1/${longNumber(900)};`).join('\n')}`;

// Left to finish, the arithmetic of either model takes far longer than a test may.
const LONG_SUM = sumOf(1500);
const mix = () => times(6, () => `${longNumber(600)}*p${random.between(0, 79)}`).join('+');
const TIED_DURATIONS = `${times(80, (index) => `param p${index};`).join(' ')}
  toplevel T; T and ${times(80, (index) => `a${index}`).join(' ')};
  ${times(80, (index) => `a${index} mintime=${mix()}-${longNumber(600)} maxtime=${longNumber(605)}+${mix()};`).join('\n')}`;

test.each(['synth', 'pareto', 'defend', 'export --to csv', 'export --to html'])(
  '%s stops inside a sum of long fractions',
  async (command) => {
    const { code, out, err } = await aftermath(`${command} - --timeout 0.1`, LONG_SUM);
    expect([code, out + err]).toEqual([3, expect.stringContaining('stopped at the time limit')]);
  },
);

test('a sum with 27,000 digits is answered', async () => {
  const { code, complete } = await json('synth -', sumOf(30));
  expect([code, complete]).toEqual([0, true]);
});

test('the limit also ends the check that some values fit all durations', async () => {
  expect(await json('synth - --timeout 0.1', TIED_DURATIONS)).toEqual({
    code: 3,
    format: 1,
    complete: false,
  });
});
