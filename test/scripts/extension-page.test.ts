import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { brokenInPage, referencesOf } from '../support/markdown';

const folderWith = temporaryFolders();

function pageOf(cwd) {
  const file = join(folderWith(), 'page.md');
  const { stderr } = spawnSync(process.execPath, [resolve('scripts/extension-page.mjs'), file], {
    cwd,
    encoding: 'utf8',
  });
  return { page: readFileSync(file, 'utf8'), stderr };
}

test("the extension's page has every picture and link of the README and the manual, and none is broken", () => {
  const { page, stderr } = pageOf('.');
  expect([stderr, brokenInPage(page)]).toEqual(['', []]);
  const own = referencesOf(readFileSync('README.md', 'utf8')).filter(({ href }) => href.startsWith('docs/'));
  expect(own.length).toBeGreaterThan(10);
  expect(referencesOf(page).map(({ text }) => text)).toEqual(
    expect.arrayContaining(own.map(({ text }) => text)),
  );
});

test('links point within the page, code stays as it is, and what leads nowhere is named', () => {
  const code = '`[c](b.md)`\n\n```sh\n# no heading\n[d](b.md)\n```\n';
  const { page, stderr } = pageOf(
    folderWith({
      'README.md': `# A\n\n[b](b.md#one-two) [file](x.dft) [gone](gone.md) [no](b.md#none) ${code}`,
      'b.md': '# B\n\n## One, `two`\n\n[up](README.md) [here](#one-two)\n',
      'x.dft': '',
    }),
  );
  expect(page).toBe(
    `# <a id="readme--"></a>A\n\n[b](#b--one-two) file [gone](gone.md) [no](#b--none) ${code}\n` +
      '# <a id="b--"></a>B\n\n## <a id="b--one-two"></a>One, `two`\n\n[up](#readme--) [here](#b--one-two)\n',
  );
  expect(stderr).toBe('README.md refers to gone.md, which is not there.\n');
  expect(brokenInPage(page)).toEqual(['gone.md', '#b--none']);
});
