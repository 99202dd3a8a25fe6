// Installs what is committed, as a stranger would. Changes that are not committed are not seen.
import { execFileSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { beforeAll, describe, expect, test } from 'vitest';
import { connect } from '../cli/lsp-client';
import { temporaryFolders } from '../support/folders';
import { brokenInPage, referencesOf } from '../support/markdown';
import { unzip } from './zip';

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

const manifestIn = (folder) => JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));

beforeAll(() => {
  run('.', 'git', 'clone', '--quiet', '.', clone);
  npm(clone, 'ci');
});

// The easier attack takes the highest of each rating over its two steps: 1 + 6 + 3 + 1 + 4 = 15. The other takes 24.
// A potential of 15 is of medium feasibility, which gives a major impact the risk 3.
const RATED = `include "iso21434";
"steal car" or "relay key" "flash ECU" impact=major;
"flash ECU" and "glitch boot" "write image";
"relay key" elapsed=month expertise=expert knowledge=confidential equipment=bespoke;
"glitch boot" elapsed=week expertise=expert equipment=specialized;
"write image" expertise=proficient knowledge=restricted window=easy;`;
const IOT_ANSWER = { complete: true, count: '2', cheapest: '180', fastest: '23/2' };

/** What any installed copy of the language server must do. `start` gives a client of the copy in `root`. */
function testServer(root, start) {
  test('its server lists the scenarios of the IoT example, and gives hints', async () => {
    const client = await start();
    await client.open('untitled:iot', readFileSync(join(root, 'examples/iot.dft'), 'utf8'));
    expect((await client.hints('untitled:iot'))[0]).toMatch(/2 scenarios.*180.*11\.5/);
    const request = { command: 'aftermath.synthesize', arguments: ['untitled:iot'] };
    expect(await client.connection.sendRequest('workspace/executeCommand', request)).toMatchObject(
      IOT_ANSWER,
    );
    expect(await client.close()).toBe(0);
  });

  test('its server grades a goal by its own copy of the library', async () => {
    const client = await start();
    await client.open('untitled:rated', RATED);
    expect(await client.hints('untitled:rated')).toContain('feasibility medium, risk 3');
    const place = { textDocument: { uri: 'untitled:rated' }, position: { line: 0, character: 10 } };
    const [{ uri }] = await client.connection.sendRequest('textDocument/definition', place);
    expect(fileURLToPath(uri)).toBe(realpathSync(join(root, 'dist/library/iso21434.dft')));
    await client.close();
  });
}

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
  const root = join(prefix, 'lib/node_modules/aftermath');
  const example = join(root, 'examples/iot.dft');
  beforeAll(() => void npm(elsewhere, 'install', '--global', '--prefix', prefix, ...source()));

  test('the command is a copy, with no package beside it', () => {
    expect(realpathSync(command).startsWith(realpathSync(prefix))).toBe(true);
    expect(readdirSync(root)).not.toContain('node_modules');
  });

  test('it has the manual, and all that the manual refers to', () => {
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
    expect(answer).toMatchObject(IOT_ANSWER);
    expect(run(elsewhere, command, 'export', example, '--to', 'html')).toContain('spoof_MAC_address');
  });

  test('it assesses a model that includes "iso21434"', () => {
    const { goals } = JSON.parse(
      run(folderWith({ 'car.dft': RATED }), command, 'assess', 'car.dft', '--json'),
    );
    expect(goals).toMatchObject([
      { goal: 'steal car', residual: { potential: '15', feasibility: 'medium', risk: 3 } },
    ]);
  });

  test('it has the version of the package', () => {
    expect(run(elsewhere, command, '--version').trim()).toBe(manifestIn(clone).version);
  });

  testServer(root, () => connect(command, [], { cwd: elsewhere, env }));
});

describe('the .vsix', () => {
  const vsix = join(clone, 'aftermath.vsix');
  const unpacked = folderWith();
  const root = join(unpacked, 'extension');
  let files;
  beforeAll(() => {
    npm(clone, 'run', 'package');
    const entries = unzip(readFileSync(vsix));
    for (const [name, content] of entries) {
      mkdirSync(dirname(join(unpacked, name)), { recursive: true });
      writeFileSync(join(unpacked, name), content);
    }
    files = entries.flatMap(([name]) => /^extension\/(.*)/.exec(name)?.[1] ?? []);
  });

  testServer(root, () =>
    connect(process.execPath, [join(root, 'dist/server.cjs')], { cwd: folderWith(), env }),
  );

  test('is under 3 MB', () => {
    expect(statSync(vsix).size).toBeLessThan(3_000_000);
  });

  test('holds only bundles and assets', () => {
    const allowed =
      /^(dist\/[\w-]+\.(cjs|js|css|txt)|(dist\/library|media|syntaxes|examples|docs)\/.*\.(png|svg|md|json|dft)|package\.json|(readme|changelog)\.md|LICENSE\.txt)$/i;
    expect(files.filter((file) => !allowed.test(file))).toEqual([]);
  });

  test('has a page with pictures and links, and none is broken', () => {
    const page = readFileSync(join(root, 'readme.md'), 'utf8');
    expect(new Set(referencesOf(page).map(({ type }) => type))).toEqual(new Set(['image', 'link']));
    expect(brokenInPage(page)).toEqual([]);
  });

  test('holds each bundle, its icon, its licences and the libraries', () => {
    const { icon } = manifestIn(root);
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
    const notices = readFileSync(join(root, 'dist/THIRD-PARTY-NOTICES.txt'), 'utf8');
    const named = [...notices.matchAll(/^-{80}\n\n(\S+)/gm)].map(([, name]) => name);
    expect(named).toEqual(
      expect.arrayContaining(['langium', 'fraction.js', 'vscode-languageclient', 'preact', 'saxes']),
    );
    expect(named).not.toContain('vitest');
  });
});
