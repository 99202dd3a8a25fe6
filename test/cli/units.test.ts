import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { readModel } from '../../server/src/language';
import { temporaryFolders } from '../support/folders';
import { Random, randomModel } from '../support/random-model';
import { seedsFor } from '../support/rounds';
import { aftermath, json } from './support';

const folderWith = temporaryFolders();

const ATTACK = `unit cost EUR; param wait in [1h, 2w]; param fee;
  toplevel T; T or quick slow; quick time=90min cost=10000; slow time=wait+1d cost=fee+50;
  defense lock price=2500 hardens quick cost+=500 time+=30min;`;
const PUMP =
  'mission 15y; param life = 10y in [1y, 50y]; toplevel T; T or a b; a lambda=250 FIT; b mttf=life;';

describe('what people read', () => {
  it.each([
    [
      'synth - --set fee=20000',
      ATTACK,
      ['cheapest €10,000, fastest 1.5 h', 'Set: fee = €20,000', '1 h <= wait <= 336 h', 'time 24 h + wait'],
    ],
    ['synth - --schedule --set wait=2d', ATTACK, ['ending at 72 h', 'cost €50 + fee', 'fee <= €9,950']],
    ['synth - --where total_time<=0.5d', ATTACK, ['Bounds: total_time <= 12 h.']],
    ['pareto - --set wait=1w --set fee=€5', ATTACK, [/€55 +8 d/]],
    [
      'defend - --budget 3000EUR --set fee=1e6',
      ATTACK,
      ['Buy lock for €2,500', 'cost +€500, time +0.5 h', 'The other €500'],
    ],
    ['risk - --mean-time', PUMP, ['within 15 y: 0.784', 'Mean time: 9.78569 y', 'life = 10 y']],
    ['risk - --curve --time 2y', PUMP, ['within 2 y', /\n1 y +0\.0971/]],
    ['risk - --sweep life --fail-above 50%', PUMP, ['life from 1 y to 22.71']],
    ['export - --to dot', PUMP, ['failure rate 250 FIT']],
    ['export - --to imitator', ATTACK, ['The unit of "time" is "h".']],
    ['export - --to html', ATTACK, ['cost in €', 'fee in €', 'time in h']],
  ])('carries its unit in %s', async (args, text, parts) => {
    const { out } = await aftermath(args, text);
    for (const part of parts) expect(out).toMatch(part);
  });

  it('is plain in JSON, which names the units, and in a CSV', async () => {
    expect(await json('synth - --set wait=1w --set fee=1', ATTACK)).toMatchObject({
      units: { time: 'h', cost: 'EUR' },
      question: { set: { wait: '168' } },
      fastest: '3/2',
    });
    expect((await aftermath('synth - --csv', ATTACK)).out).toMatch(/,50 \+ fee,24 \+ wait,/);
    expect(await json('synth -', 'toplevel a; a time=1;')).not.toHaveProperty('units');
  });
});

describe('a typed value', () => {
  it.each([
    ['risk - --time 1y', 'toplevel a; a lambda=1;', 'The model has no unit of time'],
    [
      'synth - --where total_time<1d',
      'unit cost EUR; toplevel a; a time=1;',
      'The model has no unit of time',
    ],
    ['risk - --time 5/y', PUMP, 'takes a time'],
    ['risk - --set life=5FIT', PUMP, 'takes a time'],
    ['risk - --set life=100y', PUMP, 'life cannot be 100 y: the model needs life >= 1 y and life <= 50 y'],
    ['synth - --set fee=2h', ATTACK, 'takes a number with no unit'],
    ['defend - --budget $5', ATTACK, '`$` is a unit'],
  ])('is refused in %s', async (args, text, message) => {
    expect(await aftermath(args, text)).toMatchObject({
      code: 2,
      out: '',
      err: expect.stringContaining(message),
    });
  });
});

describe('a model in several files', () => {
  const TEMPLATE = 'unit time d; param t; toplevel a; a time=t+1;';
  const ask = async (files) => {
    const folder = folderWith(files);
    const { out, err } = await aftermath(['synth', join(folder, 'main.dft')]);
    return (out + err).replaceAll(`${folder}/`, '');
  };

  it.each([
    ['toplevel A; A use "b.dft" t=12h;', TEMPLATE, 'fastest 1.5 d'],
    ['unit time days; toplevel A; A use "b.dft" t=2;', TEMPLATE, 'fastest 3 d'],
    ['toplevel A; A use "b.dft" t=2;', TEMPLATE, 'main.dft:1:29: error: `2` has no unit'],
    ['unit time h; toplevel A; A use "b.dft" t=2;', TEMPLATE, /error: .*agree|error: .*differ/],
    ['unit time d; include "b.dft"; toplevel a;', 'a time=36h;', 'fastest 1.5 d'],
    ['unit time d; include "b.dft"; toplevel a;', 'a time=36;', 'b.dft:1:8: error: `36` has no unit'],
    [
      'include "b.dft"; toplevel T; T or a c; c time=1;',
      'a time=2h;',
      'main.dft:1:47: error: `1` has no unit',
    ],
    ['toplevel A; A use "b.dft" k=6;', 'param k; toplevel a; a time=k/2h*1d*1h;', 'fastest 72 h'],
  ])('has one unit of time: %s with %s', async (main, other, expected) => {
    expect(await ask({ 'main.dft': main, 'b.dft': other })).toMatch(expected);
  });
});

describe('a model that is written with units', () => {
  const SECONDS = { s: 1, min: 60, h: 3600, days: 86_400, w: 604_800, month: 2_628_000, y: 31_536_000 };
  const UNITS = Object.keys(SECONDS);

  it.each(seedsFor(30))('answers as its bare twin does, with seed %i', async (seed) => {
    const random = new Random(seed);
    const base = random.pick(UNITS);
    const time = (count, unit = random.pick(UNITS)) => `${count * SECONDS[base]}/${SECONDS[unit]} ${unit}`;
    const rate = (count, unit = random.pick(UNITS)) =>
      `${count * SECONDS[unit]}/${10 * SECONDS[base]}/${unit}`;
    const written = randomModel(seed, { leaves: 5, sharing: 0.2, timingParameters: seed % 2, defenses: 1 });
    const count = random.between(1, 9);
    const withRates = (text, lambda) => text.replace(/( (min|max)?time=[^ ;]+)+/g, ` lambda=${lambda}`);
    const united = written.replace(
      /(time=(?:\S*\+)?)(\d+)(?=[ ;])/g,
      (_, key, each) => key + time(Number(each)),
    );
    const pairs = [
      [written, united, (word) => ['synth', '-', '--where', `total_time <= ${word(count + 5)}`]],
      [written, united, () => ['pareto', '-']],
      [
        withRates(written, count / 10),
        withRates(written, rate(count)),
        (word) => ['risk', '-', '--time', word(3)],
      ],
    ];
    for (const [bare, text, args] of pairs) {
      const { units, ...answer } = await json(args(time), `unit time ${base};\n${text}`);
      expect(text).not.toBe(bare);
      expect(units).toEqual({ time: base === 'days' ? 'd' : base });
      expect(answer).toEqual(await json(args(String), bare));
    }
  });
});

it.each(['iot', 'hospital', 'falcon9', 'pumping-station'])(
  'the example %s answers as it would bare',
  async (name) => {
    for (const command of ['synth', 'defend', ...(name === 'pumping-station' ? ['risk'] : [])]) {
      const { units, ...answer } = await json(`${command} examples/${name}.dft`);
      expect(units).toMatchObject({ time: expect.any(String), cost: expect.any(String) });
      expect(answer).toEqual(await json(`${command} test/fixtures/bare/${name}.dft`));
    }
  },
);

describe('a parameter that is declared with no unit', () => {
  const model = (more) => `param t; toplevel T; T sand a b; a time=2*t; b time=12h ${more};`;

  it('is a time where a time is a multiple of it', async () => {
    expect((await aftermath('synth -', model(''))).out).toContain('time 12 h + 2*t');
    expect((await aftermath('synth - --set t=90min', model(''))).out).toContain('Set: t = 1.5 h.');
  });

  it('is a count where a cost is a multiple of it too', async () => {
    expect((await aftermath('synth - --set t=3', model('cost=500*t'))).out).not.toContain('t = 3 h');
  });

  it('takes no unit where it is both a time and a rate', async () => {
    const both = 'param t; toplevel T; T and a b c; a time=t; b lambda=t; c time=1h;';
    for (const value of ['1d', '1/d'])
      expect((await aftermath(`synth - --set t=${value}`, both)).code).toBe(2);
  });
});

it.each([
  ['20%', '0.2'],
  ['0.2d', '0.2'],
  ['0.21e9999d', '0.21e9999'],
])('mends the unit in pdep=%s, which can have none', (value, mended) => {
  const [{ message, fixes }] = readModel(`toplevel b; P pdep=${value} a b; a; b;`).problems.filter(
    ({ fixes }) => fixes.length,
  );
  expect(message).toContain('cannot have a unit');
  expect(fixes.map(({ edits }) => edits[0].text)).toEqual([mended]);
});
