import { join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { aftermath, IOT, json } from './support';

const folderWith = temporaryFolders();

test('a clean file prints nothing', async () => {
  expect(await aftermath(`check ${IOT}`)).toEqual({ code: 0, out: '', err: '' });
});

test('an error is printed with its place, and fails the check', async () => {
  const { code, out } = await aftermath('check -', 'toplevel A;\nA and B C;\nB;');
  expect(out).toMatch(/^<stdin>:2:9: error: .*"C".*\n$/);
  expect(code).toBe(1);
});

test('a warning does not fail the check', async () => {
  const { code, out } = await aftermath('check -', 'param p;\ntoplevel A; A;');
  expect(out).toMatch(/^<stdin>:1:7: warning: /);
  expect(code).toBe(0);
});

test('a file that cannot be read does not keep the others from being checked', async () => {
  const folder = folderWith({ 'b.dft': 'toplevel A;' });
  const files = [join(folder, 'a.dft'), join(folder, 'b.dft')];
  expect(await json(['check', ...files])).toEqual({
    code: 1,
    format: 1,
    diagnostics: [
      {
        file: files[0],
        line: null,
        column: null,
        severity: 'error',
        message: expect.stringMatching(/no such file/),
      },
      { file: files[1], line: 1, column: 10, severity: 'error', message: expect.stringContaining('"A"') },
    ],
  });
});
