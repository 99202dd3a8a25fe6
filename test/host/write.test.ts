import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeFiles } from '../../server/src/host/write';
import { temporaryFolders } from '../support/folders';

const folderWith = temporaryFolders();
const write = (folder, name) => writeFiles([{ path: join(folder, name), content: 'new' }]);
const contents = (folder) =>
  fs.readdirSync(folder).map((name) => `${name}: ${fs.readFileSync(join(folder, name))}`);

test('a link stays a link, and a private file stays private', () => {
  const folder = folderWith({ file: 'old' });
  fs.chmodSync(join(folder, 'file'), 0o600);
  fs.symlinkSync('file', join(folder, 'link'));
  write(folder, 'link');
  expect(contents(folder)).toEqual(['file: new', 'link: new']);
  expect(fs.statSync(join(folder, 'file')).mode & 0o777).toBe(0o600);
});

test.skipIf(process.geteuid?.() !== 0)("another user's file keeps its owner, its group and its mode", () => {
  const folder = folderWith({ a: 'old' });
  const path = join(folder, 'a');
  fs.chownSync(path, 1234, 5678);
  fs.chmodSync(path, 0o664);
  write(folder, 'a');
  expect(contents(folder)).toEqual(['a: new']);
  expect(fs.statSync(path)).toMatchObject({ uid: 1234, gid: 5678, mode: 0o100664 });
});

test('a missing folder is named as the cause', () => {
  expect(() => write(folderWith(), 'nowhere/a')).toThrow('its folder does not exist');
});

test.each([
  [['a', 'nowhere/b'], { a: 'old' }],
  [['a', 'nowhere/b'], {}],
  [['nowhere/b', 'a'], { a: 'old' }],
])('of %j, neither is written where one cannot be, in %j', (names, old) => {
  const folder = folderWith(old);
  const before = contents(folder);
  expect(() => writeFiles(names.map((name) => ({ path: join(folder, name), content: 'new' })))).toThrow(
    expect.objectContaining({ path: join(folder, 'nowhere/b') }),
  );
  expect(contents(folder)).toEqual(before);
});
