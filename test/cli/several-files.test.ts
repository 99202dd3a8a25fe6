import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, json } from './support';

const folderWith = temporaryFolders();

const CAR = {
  'car.dft': `include "common.dft";
    toplevel "take over";
    "take over" and TCU GW;
    TCU use "units/reflash.dft" glitch_cost=15000;
    GW use "units\\reflash.dft" glitch_cost=30000;`,
  'units/reflash.dft': `include "../common.dft";
    param glitch_cost;
    toplevel reflash;
    reflash sand "buy debugger" "glitch boot";
    "glitch boot" time=30 cost=glitch_cost;`,
  'common.dft': '"buy debugger" time=1 cost=800;',
};

async function checked(files, ...names) {
  const folder = folderWith(files);
  const { code, out } = await aftermath(['check', ...names.map((name) => join(folder, name))]);
  return { code, out: out.replaceAll(`${folder}/`, '') };
}

it('buys one debugger for an attack on both units', async () => {
  const { code, out } = await aftermath(['synth', join(folderWith(CAR), 'car.dft')]);
  expect(code).toBe(0);
  expect(out).toMatch(/45,?800/);
  expect(out).toContain('TCU/glitch boot');
});

it('names the file of each problem, once for all the models that share it', async () => {
  const files = { ...CAR, 'common.dft': '\n"buy debugger" time=-1;' };
  expect(await checked(files, 'car.dft', 'units/reflash.dft', 'common.dft')).toEqual({
    code: 1,
    out: 'common.dft:2:16: error: The `time` of "buy debugger" is negative.\n',
  });
  const folder = folderWith(files);
  expect((await json(['check', join(folder, 'car.dft')])).diagnostics).toMatchObject([
    { file: join(folder, 'common.dft'), line: 2 },
  ]);
});

it('asks no top of a file that another of those checked includes', async () => {
  expect(await checked(CAR, 'common.dft', 'car.dft')).toEqual({ code: 0, out: '' });
});

it('asks no top of a file that a model near it includes, or that only declares', async () => {
  const files = {
    ...CAR,
    'car.dft': CAR['car.dft'] + 'include "units/more.dft";',
    'units/more.dft': 'g or x; x;',
  };
  for (const name of ['common.dft', 'units/more.dft'])
    expect(await checked(files, name)).toEqual({ code: 0, out: '' });
  expect(await checked({ 'scales.dft': 'rating skill low=1;' }, 'scales.dft')).toEqual({ code: 0, out: '' });
  expect((await aftermath('synth -', 'rating skill low=1;')).err).toContain('has no `toplevel`');
});

it('tells of a forgotten top, in a template too', async () => {
  const files = { 'a.dft': 'toplevel X; X use "b.dft";', 'b.dft': 'g or x; x;', 'c.dft': 'g or x; x;' };
  for (const name of ['b.dft', 'c.dft'])
    expect(await checked(files, name)).toEqual({
      code: 1,
      out: expect.stringContaining('has no `toplevel`'),
    });
});

it('starts a path where its file really is, through whichever link that was reached', async () => {
  const folder = folderWith({
    'far/in/a.dft': 'include "../b.dft"; toplevel x;',
    'far/b.dft': 'x cost=1;',
    'b.dft': 'x cost=999;',
  });
  symlinkSync(join(folder, 'far/in'), join(folder, 'link'));
  symlinkSync(join(folder, 'far/in/a.dft'), join(folder, 'link.dft'));
  for (const path of ['far/in/a.dft', 'link/a.dft', 'link.dft'])
    expect((await aftermath(['synth', join(folder, path)])).out).toContain('cheapest 1\n');
});

it('offers `include` for `import`', async () => {
  const { out } = await aftermath('check -', 'import "iso21434"; toplevel x; x;');
  expect(out).toContain('Did you mean `include`?');
});

it('names the file of a refusal', async () => {
  const folder = folderWith({ ...CAR, 'common.dft': '\n"buy debugger" cots=1;' });
  const { code, err } = await aftermath(['synth', join(folder, 'car.dft')]);
  expect(code).toBe(1);
  expect(err).toContain(`${join(folder, 'common.dft')}:2: error:`);
});

it.each([
  ['gone.dft', 'Cannot read `gone.dft`: there is no such file or folder.'],
  ['notes.txt', 'Only a `.dft` file can be read here'],
  ['/models/b.dft', 'is an absolute path'],
  ['common', 'There is no library `common`. For a file, write `common.dft`.'],
  ['iso2143', 'Did you mean `iso21434`?'],
  ['a\0b.dft', 'is no path'],
  ['folder.dft', 'it is a folder'],
  ['link.dft', 'it is a link to a file that is no `.dft` file'],
  ['./a.dft', 'cannot include or use itself'],
])('refuses to include %s', async (path, message) => {
  const folder = folderWith({
    'a.dft': `toplevel x;\ninclude "${path}";`,
    'notes.txt': 'private',
    'folder.dft/x': '',
  });
  symlinkSync('notes.txt', join(folder, 'link.dft'));
  const { code, out } = await aftermath(['check', join(folder, 'a.dft')]);
  expect(code).toBe(1);
  expect(out.split('\n')).toEqual([expect.stringContaining(message), '']);
  expect(out).toContain('a.dft:2:9: error:');
});

it('reads a file once, also through a link', async () => {
  const folder = folderWith({ 'a.dft': 'include "b.dft"; include "c.dft"; toplevel x;', 'b.dft': 'x;' });
  symlinkSync('b.dft', join(folder, 'c.dft'));
  expect(await aftermath(['check', join(folder, 'a.dft')])).toMatchObject({ code: 0, out: '' });
});

it('reads each file in its own encoding', async () => {
  const files = {
    'a.dft': 'include "b.dft"; toplevel "Tür";',
    'b.dft': Buffer.from('"Tür" cost=1;', 'latin1'),
  };
  expect(await checked(files, 'a.dft')).toEqual({
    code: 0,
    out: expect.stringMatching(/^b.dft:1:3: note: .*Windows-1252/),
  });
});

it('says that standard input has no folder', async () => {
  const { code, out } = await aftermath('check -', 'include "common.dft"; toplevel x;');
  expect([code, out]).toEqual([1, expect.stringContaining('Standard input is in no folder')]);
});

it('overwrites no file of the model, even with --force', async () => {
  const folder = folderWith(CAR);
  const common = join(folder, 'common.dft');
  const { code, err } = await aftermath([
    'export',
    join(folder, 'car.dft'),
    '--to',
    'dot',
    '-o',
    common,
    '--force',
  ]);
  expect([code, err]).toEqual([2, expect.stringContaining('would overwrite a file of the model')]);
  expect(readFileSync(common, 'utf8')).toBe(CAR['common.dft']);
});
