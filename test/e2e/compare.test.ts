import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { clearNotices, openNotices, sharedVsCode, textOf } from './support';

const COMPARE = 'Aftermath: Compare with the last commit';
const files = Object.fromEntries(
  ['car.dft', 'bench.dft', 'reflash.dft'].map((name) => [name, readFileSync(`examples/car/${name}`, 'utf8')]),
);
const code = await sharedVsCode({
  viewport: { width: 1366, height: 768 },
  settings: { 'git.enabled': true },
  // They are changed before the start, as nothing shows when the server has seen a change on the disk.
  files: {
    ...files,
    'bench.dft': files['bench.dft'].replace(/cost=\d+/, 'cost=1'),
    'car.dft': files['car.dft']
      .replace(' "splice the harness";', ' "use the OBD port";')
      .replace(/^"splice the harness".*\n/m, '')
      .replaceAll(' "splice the harness"', ''),
    'draft.dft': 'toplevel T; T cost=1;\n',
  },
});

const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], {
    cwd: code.path('.'),
  });

/** Git takes a moment to see a new repository, so the command is run until it says this. */
async function expectMessage(message) {
  await expect
    .poll(async () => {
      await code.run(COMPARE);
      const notices = await openNotices(code);
      const text = await notices.filter({ hasNotText: 'Comparing' }).first().innerText();
      await clearNotices(code);
      return text;
    })
    .toContain(message);
}

test('a model is compared with the last commit, with the files that it had then', async () => {
  await code.open('draft.dft');
  await expectMessage('draft.dft is in no Git repository');
  git('init', '--quiet');
  await expectMessage('The repository has no commit yet');
  git(`--work-tree=${resolve('examples/car')}`, 'add', ...Object.keys(files));
  git('commit', '--no-gpg-sign', '-m', 'Model the car');
  await expectMessage('draft.dft is not in the last commit');

  await code.open('car.dft');
  await code.insert(6, '"use the OBD port" cost=40 time=5min window=easy;');
  await code.run(COMPARE);

  const page = code.webview(0);
  await textOf(page.locator('header')).toMatch(/Changes to car\.dft\s+Since commit \w{7} \(Model the car\)/);
  await textOf(page.locator('.lead')).toBe('The change makes the model worse.');
  await textOf(page.getByRole('table', { name: 'The attacks gained' })).toContain('use the OBD port');
  await textOf(page.getByRole('table', { name: 'The attacks lost' })).toContain('splice the harness');
  await textOf(page.getByRole('table', { name: /^What was added/ })).toMatch(/cost €[\d,]+ → €1\b/);
  await code.screenshot('compare');

  const marked = (change) =>
    page.locator('svg g:has(> title)', { has: page.locator(`tspan:text-is("${change}")`) });
  await expect
    .poll(() => marked('added').locator('> title').allTextContents())
    .toEqual([expect.stringContaining('use the OBD port')]);
  expect(await marked('removed').locator('> title').first().textContent()).toContain('splice the harness');
  await marked('added').scrollIntoViewIfNeeded();
  await code.screenshot('compare-tree');
});
