import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CancellationToken, CancellationTokenSource } from 'vscode-languageserver';
import { Pool } from '../../server/src/lsp/workers/pool';
import { createPools } from '../../server/src/lsp/workers/pools';

const file = fileURLToPath(new URL('unruly-worker.mjs', import.meta.url));

/** A pool of workers that do what a job's `kind` says. Each first gives its thread's id as a part. */
function unrulyPool(options = {}) {
  const pool = new Pool({ file, heapMegabytes: 64, mostThreads: 3, ...options });
  onTestFinished(() => pool.dispose());
  return (kind, token = CancellationToken.None) => {
    const parts = [];
    let onPart;
    const thread = new Promise((resolve) => (onPart = (part) => resolve(parts[parts.push(part) - 1])));
    return { thread, parts, failure: pool.run({ kind }, token, onPart) };
  };
}

test('a thread is used again', async () => {
  const run = unrulyPool();
  const first = run('answer');
  expect(await first.failure).toBeUndefined();
  expect(await run('answer').thread).toBe(await first.thread);
});

test('the job after a cancelled one gets its warm thread', async () => {
  const run = unrulyPool({ graceMilliseconds: 120_000 });
  const source = new CancellationTokenSource();
  const thread = await run('wait for a cancel', source.token).thread;
  source.cancel();
  expect(await run('answer').thread).toBe(thread);
});

test('a job does not wait for a long one', async () => {
  const run = unrulyPool();
  await run('wait for a cancel').thread;
  expect(await run('answer').failure).toBeUndefined();
});

test('when all threads are busy, a job waits its turn and can be cancelled meanwhile', async () => {
  const run = unrulyPool({ graceMilliseconds: 120_000 });
  const [running, waiting] = [new CancellationTokenSource(), new CancellationTokenSource()];
  const threads = await Promise.all([1, 2, 3].map(() => run('wait for a cancel', running.token).thread));
  const [dropped, next] = [run('throw', waiting.token), run('answer')];
  waiting.cancel();
  expect(await dropped.failure).toBeUndefined();
  running.cancel();
  expect(threads).toContain(await next.thread);
});

test('a slow job gives way unseen, and then starts again', async () => {
  const run = unrulyPool({ mostThreads: 1, turnMilliseconds: 50, graceMilliseconds: 120_000 });
  await run('answer').failure;
  const source = new CancellationTokenSource();
  const slow = run('wait for a cancel', source.token);
  let hasEnded = false;
  void slow.failure.then(() => (hasEnded = true));
  const thread = await slow.thread;
  expect(await run('answer').failure).toBeUndefined();
  await expect.poll(() => slow.parts.length, { timeout: 120_000 }).toBeGreaterThan(1);
  expect([new Set(slow.parts), hasEnded]).toEqual([new Set([thread]), false]);
  source.cancel();
  expect(await slow.failure).toBeUndefined();
});

test('under Electron, the heaps of all threads leave the main one room within 4 GB', async () => {
  Object.defineProperty(process.versions, 'electron', { value: '34', configurable: true });
  const pools = Object.values(createPools(file));
  delete process.versions.electron;
  onTestFinished(() => pools.forEach((pool) => pool.dispose()));
  const heaps = new Map();
  const ask = (pool) =>
    pool.run({ kind: 'tell the heap' }, CancellationToken.None, ({ threadId, megabytes }) => {
      if (megabytes) heaps.set(threadId, megabytes);
    });
  // A thread that starts late finds the others have taken every job.
  const askAll = async () => {
    await Promise.all(pools.flatMap((pool) => Array.from({ length: 8 }, () => ask(pool))));
    return heaps.size;
  };
  await expect.poll(askAll, { timeout: 120_000 }).toBeGreaterThanOrEqual(5);
  expect(5 * Math.max(...heaps.values())).toBeLessThanOrEqual(3072);
});

test('a thread that ignores a cancel is replaced', async () => {
  const run = unrulyPool({ graceMilliseconds: 10 });
  const source = new CancellationTokenSource();
  const stuck = run('hang', source.token);
  const thread = await stuck.thread;
  source.cancel();
  expect(await run('answer').thread).not.toBe(thread);
  expect(await stuck.failure).toBeUndefined();
});

test('a thread that falls silent fails its job', async () => {
  const { failure } = unrulyPool({ silenceMilliseconds: 50 })('hang');
  expect((await failure).message).toMatch(/stopped answering/);
});

test.each([
  ['throw', { message: 'The analysis broke: on purpose' }],
  ['exit', { message: 'The analysis ended without an answer.' }],
  ['fill the heap', undefined],
])('a thread that is told to %s ends its job and is replaced', async (kind, failure) => {
  const run = unrulyPool();
  const before = run('answer');
  await before.failure;
  expect(await run(kind).failure).toEqual(failure);
  expect(await run('answer').thread).not.toBe(await before.thread);
});
