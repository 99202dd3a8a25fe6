import { expect, test } from 'vitest';
import { aftermath, json } from './support';

const MODEL = `weight alerts low; param p in [0, 20]; toplevel in; in or door window roof;
  door cost=10 alerts=9; window cost=40 alerts=2; roof cost=50 alerts=p+1;
  defense lock price=1 blocks door;`;

test('a list starts with the least of a low weight, and with the most of any other', async () => {
  const order = async (text) =>
    (await json('synth - --sort alerts', text)).scenarios.map(({ steps, best }) => `${steps} ${best.alerts}`);
  expect(await order(MODEL)).toEqual(['roof 1', 'window 2', 'door 9']);
  expect(await order(MODEL.replace(' low', ''))).toEqual(['roof 21', 'door 9', 'window 2']);
});

test('a front trades cost for less of it', async () => {
  const { points } = await json('pareto - --axes cost,alerts --set p=5', MODEL);
  expect(points.map(({ cost, alerts }) => `${cost} ${alerts}`)).toEqual(['10 9', '40 2']);
});

test('thresholds follow the least of it', async () => {
  const { thresholds } = await json('synth -', MODEL);
  expect(thresholds[0].stretches.map(({ to, steps }) => `${steps} to ${to}`)).toEqual([
    'roof to 1',
    'window to 20',
  ]);
  expect((await aftermath('synth -', MODEL)).out).toContain('Least alerts by p');
});

test('a defense that leaves an attack with less of it does worse in it', async () => {
  const { out } = await aftermath('defend - --budget 1', MODEL);
  expect(out).toMatch(/alerts of the cheapest attack +9 +2 +worse/);
});

test('`low` is no reserved word', async () => {
  const text = 'weight low low; toplevel weight; weight or low; low low=3;';
  expect((await json('synth -', text)).scenarios).toMatchObject([{ steps: ['low'], best: { low: '3' } }]);
});

test('damage cannot be turned round', async () => {
  const { code, err } = await aftermath('synth -', 'weight damage low; toplevel a; a damage=1;');
  expect([code, err]).toEqual([1, expect.stringContaining(':1:8: error: `damage` is built in')]);
});
