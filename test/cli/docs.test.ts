// In the README and docs/, a `dft title="x.dft"` block is a file for the `console` blocks that follow it,
// and any other `dft` block must read without errors. In a `console` block, each `$ aftermath`, `$ cat`
// and `$ echo $?` must print what follows it, where a line of `...` stands for any lines.
import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { readModel } from '../../server/src/language';
import { temporaryFolders } from '../support/folders';
import { buildInto } from './build';

const folderWith = temporaryFolders();
const bin = folderWith();
const env = { ...process.env, PATH: bin + delimiter + process.env.PATH, XDG_CACHE_HOME: bin };
beforeAll(() => symlinkSync(buildInto(bin), join(bin, 'aftermath')));

const pages = ['README.md', ...readdirSync('docs', { recursive: true }).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

function blocksOf(markdown) {
  return [...markdown.matchAll(/^( *)(`{3,})(\w*)(.*)\n([^]*?)^\1\2$/gm)].map(
    ([, indent, , language, info, body]) => ({
      language,
      title: /title="([^"]+)"/.exec(info)?.[1],
      body: body.replace(new RegExp(`^${indent}`, 'gm'), ''),
    }),
  );
}

function commandsOf(body) {
  return [...body.matchAll(/^\$ ((?:.*\\\n)*.*)\n((?:(?!\$ ).*\n)*)/gm)]
    .map(([, command, output]) => ({ command, expected: output.trimEnd() }))
    .filter(({ command }) => /^(aftermath|cat|echo \$\?)( |$)/.test(command));
}

/** What was printed, with `...` wherever the page has it, so that a difference shows as a diff. */
function elided(printed, expected) {
  const escaped = expected
    .split('\n')
    .map((line) => (line.trim() === '...' ? '(?:.*\\n)+' : `${line.replace(/\W/g, '\\$&')}\\n`));
  return new RegExp(`^${escaped.join('')}$`).test(`${printed}\n`) ? expected : printed;
}

test.each(pages)('the examples of %s hold', (page) => {
  const cwd = folderWith();
  cpSync('examples', join(cwd, 'examples'), { recursive: true });
  let status = 0;
  for (const { language, title, body } of blocksOf(readFileSync(page, 'utf8'))) {
    if (title) writeFileSync(join(cwd, title), body);
    else if (language === 'dft') {
      expect
        .soft(
          readModel(body).problems.filter(({ severity }) => severity === 'error'),
          body,
        )
        .toEqual([]);
    } else if (language === 'console') {
      for (const { command, expected } of commandsOf(body)) {
        const result = spawnSync('sh', ['-c', `exec 2>&1; (exit ${status}); ${command}`], {
          cwd,
          env,
          encoding: 'utf8',
        });
        status = result.status;
        expect.soft(elided(result.stdout.trimEnd(), expected), command).toBe(expected);
      }
    }
  }
});

test('the blocks and commands of a page are found', () => {
  const page =
    '```dft title="a.dft"\nA;\n```\n\n- ```x``` y\n\n  ```console\n  $ npm ci\n  x\n  $ aftermath a\n  1\n\n  2\n  $ echo $?\n  0\n  ```\n';
  const [file, session] = blocksOf(page);
  expect(file).toEqual({ language: 'dft', title: 'a.dft', body: 'A;\n' });
  expect(commandsOf(session.body)).toEqual([
    { command: 'aftermath a', expected: '1\n\n2' },
    { command: 'echo $?', expected: '0' },
  ]);
  expect(elided('1\n2\n3\n4', '1\n...\n4')).toBe('1\n...\n4');
  expect(elided('1\n2\n3\n5', '1\n...\n4')).toBe('1\n2\n3\n5');
});
