import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { aftermath } from '../../cli/support';
import { connect, VS_CODE } from '../../lsp/session';
import { temporaryFolders } from '../../support/folders';
import { and, basic, events, gate, mef, tag, tree } from './xml';

const folderWith = temporaryFolders();
const TREE = tree('plant', gate('top', and(events('a b'))));
const [A, B] = [basic('a', 0.1), basic('b', 0.2)];
const CHILDREN = 'xpointer(/opsa-mef/*)';
const include = (href, more = {}) => tag('xi:include')({ href, ...more });
const WHOLE = (await aftermath('import -', mef(TREE, A, B))).out;

async function imported(files, ...names) {
  const folder = folderWith(files);
  const { code, out, err } = await aftermath(['import', ...names.map((name) => join(folder, name))]);
  return { code, out, err: err.replaceAll(`${folder}/`, '') };
}

test('several files are one model, in any order', async () => {
  const files = { 'tree.xml': mef(TREE), 'data.xml': mef(tag('model-data')(A, B)) };
  expect((await imported(files, 'tree.xml', 'data.xml')).out).toBe(WHOLE);
  expect((await imported(files, 'data.xml', 'tree.xml')).out).toBe(WHOLE);
});

test('an include is relative to the file that holds it, and may take a root or what that holds', async () => {
  const files = {
    'main.xml': mef(TREE, include('the%20data/all.xml', { xpointer: CHILDREN })),
    'the data/all.xml': mef(tag('model-data')(include('a.xml')), include('../b.xml')),
    'the data/a.xml': A,
    'b.xml': mef(B),
  };
  expect(await imported(files, 'main.xml')).toEqual({ code: 0, out: WHOLE, err: '' });
});

test.each([
  [include('/data.xml'), 'only a relative path can'],
  [include('%2Fdata.xml'), 'only a relative path can'],
  [include('C:\\data.xml'), 'only a relative path can'],
  [include('file:data.xml'), 'only a relative path can'],
  [include('gone.xml'), 'Line 1: "gone.xml" cannot be included. Cannot read the file: there is no such file'],
  [include('.'), 'it is a folder'],
  [include('loop.xml'), 'Line 1 of loop.xml: "main.xml" cannot be included: it includes itself'],
  [include('data.xml', { parse: 'text' }), 'only XML can'],
  [include('data.xml', { xpointer: 'element(/1/1)' }), 'the one pointer that is read'],
  [include('data.xml', { xpointer: 'xpointer(/model-data/*)' }), 'its root is <opsa-mef>'],
  [include('data.xml') + A, 'Line 1: "a" is already defined on line 2 of data.xml'],
  [include('text.xml'), 'The file text.xml is not XML'],
  [include('twice0.xml'), 'the limits are 10,000 includes'],
])('%s is refused', async (xml, message) => {
  const twice = Array.from({ length: 30 }, (_, at) => [
    `twice${at}.xml`,
    mef(include(`twice${at + 1}.xml`).repeat(at < 29 ? 2 : 0)),
  ]);
  const files = {
    'main.xml': mef(TREE, xml),
    'data.xml': mef('\n', A, B),
    'loop.xml': mef(include('main.xml')),
    'text.xml': 'no',
    ...Object.fromEntries(twice),
  };
  expect(await imported(files, 'main.xml')).toEqual({
    code: 1,
    out: '',
    err: expect.stringContaining(message),
  });
});

test('an error names its file, ADTool takes one, and standard input includes none', async () => {
  const files = { 'tree.xml': mef(TREE), 'data.xml': mef(A, basic('b', 2)), 'ad.xml': '<adtree/>' };
  expect((await imported(files, 'tree.xml', 'data.xml')).err).toContain('Line 1 of data.xml: "b" has 2');
  expect((await imported(files, 'tree.xml', 'ad.xml')).err).toContain(
    'of ad.xml: an ADTool tree is one file',
  );
  expect((await aftermath('import -', mef(include('data.xml')))).err).toContain('is in no folder');
});

test('the editor imports several files, and what they include', async () => {
  const folder = folderWith({ 'tree.xml': mef(TREE, include('a.xml')), 'a.xml': A, 'b.xml': mef(B) });
  const files = ['tree.xml', 'b.xml']
    .map((name) => join(folder, name))
    .map((path) => ({ base64: readFileSync(path, 'base64'), uri: pathToFileURL(path).href }));
  const session = await connect(VS_CODE);
  expect(await session.execute('aftermath.import', [files])).toEqual({ text: WHOLE, notes: [] });
});
