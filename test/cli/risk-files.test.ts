import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, json } from './support';

const folderWith = temporaryFolders();

const either = (a, b) => `toplevel t; mission 1; t or a b; a prob=${a}; b prob=${b};`;
const MODELS = {
  low: either(0.1, 0.1),
  high: either(0.5, 0.5),
  broken: 'toplevel t; t or a b;',
  open: `${either('p', 0.5)} param p in [0, 0.5];`,
  choice: 'toplevel t; mission 9; t pand a b; a time=2 cost=1; b mintime=1 maxtime=3 cost=1 prob=0.5;',
  'line\nbreak,é': either(0.1, 0.1),
};

async function risk(names, ...flags) {
  const folder = folderWith(MODELS);
  const { code, out, err } = await aftermath(['risk', ...names.map((name) => join(folder, name)), ...flags]);
  const [lines, errors] = [out, err].map((text) => text.replaceAll(`${folder}/`, '').trimEnd().split('\n'));
  return { code, lines, errors };
}

test('each file has a line, in order, and a bad one stops no other', async () => {
  const { code, lines, errors } = await risk(['high', 'missing', 'broken', 'low', 'high']);
  expect(lines).toEqual([
    'high: Probability by time 1: 0.75 (exact)',
    'missing: No answer. Cannot read the file: there is no such file or folder.',
    'broken: No answer. The file has errors.',
    'low: Probability by time 1: 0.19 (exact)',
    'high: Probability by time 1: 0.75 (exact)',
  ]);
  expect(errors).toContainEqual(expect.stringMatching(/^broken:1:18: error/));
  expect(code).toBe(1);
});

test('a line of JSON is the answer of that file alone, with its name', async () => {
  const { lines } = await risk(['high', 'broken'], '--json', '--importance');
  const { code, ...alone } = await json('risk - --importance', MODELS.high);
  expect(code).toBe(0);
  expect(lines.map((line) => JSON.parse(line))).toEqual([
    { file: 'high', ...alone },
    { format: 1, file: 'broken', complete: false, error: 'The file has errors.' },
  ]);
});

test('a CSV has one header, which fits every row', async () => {
  expect((await risk(['broken', 'low', 'choice'], '--csv')).lines).toEqual([
    'file,time,probability,low,high,method,unpaid,mean_time,mean_time_method,cost,steps,choice,error',
    'broken,,,,,,,,,,,,The file has errors.',
    'low,1,0.19,0.19,0.19,exact,,,,,,,',
    expect.stringMatching(/^choice,9,0.5,0.5,0.5,exact,0,,,,,b takes [\d.]+,$/),
  ]);
});

test('the tables of each file are kept', async () => {
  const { lines } = await risk(['low', 'high'], '--csv', '--importance');
  expect(lines.map((line) => line.split(',', 4).join())).toEqual([
    'file,leaf,time,without',
    ...['low,a,1,0.1', 'low,b,1,0.1', 'high,a,1,0.5', 'high,b,1,0.5'],
  ]);
  const text = (await risk(['low', 'high'], '--importance')).lines;
  expect(text.map((line) => /^ *\S+/.exec(line)[0]).join()).toBe(
    'low:,  without,  0.1,  0.1,high:,  without,  0.5,  0.5',
  );
});

test.each([[[]], [['--json']], [['--csv']]])('a name cannot break a line, with %j', async (flags) => {
  const { lines } = await risk(['line\nbreak,é', 'low'], ...flags);
  expect(lines).toHaveLength(flags[0] === '--csv' ? 3 : 2);
});

test('a flag that does not fit one model names that file', async () => {
  const { code, lines, errors } = await risk(['low', 'open', 'broken'], '--set', 'p=0');
  expect(errors[0]).toMatch(/^low: error: /);
  expect(lines[1]).toMatch(/^open: Probability by time 1: 0.5 \(exact\)\. Set: p = 0\.$/);
  expect(code).toBe(2);
});

test.each([
  [['low', 'low'], 0],
  [['broken', 'low'], 1],
  [['broken', 'high', 'low'], 4],
  [['high', 'missing'], 4],
])('under a limit, %j exit with %i', async (names, code) => {
  expect((await risk(names, '--fail-above', '0.5')).code).toBe(code);
});

test('a file that stops hides no bad file, and leaves the next its time', async () => {
  const flags = ['--time', '1', '--timeout', '1', '--json'];
  const ids = [...Array(301).keys()];
  const slow = [
    `toplevel t; t 150of301 ${ids.map((id) => `g${id}`).join(' ')};`,
    ...ids.map((id) => `g${id} 2of3 e${id} e${(7 * id + 1) % 301} e${(id * id + 3) % 301}; e${id} prob=0.5;`),
  ].join('\n');
  const folder = folderWith(MODELS);
  const { code, out } = await aftermath(['risk', '-', join(folder, 'low'), 'missing', ...flags], slow);
  const answers = out.trimEnd().split('\n');
  expect(answers.map((line) => JSON.parse(line).complete)).toEqual([false, true, false]);
  expect(code).toBe(1);
});

test('standard input is not read twice', async () => {
  expect(await aftermath('risk - -', MODELS.low)).toMatchObject({ code: 2, out: '' });
});
