import { execFileSync } from 'node:child_process';
import {
  closeSync,
  constants,
  linkSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { SaxesParser } from 'saxes';
import { describe, expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, DEFENDED, IOT, manyScenarios } from './support';

const folderWith = temporaryFolders();
const XML = '<adtree profit="5"><node><label>x</label></node></adtree>';

const contents = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { withFileTypes: true }).map((entry) => [
      entry.name,
      entry.isFile() ? readFileSync(join(folder, entry.name), 'utf8') : 'a folder',
    ]),
  );

describe('export', () => {
  test.each([
    ['dot', /^digraph/],
    ['svg', /^(<\?xml.*\s*)?<svg[^>]* xmlns=/],
    ['csv', /^scenario,/],
    ['html', /^<!doctype html>/i],
  ])('--to %s writes the same to a file as to standard output', async (format, start) => {
    const folder = folderWith({ out: 'old' });
    const { code, out } = await aftermath(`export ${IOT} --to ${format}`);
    expect([code, out]).toEqual([0, expect.stringMatching(start)]);
    expect(await aftermath(['export', IOT, '--to', format, '-o', join(folder, 'out')])).toEqual({
      code: 0,
      out: '',
      err: '',
    });
    expect(contents(folder)).toEqual({ out });
  });

  test('--to imitator writes the property beside the model', async () => {
    const folder = folderWith();
    await aftermath(['export', IOT, '--to', 'imitator', '-o', join(folder, 'm.imi')]);
    expect(contents(folder)).toEqual({
      'm.imi': expect.stringContaining('automaton'),
      'm.imiprop': expect.stringContaining('#synth EF'),
    });
  });

  test.skipIf(process.platform === 'win32')(
    '--to imitator writes both into a pipe, and nothing beside it',
    async () => {
      const folder = folderWith();
      const pipe = join(folder, 'pipe');
      execFileSync('mkfifo', [pipe]);
      const reader = openSync(pipe, constants.O_RDONLY | constants.O_NONBLOCK);
      await aftermath(['export', '-', '--to', 'imitator', '-o', pipe], 'toplevel a; a;');
      const text = readFileSync(reader, 'utf8');
      closeSync(reader);
      expect(text).toMatch(/automaton.*#synth EF/s);
      expect(readdirSync(folder)).toEqual(['pipe']);
    },
  );

  test('--to svg is XML even when a name ends a CDATA section', async () => {
    const { out } = await aftermath('export - --to svg', 'toplevel "]]>"; "]]>";');
    const texts = [];
    const parser = new SaxesParser();
    parser.on('text', (text) => texts.push(text));
    parser.write(out).close();
    expect(texts).toContain(']]>');
  });

  test('--to csv tells a name with a semicolon from two names', async () => {
    const { out } = await aftermath('export - --to csv', 'toplevel T; T and "a; b" c; "a; b"; c;');
    expect(out).toContain('\n1,"""a; b""; c",');
  });

  test('--to csv has every scenario that the question leaves', async () => {
    expect((await aftermath('export - --to csv', manyScenarios(5))).out.trim().split('\n')).toHaveLength(33);
    expect((await aftermath('export - --to csv --deploy bars', DEFENDED)).out).not.toContain('window');
  });

  test.each(['dot', 'svg'])('--to %s draws a model that cannot be analysed', async (format) => {
    const { code, out } = await aftermath(
      `export - --to ${format}`,
      'toplevel A; A por-excl first C; first; C;',
    );
    expect([code, out]).toEqual([0, expect.stringContaining('first')]);
  });

  test('a flag that plays no part is pointed out', async () => {
    expect((await aftermath(`export ${IOT} --to dot --where total_cost<5`)).err).toMatch(
      /--where plays no part/,
    );
  });

  test.each([
    ['errors in the model', '--to dot', 'toplevel A;', 1],
    ['a refusal', '--to imitator', 'toplevel A; A por-excl B C; B; C;', 1],
    ['a stopped search', '--to csv --timeout 1e-9', DEFENDED, 3],
  ])('after %s the old files are as they were', async (_, flags, model, code) => {
    const old = { 'm.imi': 'old', 'm.imiprop': 'older' };
    const folder = folderWith(old);
    expect(
      (await aftermath(['export', '-', ...flags.split(' '), '-o', join(folder, 'm.imi')], model)).code,
    ).toBe(code);
    expect(contents(folder)).toEqual(old);
  });

  test('a report that ran out of time is written, and says what it lacks', async () => {
    const folder = folderWith({ 'm.html': 'old' });
    const args = ['export', '-', '--to', 'html', '--timeout', '1e-9', '-o', join(folder, 'm.html')];
    expect(await aftermath(args, DEFENDED)).toMatchObject({
      code: 3,
      err: expect.stringContaining('the report is incomplete'),
    });
    expect(contents(folder)['m.html']).toMatch(/this report is incomplete.*this part is left out/s);
  });

  test('the model is not replaced when its property cannot be', async () => {
    const folder = folderWith({ 'm.imi': 'old' });
    mkdirSync(join(folder, 'm.imiprop'));
    const { code, err } = await aftermath([
      'export',
      IOT,
      '--to',
      'imitator',
      '--force',
      '-o',
      join(folder, 'm.imi'),
    ]);
    expect([code, err]).toEqual([1, expect.stringMatching(/m\.imiprop: error: .*is a folder/)]);
    expect(contents(folder)).toEqual({ 'm.imi': 'old', 'm.imiprop': 'a folder' });
  });
});

test.each([
  ['export --to dot', 'm.dft', 'm.dft'],
  ['export --to dot', 'm.dft', 'link'],
  ['export --to imitator', 'm.imiprop', 'm.imi'],
  ['export --to imitator', 'm.dft', 'm.imiprop'],
  ['import', 'm.xml', 'm.xml'],
])('`%s %s -o %s` is refused, since one file would replace another', async (command, input, output) => {
  const text = command === 'import' ? XML : DEFENDED;
  const folder = folderWith({ [input]: text });
  linkSync(join(folder, input), join(folder, 'link'));
  const { code } = await aftermath([
    ...command.split(' '),
    join(folder, input),
    '--force',
    '-o',
    join(folder, output),
  ]);
  expect([code, contents(folder)]).toEqual([2, { [input]: text, link: text }]);
});

describe('what -o finds at its path', () => {
  const MINE = 'toplevel mine; mine cost=1;';
  const write = (folder, command, name, input = command.startsWith('import') ? XML : DEFENDED) =>
    aftermath([...command.split(' '), '-', '-o', join(folder, name)], input);

  test.each([
    ['import', 'mine.dft', MINE],
    ['export --to svg', 'mine.dft', MINE],
    ['export --to csv', 'part.DFT', 'a cost=1;'],
    ['export --to dot', 'mine.txt', `param x; ${MINE}`],
    ['export --to dot', 'wide.txt', Buffer.from(`\ufeff${MINE}`, 'utf16le')],
    ['export --to html', 'tree.xml', XML],
    ['export --to imitator', 'm.imi', 'var x : clock;'],
  ])('`%s` replaces the model %s only with --force', async (command, name, model) => {
    const folder = folderWith({ [name]: model });
    const before = contents(folder);
    const { code, err } = await write(folder, command, name);
    expect([code, err, contents(folder)]).toEqual([2, expect.stringContaining('--force'), before]);
    expect((await write(folder, `${command} --force`, name)).code).toBe(0);
    expect(contents(folder)[name]).not.toBe(before[name]);
  });

  test.each(['html', 'csv', 'svg', 'dot', 'imitator'])('a script writes its own %s again', async (format) => {
    const folder = folderWith();
    await write(folder, `export --to ${format}`, 'out', MINE);
    writeFileSync(join(folder, 'out'), contents(folder).out.replaceAll('\n', '\r\n'));
    expect((await write(folder, `export --to ${format}`, 'out')).code).toBe(0);
    expect(contents(folder).out).toContain('window');
  });

  test('an empty file and the same import lose nothing', async () => {
    const folder = folderWith({ 'm.dft': '' });
    expect((await write(folder, 'import', 'm.dft')).code).toBe(0);
    expect((await write(folder, 'import', 'm.dft')).code).toBe(0);
  });

  test.each([
    ['m.imiprop', (text) => text.replace('root', 'door')],
    ['m.imi', (text) => text.replace('total_time >= 0', 'total_time >= 1')],
    ['m.imi', (text) => `${text}(* Mine. *)\n`],
  ])('an edited %s keeps both files as they are', async (name, edit) => {
    const folder = folderWith();
    await write(folder, 'export --to imitator', 'm.imi');
    const exported = contents(folder);
    writeFileSync(join(folder, name), edit(exported[name]));
    const edited = contents(folder);
    const { code, err } = await write(folder, 'export --to imitator', 'm.imi');
    expect([code, err, contents(folder)]).toEqual([2, expect.stringContaining(`${name}. Choose`), edited]);
    await write(folder, 'export --to imitator --force', 'm.imi');
    expect(contents(folder)).toEqual(exported);
  });
});

describe('import', () => {
  test('the model goes to the output, and the notes to standard error', async () => {
    const folder = folderWith();
    const { code, out, err } = await aftermath('import -', XML);
    expect(out).toContain('toplevel "x";');
    expect([code, err]).toEqual([0, expect.stringMatching(/^<stdin>: note: .*profit/)]);
    await aftermath(['import', '-', '-o', join(folder, 'm.dft')], XML);
    expect(contents(folder)).toEqual({ 'm.dft': out });
  });

  test('a tree past the limit on levels is refused by naming it', async () => {
    const nodes = Array.from({ length: 10_010 }, (_, level) => `<node><label>n${level}</label>`);
    const { code, out, err } = await aftermath(
      'import -',
      `<adtree>${nodes.join('')}${'</node>'.repeat(nodes.length)}</adtree>`,
    );
    expect([code, out, err]).toEqual([1, '', expect.stringContaining('10,000')]);
  });
});
