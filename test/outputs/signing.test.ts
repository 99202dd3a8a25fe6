// What an assessor needs in order to sign the report.
import { createHash } from 'node:crypto';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, onTestFinished, test, vi } from 'vitest';
import { version } from '../../package.json';
import { provenanceOf } from '../../server/src/host/provenance';
import { aftermath } from '../cli/support';
import { htmlElementsOf, textsOf } from '../drawing/markup';

const sha256sum = (path) => createHash('sha256').update(readFileSync(path)).digest('hex');

async function report(args, input?) {
  const { out, code } = await aftermath(['export', ...args, '--to', 'html'], input);
  const page = htmlElementsOf(out);
  return { code, html: out, page, rows: textsOf(page, 'tr'), text: textsOf(page, 'body')[0] };
}

test('the report of a threat analysis covers every goal and attacker, and lets a reader check each risk', async () => {
  const model = `include "iso21434";
    stop or jam impact=moderate;
    overcharge sand get flash impact=severe;
    jam equipment=specialized window=easy;
    get elapsed=week expertise=proficient knowledge=restricted;
    flash expertise=expert window=moderate equipment=specialized;
    defense signing price=40 hardens flash knowledge>=confidential equipment>=bespoke;
    attacker prankster expertise<=proficient;`;
  const { page, rows, text } = await report(['-', '--budget', '45'], model);
  expect(textsOf(page, 'h2')).toEqual(['Risks', 'Summary', 'Defenses', 'Scenarios', 'Tree', 'Sign-off']);
  expect(textsOf(page, 'h3')).toEqual(expect.arrayContaining(['Those of “stop”', 'Those of “overcharge”']));
  expect(rows).toEqual(
    expect.arrayContaining([
      // From the prankster, with 4 + 1 points.
      'stop 3 (high, 5)',
      'overcharge 0 (no attack)',
      // With the plan: 1 + 6 + 7 + 4 + 7.
      'overcharge 42 (very_low, 25)better',
      'windowunlimited 0, easy 1, moderate 4, difficult 10',
      'goalstop overcharge ',
    ]),
  );
  expect(text).toMatch(/highest level among its steps.*secondary sources/s);
  expect(text).not.toContain('best attack');
  const unbought = await report(
    ['-', '--budget', '0'],
    `${model} defense fence price=5 deployed blocks jam;`,
  );
  expect(unbought.text).toMatch(
    /signing +costs 40 and hardens flash.*fence +is deployed, costs 5 and blocks jam/s,
  );
  const ofOne = await report(['-', '--top', 'overcharge'], model);
  expect(textsOf(ofOne.page, 'h1')).toEqual(['Risk report: overcharge']);
  expect(ofOne.text).not.toContain('Those of');
});

test('the report of the car has its title, date, version, sources and a place to sign', async () => {
  vi.useFakeTimers({ toFake: ['Date'], now: new Date(2031, 1, 3, 23, 59) });
  onTestFinished(() => void vi.useRealTimers());
  const { html, page, rows, text } = await report(['examples/car/car.dft']);
  expect(textsOf(page, 'h1')).toEqual(['Risk report: car.dft']);
  expect(text).toContain(`car.dft on 2031-02-03, by Aftermath ${version}.`);
  expect(textsOf(page, 'h2')).toEqual([
    'Requirements',
    'Risks',
    'Summary',
    'Defenses',
    'Scenarios',
    'Tree',
    'Trade-offs for “disable the brakes”',
    'Properties',
    'Sign-off',
  ]);
  expect(rows).toEqual(
    expect.arrayContaining([
      ...['car', 'bench', 'reflash'].map((name) => `${name}.dft ${sha256sum(`examples/car/${name}.dft`)}`),
      `iso21434.dft (library) ${sha256sum('library/iso21434.dft')}`,
      'Assessed by',
    ]),
  );
  expect(html).not.toContain(resolve('.'));
  expect(text).not.toContain('own units');
});

test('a hash is that of the file with its line ends, and of its text where it has a byte order mark', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'aftermath-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'parts'));
  const [root, part, marked] = ['a.dft', 'parts/a.dft', 'marked.dft'].map((name) => join(folder, name));
  const text = 'include "parts/a.dft";\r\ntoplevel "Öl";\r\n';
  writeFileSync(root, text);
  writeFileSync(marked, `\ufeff${text}`);
  writeFileSync(part, '"Öl" cost=1;\n');
  expect((await report([root])).rows).toEqual(
    expect.arrayContaining([`a.dft ${sha256sum(root)}`, `parts/a.dft ${sha256sum(part)}`]),
  );
  expect((await report([marked])).rows).toContain(`marked.dft ${sha256sum(root)}`);
});

test("the editor's sources are named by their paths too", () => {
  const names = ['my car/car.dft', 'common/big parts.dft', 'library/iso21434.dft'];
  const sources = names.map((name) => ({ name: pathToFileURL(name).href, text: '' }));
  expect(provenanceOf('car.dft', sources).files).toMatchObject([
    { path: 'car.dft', isLibrary: false },
    { path: '../common/big parts.dft', isLibrary: false },
    { path: 'iso21434.dft', isLibrary: true },
  ]);
});

const MODEL = `param TI = 1y in [1 month, 5y]; param fee = 20 in [0, 50]; mission 2*TI; unit cost EUR;
  toplevel T; T or a b req="R-10"; a lambda=1e-6/h test=TI req="R-2"; b cost=fee prob=0.01 req="R-10";
  defense lock price=5 req="R-2" blocks b; defense alarm price=1 hardens b prob*=0.5;
  require SR1 b cost >= 10 req="R-10";`;

test('it lists the settings, and has the verdicts', async () => {
  const flags = ['--set', 'TI=2y', '--deploy', 'alarm', '--measure', 'pfd', '--where', 'total_cost <= 40'];
  const { rows, text } = await report(['-', ...flags, '--budget', '7'], MODEL);
  expect(rows.slice(rows.indexOf('goalT '), -4)).toEqual([
    'goalT ',
    'deployed defensesalarm ',
    'set valuesTI = 2 y',
    'default valuesfee = €20',
    'boundstotal_cost <= €40',
    'measurepfd',
    'mission time4 y',
    'repair and testsfollowed in probabilities',
    'budget for defenses€7',
    expect.stringMatching(/^units(?=.*time in hours)(?=.*cost in EUR)/),
  ]);
  expect(text).toMatch(/SR1.{0,40}holds|holds.{0,40}SR1/);
});

test('it traces each property to all that has it, in the order of their numbers', async () => {
  const { rows } = await report(['-'], MODEL);
  expect(rows.filter((row) => row.startsWith('reqR-'))).toEqual([
    'reqR-2a lock (defense) ',
    'reqR-10T b SR1 (requirement) ',
  ]);
});
