import { symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { describe, expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, IOT } from './support';

const folder = temporaryFolders()({
  empty: '',
  binary: Buffer.from([0x7f, 0x45, 0, 0, 1, 2, 0, 0]),
  huge: '',
});
truncateSync(join(folder, 'huge'), 21 * 2 ** 20);
symlinkSync('loop', join(folder, 'loop'));

describe.each(['check', 'synth', 'pareto', 'defend', 'export --to dot', 'import'])('%s', (command) => {
  test.each([
    ['missing', /no such file/],
    ['.', /is a folder/],
    ['loop', /loop/],
    ['empty', /empty/],
    ['binary', /binary|not XML/],
    ['huge', /limit of 20 MB/],
  ])('says in one line what is wrong with the file %s', async (name, cause) => {
    const file = join(folder, name);
    const { code, out, err } = await aftermath([...command.split(' '), file]);
    const [line, ...rest] = (out + err).split('\n');
    expect(line.startsWith(`${file}:`)).toBe(true);
    expect(line.slice(file.length)).toMatch(cause);
    expect([code, rest]).toEqual([1, ['']]);
  });
});

test('a standard input that never ends is refused at the limit', async () => {
  // As from a pipe, each chunk comes in a turn of its own.
  async function* endless() {
    for (;;) yield await setImmediate(Buffer.alloc(2 ** 20, ' '));
  }
  expect(await aftermath('synth -', endless())).toMatchObject({
    code: 1,
    err: expect.stringContaining('20 MB'),
  });
});

test.each([
  ['', /Usage/],
  ['synht', /unknown command.*Did you mean synth/s],
  ['synth', /missing required argument/],
  [`synth ${IOT} ${IOT}`, /too many arguments/],
  [`synth ${IOT} --limit -1`, /whole number/],
  [`synth ${IOT} --timeout soon`, /seconds above 0/],
  [`synth ${IOT} --set tMax_Break`, /NAME=VALUE/],
  [`synth ${IOT} --set tMax_Break=1/0`, /zero/],
  [`synth ${IOT} --set tMax_Break=3 --set tMax_Break=4`, /already set/],
  [`synth ${IOT} --set tMax_Break=1`, /tMax_Break/],
  [`synth ${IOT} --set nothing=1`, /nothing/],
  [`synth ${IOT} --where total_cost`, /--where/],
  [`synth ${IOT} --where total_fun<=3`, /total_fun/],
  [`synth ${IOT} --deploy moat`, /moat/],
  [`synth ${IOT} --sort fun`, /fun/],
  [`synth ${IOT} --engine steam`, /auto, automata/],
  [`export ${IOT} --to html --by bogus`, /"bogus" is not a measure/],
  [`synth ${IOT} --schedule --semantics paper`, /default semantics/],
  [`pareto ${IOT} --axes cost,cost`, /two different/],
  [`pareto ${IOT} --axes cost,fun`, /fun/],
  [`defend ${IOT} --budget -1`, /0 or more/],
  [`export ${IOT}`, /--to/],
  [`export ${IOT} --to pdf`, /imitator, dot, svg, csv, html/],
  ['lsp', /--stdio/],
])('`aftermath %s` is wrong usage', async (args, cause) => {
  expect(await aftermath(args)).toEqual({ code: 2, out: '', err: expect.stringMatching(cause) });
});

test.each(['--help', 'help synth', 'export --help', '--version'])('`aftermath %s` succeeds', async (args) => {
  expect(await aftermath(args)).toEqual({
    code: 0,
    out: expect.stringMatching(/^(Usage|\d+\.\d+)/),
    err: '',
  });
});

test.each(['synth', 'pareto', 'defend', 'export --to imitator'])(
  '%s refuses a construct by its line',
  async (command) => {
    const { code, out, err } = await aftermath(`${command} -`, 'toplevel A;\nA por-excl B C;\nB; C;');
    expect(err).toMatch(/^<stdin>:2: error: .*por/im);
    expect([code, out]).toEqual([1, '']);
  },
);

test('an analysis prints the first errors, and says where the rest are', async () => {
  const inputs = Array.from({ length: 25 }, (_, i) => `missing${i}`).join(' ');
  const { code, err } = await aftermath('synth -', `toplevel A; A and ${inputs};`);
  expect(err.split('\n').slice(20)).toEqual(['<stdin>: note: `aftermath check` lists 5 more problems.', '']);
  expect(code).toBe(1);
});

const failing = (code) => () => Promise.reject(Object.assign(new Error(), { code }));

test('a reader that leaves early does not change the exit code', async () => {
  expect(await aftermath(`synth ${IOT} --fail-if-attack`, '', failing('EPIPE'))).toEqual({
    code: 4,
    out: '',
    err: '',
  });
});

test('output that cannot be written is a failure', async () => {
  const { code, err } = await aftermath(`synth ${IOT}`, '', failing('ENOSPC'));
  expect([code, err]).toEqual([1, '<stdout>: error: Cannot write the file: the disk is full.\n']);
});

test.each(['synth', 'export --to imitator', 'export --to csv'])(
  'paper semantics for a model with sharing is wrong usage of %s',
  async (command) => {
    const { code, err } = await aftermath(`${command} - --semantics paper`, 'toplevel T; T and a a; a;');
    expect([code, err]).toEqual([2, expect.stringContaining('defined for trees')]);
  },
);

describe('no part of a question is dropped', () => {
  const MODEL = 'param a; param b; toplevel T; T or A B; A cost=a prob=0.5; B cost=b prob=0.5;';

  test.each([
    ['synth - --top A --top B', '--top'],
    ['risk - --sweep a --sweep b', '--sweep'],
    ['risk - --time=1 --time 2', '--time'],
    ['risk - --fail-above 0.1 --fail-above 0.9', '--fail-above'],
    ['synth - --timeout 60 --timeout 5', '--timeout'],
    ['pareto - --axes cost,time --axes cost,damage', '--axes'],
    ['defend - --budget 1 --budget 2', '--budget'],
    ['export - --to dot --to svg', '--to'],
    ['export - --to dot -o - --output -', '--output'],
    ['synth - --set a=1 --set a=2', 'a is already set'],
    ['export - --to csv --budget 5', '--budget'],
    ['export - --to csv --by probability', '--by'],
    ['export - --to imitator --budget 5', '--budget'],
    ['export - --to imitator --sort probability --time 5', '--time'],
  ])('`%s` is wrong usage', async (line, cause) => {
    expect(await aftermath(line, MODEL)).toEqual({ code: 2, out: '', err: expect.stringContaining(cause) });
  });

  test('repeatable flags add up', async () => {
    const line = 'synth - --set a=1 --set b=2 --where total_cost<=5 --where total_cost>=2';
    expect((await aftermath(line, MODEL)).out).toMatch(/^1 scenario: cheapest 2/);
  });
});
