// Installs what is committed, as a stranger would. Changes that are not committed are not seen.
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { connect } from '../cli/lsp-client';
import { temporaryFolders } from '../support/folders';
import { brokenInPage, referencesOf } from '../support/markdown';
import { zipEntries, zipEntry } from './zip';

const folderWith = temporaryFolders();
const clone = folderWith();
// `npm run` describes this checkout to its children, and puts the checkout's tools on their PATH.
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(package|lifecycle|config_local_prefix)|NODE_(ENV|PATH))/.test(name),
    ),
  ),
  PATH: process.env.PATH.split(delimiter)
    .filter((folder) => !folder.includes('node_modules'))
    .join(delimiter),
  XDG_CACHE_HOME: folderWith(),
};
const run = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
const npm = (cwd, ...args) => run(cwd, 'npm', '--no-audit', '--no-fund', '--prefer-offline', ...args);

beforeAll(() => {
  run('.', 'git', 'clone', '--quiet', '.', clone);
  npm(clone, 'ci');
});

function tarball() {
  const folder = folderWith();
  npm(clone, 'pack', '--pack-destination', folder);
  return [join(folder, readdirSync(folder)[0])];
}

const gitUrl = () => ['--install-links', `git+${pathToFileURL(clone)}`];

describe.each([
  ['the tarball', tarball],
  ['a git URL', gitUrl],
])('installed from %s', (_, source) => {
  const [prefix, elsewhere] = [folderWith(), folderWith()];
  const command = join(prefix, 'bin/aftermath');
  const example = join(prefix, 'lib/node_modules/aftermath/examples/iot.dft');
  beforeAll(() => void npm(elsewhere, 'install', '--global', '--prefix', prefix, ...source()));

  test('the command is a copy, with no package beside it', () => {
    expect(realpathSync(command).startsWith(realpathSync(prefix))).toBe(true);
    expect(readdirSync(join(prefix, 'lib/node_modules/aftermath'))).not.toContain('node_modules');
  });

  test('it has the manual, and all that the manual refers to', () => {
    const root = join(prefix, 'lib/node_modules/aftermath');
    const pages = readdirSync(join(clone, 'docs'), { recursive: true }).filter((name) =>
      name.endsWith('.md'),
    );
    expect(pages).toContain('guides/tutorial.md');
    const missing = ['README.md', ...pages.map((name) => `docs/${name}`)].flatMap((page) =>
      referencesOf(readFileSync(join(root, page), 'utf8'))
        .map(({ href }) => href.split('#')[0])
        .filter((path) => !/^https:/.test(path) && !existsSync(join(root, dirname(page), path))),
    );
    expect(missing).toEqual([]);
  });

  test('it runs the IoT example', () => {
    const answer = JSON.parse(run(elsewhere, command, 'synth', example, '--json'));
    expect(answer).toMatchObject({ complete: true, count: '2', cheapest: '180', fastest: '23/2' });
    expect(run(elsewhere, command, 'export', example, '--to', 'html')).toContain('spoof_MAC_address');
  });

  test('it has the libraries, and its server opens them', async () => {
    const text = 'include "iso21434"; toplevel a; a expertise=expert;';
    expect(run(elsewhere, command, 'check', join(folderWith({ 'a.dft': text }), 'a.dft'))).toBe('');
    const client = await connect(command, [], { cwd: elsewhere, env });
    await client.open('untitled:rated', text);
    const place = { textDocument: { uri: 'untitled:rated' }, position: { line: 0, character: 10 } };
    const [{ uri }] = await client.connection.sendRequest('textDocument/definition', place);
    expect(readFileSync(new URL(uri))).toEqual(readFileSync(join(clone, 'library/iso21434.dft')));
    expect(uri).toContain('node_modules/aftermath/');
    await client.close();
  });

  test('its language server gives hints', async () => {
    const client = await connect(command, [], { cwd: elsewhere, env });
    await client.open('untitled:iot', readFileSync(example, 'utf8'));
    expect((await client.hints('untitled:iot'))[0]).toMatch(/2 scenarios.*180.*11\.5/);
    expect(await client.close()).toBe(0);
  });
});

describe('the .vsix', () => {
  const vsix = join(clone, 'aftermath.vsix');
  let files;
  beforeAll(() => {
    npm(clone, 'run', 'package');
    files = zipEntries(readFileSync(vsix)).flatMap((name) => /^extension\/(.*)/.exec(name)?.[1] ?? []);
  });

  test('is under 3 MB', () => {
    expect(statSync(vsix).size).toBeLessThan(3_000_000);
  });

  test('holds only bundles and assets', () => {
    const allowed =
      /^(dist\/[\w-]+\.(cjs|js|css|txt)|(dist\/library|media|syntaxes|examples|docs)\/.*\.(png|svg|md|json|dft)|package\.json|(readme|changelog)\.md|LICENSE\.txt)$/i;
    expect(files.filter((file) => !allowed.test(file))).toEqual([]);
  });

  test('has a page with pictures and links, and none is broken', () => {
    const page = zipEntry(readFileSync(vsix), 'extension/readme.md').toString();
    expect(new Set(referencesOf(page).map(({ type }) => type))).toEqual(new Set(['image', 'link']));
    expect(brokenInPage(page)).toEqual([]);
  });

  test('holds each bundle, its icon, its licences and the libraries', () => {
    const { icon } = JSON.parse(readFileSync(join(clone, 'package.json'), 'utf8'));
    const bundles = ['extension.cjs', 'server.cjs', 'worker.cjs', 'webview.js', 'webview.css'];
    const needed = [
      icon,
      'LICENSE.txt',
      'dist/THIRD-PARTY-NOTICES.txt',
      'dist/library/iso21434.dft',
      ...bundles.map((name) => `dist/${name}`),
    ];
    expect(files).toEqual(expect.arrayContaining(needed));
  });

  test('has a notice for what it bundles, and none for its tools', () => {
    const notices = readFileSync(join(clone, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    const named = [...notices.matchAll(/^-{80}\n\n(\S+)/gm)].map(([, name]) => name);
    expect(named).toEqual(
      expect.arrayContaining(['langium', 'fraction.js', 'vscode-languageclient', 'preact', 'saxes']),
    );
    expect(named).not.toContain('vitest');
  });
});
