import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { beforeAll, describe, expect, test } from 'vitest';
import { temporaryFolders } from '../support/folders';
import { buildInto } from './build';
import { connect } from './lsp-client';
import { IOT, manyScenarios } from './support';

const folderWith = temporaryFolders();
const dist = folderWith();
const env = { ...process.env, XDG_CACHE_HOME: folderWith() };
let command;
beforeAll(() => void (command = buildInto(dist, 'server', 'worker')));

const run = (args, options = {}, program = command) =>
  spawnSync(program, args.split(' '), { encoding: 'utf8', maxBuffer: Infinity, env, ...options });

test('a long answer comes whole through a pipe', () => {
  const { status, stdout } = run('synth - --json --limit 0', { input: manyScenarios(12) });
  expect([status, JSON.parse(stdout).scenarios.length]).toEqual([0, 4096]);
});

test.skipIf(process.platform === 'win32')('-o /dev/stdout works whatever standard output is', () => {
  expect(run(`export ${IOT} --to dot -o /dev/stdout`).stdout).toMatch(/^digraph/);
});

test('a reader that leaves early causes no complaint', async () => {
  const child = spawn(command, ['synth', '-', '--limit', '0'], { env });
  let complaint = '';
  child.stderr.on('data', (chunk) => (complaint += chunk));
  child.stdout.once('data', () => child.stdout.destroy());
  child.stdin.end(manyScenarios(12));
  const [status] = await once(child, 'close');
  expect([status, complaint]).toEqual([0, '']);
});

test('a search stops before the heap is full', () => {
  const { status, stdout } = run('synth - --limit 0 --timeout 170', {
    input: manyScenarios(50),
    env: { ...env, NODE_OPTIONS: '--max-old-space-size=64' },
  });
  expect([status, stdout.split('\n', 1)[0]]).toEqual([3, expect.stringContaining('memory limit')]);
});

describe.skipIf(process.platform === 'win32')('in a shell', () => {
  const shell = (folder, line) =>
    spawnSync('sh', ['-c', line], { cwd: folder, encoding: 'utf8', env: { ...env, AFTERMATH: command } });
  const filesWith = (files) => folderWith({ 'm.dft': 'toplevel a; a cost=1;', ...files });

  test('a disk that takes only a part of an export leaves the old one', () => {
    const folder = filesWith({ 'out.html': 'old' });
    const { status } = shell(folder, 'ulimit -f 2; "$AFTERMATH" export m.dft --to html -o out.html');
    expect([status, readFileSync(join(folder, 'out.html'), 'utf8')]).toEqual([1, 'old']);
    expect(readdirSync(folder)).toEqual(['m.dft', 'out.html']);
  });

  test.each([
    ['--to dot -o /dev/stdout >> log', 'digraph'],
    ['--to dot -o /dev/stderr 2>> log', 'digraph'],
    ['--to dot -o /dev/fd/3 3>> log', 'digraph'],
    ['--to imitator -o /dev/stdout >> log', '#synth EF'],
  ])('`%s` appends', (rest, part) => {
    const folder = filesWith({ log: 'before\n' });
    expect(shell(folder, `"$AFTERMATH" export m.dft ${rest}`).status).toBe(0);
    expect(readFileSync(join(folder, 'log'), 'utf8')).toMatch(new RegExp(`^before\n.*${part}`, 's'));
  });
});

test.each(['utf8', 'utf16le', 'utf16be', 'win1252'])(
  'the bundle reads %s, with no models of languages',
  (name) => {
    const input = iconv.encode('toplevel "Tür €"; "Tür €" cost=5;', name);
    const { stdout, stderr } = run('synth - --json', { input });
    expect(JSON.parse(stdout).scenarios[0].steps).toEqual(['Tür €']);
    expect(stderr).toMatch(name === 'win1252' ? /^<stdin>:1:12: note: .*\n$/ : /^$/);
  },
);

test('the parts that load on demand work', () => {
  const imported = run('import -', { input: '<adtree><node><label>x</label></node></adtree>' });
  expect(run('export - --to svg', { input: imported.stdout }).stdout).toContain('</svg>');
});

test('the language server gives hints, and ends when told to', async () => {
  const client = await connect(command, [], { env });
  await client.open('untitled:iot', readFileSync(IOT, 'utf8'));
  expect((await client.hints('untitled:iot'))[0]).toMatch(/2 scenarios/);
  expect(await client.close()).toBe(0);
});

describe('the language server on a whole input', () => {
  const BODIES = {
    initialize: '{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"capabilities":{}}}',
    shutdown: '{"jsonrpc":"2.0","id":2,"method":"shutdown"}',
    exit: '{"jsonrpc":"2.0","method":"exit"}',
  };
  const serve = (...messages) => {
    const bodies = messages.map((message) => BODIES[message] ?? message);
    const input = bodies.map((body) => `Content-Length: ${body.length}\r\n\r\n${body}`).join('');
    const { status, stdout, stderr } = run('lsp --stdio', { input });
    const answers = stdout.split(/Content-Length: \d+\r\n\r\n/).slice(1);
    return { status, stderr, errors: answers.map((answer) => JSON.parse(answer).error?.code ?? 'none') };
  };

  test.each([
    [['initialize', 'shutdown', 'exit'], 0, ['none', 'none']],
    [['initialize', 'shutdown'], 0, ['none', 'none']],
    [['initialize', 'exit'], 1, ['none']],
    [['initialize'], 1, ['none']],
    [['shutdown', 'exit'], 1, [-32002]],
    [['{oops', 'null', '{"id":3}', 'initialize', 'shutdown'], 0, [-32700, -32600, -32600, 'none', 'none']],
  ])('after %j exits with %i', (messages, status, errors) => {
    expect(serve(...messages)).toEqual({ status, stderr: '', errors });
  });

  test('exits with 1 when its input is an empty file', () => {
    expect(run('lsp --stdio', { stdio: 'ignore' }).status).toBe(1);
  });
});
