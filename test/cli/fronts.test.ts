import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { aftermath, json } from './support';

/** The lines of a front's tables, without their heads and their spacing. */
async function front(text, axes, ...bounds) {
  const { out } = await aftermath(
    ['pareto', '-', '--axes', axes, ...bounds.flatMap((bound) => ['--where', bound])],
    text,
  );
  const lines = out.split('\n').map((line) => line.trim().replace(/ +/g, ' '));
  const isHead = (line) => line.endsWith(' steps');
  return lines.slice(lines.findIndex(isHead)).filter((line) => line && !line.endsWith(':') && !isHead(line));
}

test.each([
  [
    'a parameter in both axes',
    [readFileSync('test/fixtures/field/unreachable-point.dft', 'utf8'), 'cost,damage'],
    [
      '10 100 flood',
      'at size = 1',
      '20 900 breakin',
      '100 1,000 flood',
      'at size = 10',
      '(10, 100) to just before (20, 200) flood',
      'from size = 1 to size = 2',
      'just after (90, 900) to (100; 1,000) flood',
      'from size = 9 to size = 10',
    ],
  ],
  [
    'time against a weight, tied by a bound',
    ['param c; param t; toplevel a; a cost=c time=t;', 'cost,time', 'c + 10*t >= 50'],
    [
      '0 5 a',
      'at c = 0, t = 5',
      '50 0 a',
      'at c = 50, t = 0',
      '(0, 5) to (50, 0) a',
      'from c = 0, t = 5 to c = 50, t = 0',
    ],
  ],
  [
    'a cheap attack that mintime <= maxtime makes slow',
    [
      'param c in [0, 9]; param s; param t; toplevel T; T and a b; a cost=c mintime=s maxtime=t; b time=t;',
      'time,cost',
      's + c >= 4',
    ],
    [
      '0 4 a, b',
      'at c = 4, t = 0',
      '4 0 a, b',
      'at c = 0, t = 4',
      '(0, 4) to (4, 0) a, b',
      'from c = 4, t = 0 to c = 0, t = 4',
    ],
  ],
  [
    'a value that is only approached, which does not beat one that is reached',
    ['param t; toplevel T; T or a b; a cost=5 time=t; b cost=6 time=3;', 'cost,time', 't > 3'],
    ['5 3 a', 'only approached, as t nears 3', '6 3 b'],
  ],
  [
    'a value without a bound',
    [
      'param d; toplevel T; T or a b c; a cost=1 damage=5; b cost=2 damage=d; c cost=3 damage=9;',
      'cost,damage',
    ],
    ['1 5 a', '2 inf b', 'only approached, as d grows without end'],
  ],
  [
    'a trade without an end',
    ['param n in [1, inf]; toplevel a; a cost=10*n damage=100*n;', 'cost,damage'],
    ['10 100 a', 'at n = 1', '(10, 100) through (20, 200), without end a', 'from n = 1 through n = 2'],
  ],
  [
    'a trade without an end on either side',
    ['param n in [-inf, inf]; toplevel a; a cost=n damage=n;', 'cost,damage'],
    [
      '0 0 a',
      'at n = 0',
      '(0, 0) through (-1, -1), without end a',
      'from n = 0 through n = -1',
      '(0, 0) through (1, 1), without end a',
      'from n = 0 through n = 1',
    ],
  ],
])('the front of %s', async (_, question, expected) => {
  expect(await front(...question)).toEqual(expected);
});

test('the JSON of a front has the values of each point, and the stretches', async () => {
  const { points, stretches } = await json(
    'pareto test/fixtures/field/unreachable-point.dft --axes cost,damage',
  );
  expect(points).toMatchObject([
    { cost: '10', damage: '100', reached: true, parameters: { size: '1' }, totals: { cost: '10*size' } },
    { cost: '20', damage: '900', reached: true, steps: ['breakin'] },
    { cost: '100', damage: '1000', reached: true, parameters: { size: '10' } },
  ]);
  expect(stretches).toMatchObject([
    { from: { cost: '10', beaten: false }, to: { cost: '20', beaten: true }, endless: false, reached: true },
    { from: { cost: '90', beaten: true, parameters: { size: '9' } }, to: { cost: '100', beaten: false } },
  ]);
});
