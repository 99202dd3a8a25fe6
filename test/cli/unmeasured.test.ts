import { expect, test } from 'vitest';
import { aftermath, json } from './support';

const FAULTS = `
  toplevel T; T or G c; G and a b; a lambda=0.001; b lambda=0.002; c prob=0.01;
  defense guard price=12000 blocks c; defense spare price=500 blocks a;`;
const COSTS = 'toplevel T; T or a b; a cost=12000; b cost=50000;';
const TIMES = 'param p; toplevel T; T pand a b; a time=p; b time=12000;';

async function linesOf(command: string, model: string): Promise<string[]> {
  const { code, out } = await aftermath(command, model);
  expect(code).toBe(0);
  return out.trimEnd().split('\n');
}

test.each([
  'synth -',
  'synth - --schedule',
  'synth - --sort probability',
  'pareto -',
  'pareto - --axes cost,probability',
  'defend -',
  'defend - --budget 1000',
])('`%s` on a fault tree has no cost or time of 0, and says once what to add', async (command) => {
  const lines = await linesOf(command, FAULTS);
  expect(lines.join('\n')).not.toMatch(/(cost|time|ending at) 0|0 to 0|cheapest|fastest|^cost /m);
  expect(lines.filter((line) => line.includes('`cost=100`'))).toHaveLength(1);
});

test('the scenarios of a fault tree are their steps', async () => {
  const lines = await linesOf('synth -', FAULTS);
  expect([lines[0], ...lines.slice(-3)]).toEqual(['2 scenarios', '1. steps c', '', '2. steps a, b']);
});

test('a bound on the cost of a fault tree brings no attempt of cost 0', async () => {
  expect((await linesOf('risk - --where total_cost<=5', FAULTS)).join('\n')).not.toContain('attempt');
});

test('with no costs, a plan says whether attacks are left', async () => {
  expect(await linesOf('defend -', FAULTS)).toEqual(
    expect.arrayContaining(['price   what is left  deploy', '12,500  no attack     guard, spare']),
  );
});

test('with no times, a schedule gives only the leaves that fail on the way', async () => {
  const lines = await linesOf('synth - --schedule', 'toplevel T; T sor a b; a cost=9; b cost=1;');
  expect(lines.slice(3, 6)).toEqual(['1. cost 1', '   steps b', '   failed a']);
});

test('a model with costs only shows them, grouped', async () => {
  const toAdd = 'The model has no times: to see them, give its leaves values such as `time=2`.';
  expect(await linesOf('synth - --limit 1', COSTS)).toEqual(
    expect.arrayContaining(['2 scenarios: cheapest 12,000', toAdd, '1. cost 12,000']),
  );
  expect(await linesOf('pareto -', COSTS)).toEqual([toAdd, '', 'cost    steps', '12,000  a']);
});

test('a model with times only has no threshold of cost', async () => {
  const lines = await linesOf('synth -', TIMES);
  expect(lines[0]).toBe('1 scenario: fastest 12,000');
  expect(lines.filter((line) => line.endsWith('by p:'))).toEqual(['Fastest attack by p:']);
});

test('JSON keeps every measure, in plain numbers', async () => {
  expect(await json('synth -', COSTS)).toMatchObject({ cheapest: '12000', fastest: '0' });
});
