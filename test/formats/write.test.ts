import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { writeFiles } from '../../server/src/formats/write';
import { temporaryFolders } from '../support/folders';

vi.mock('node:fs', { spy: true });
afterEach(() => vi.resetAllMocks());

const folderWith = temporaryFolders();
const write = (folder, ...names) =>
  writeFiles(names.map((name) => ({ path: join(folder, name), content: 'new' })));
const contents = (folder) =>
  fs.readdirSync(folder).map((name) => `${name}: ${fs.readFileSync(join(folder, name))}`);

test.each([
  ['writeFileSync', { a: 'old', b: 'old' }],
  ['renameSync', { a: 'old', b: 'old' }],
  ['renameSync', { b: 'old' }],
])('when the second %s fails, the files %j are as they were', async (step, files) => {
  const folder = folderWith(files);
  const before = contents(folder);
  const actual = await vi.importActual('node:fs');
  vi.mocked(fs[step])
    .mockImplementationOnce(actual[step])
    .mockImplementationOnce(() => {
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    });
  expect(() => write(folder, 'a', 'b')).toThrow('the disk is full');
  expect(contents(folder)).toEqual(before);
});

test('a link stays a link, and a private file stays private', () => {
  const folder = folderWith({ file: 'old' });
  fs.chmodSync(join(folder, 'file'), 0o600);
  fs.symlinkSync('file', join(folder, 'link'));
  write(folder, 'link');
  expect(contents(folder)).toEqual(['file: new', 'link: new']);
  expect(fs.statSync(join(folder, 'file')).mode & 0o777).toBe(0o600);
});

describe.skipIf(process.geteuid?.() !== 0)("another user's file", () => {
  const ownership = (path) => ['uid', 'gid', 'mode'].map((key) => fs.statSync(path)[key]);
  const failWith = (code) => () => {
    throw Object.assign(new Error(), { code });
  };
  function theirs() {
    const folder = folderWith({ a: 'old' });
    const path = join(folder, 'a');
    fs.chownSync(path, 1234, 5678);
    fs.chmodSync(path, 0o664);
    return { folder, path };
  }

  test('keeps its owner, its group and its mode', () => {
    const { folder, path } = theirs();
    write(folder, 'a');
    expect([contents(folder), ownership(path)]).toEqual([['a: new'], [1234, 5678, 0o100664]]);
  });

  test('keeps them when its replacement is undone', async () => {
    const { folder, path } = theirs();
    const actual = await vi.importActual('node:fs');
    vi.mocked(fs.renameSync)
      .mockImplementationOnce(actual.renameSync)
      .mockImplementationOnce(failWith('ENOSPC'));
    expect(() => write(folder, 'a', 'b')).toThrow('the disk is full');
    expect([contents(folder), ownership(path)]).toEqual([['a: old'], [1234, 5678, 0o100664]]);
  });

  test('keeps its group and its mode when it cannot be given away', async () => {
    const { folder, path } = theirs();
    const actual = await vi.importActual('node:fs');
    vi.mocked(fs.fchownSync).mockImplementation((fd, uid, gid) =>
      uid === -1 ? actual.fchownSync(fd, uid, gid) : failWith('EPERM')(),
    );
    write(folder, 'a');
    expect([contents(folder), ownership(path)]).toEqual([['a: new'], [0, 5678, 0o100664]]);
  });
});

test('a missing folder is named as the cause', () => {
  expect(() => write(folderWith(), 'nowhere/a')).toThrow('its folder does not exist');
});
