import { fileURLToPath } from 'node:url';
import { expect, onTestFinished, test } from 'vitest';
import { CancellationToken, CancellationTokenSource } from 'vscode-languageserver';
import { Pool } from '../../server/src/lsp/workers/pool';

/** A pool of workers that do what a job's `kind` says. Each first gives its thread's id as a part. */
function unrulyPool(options = {}) {
  const file = fileURLToPath(new URL('unruly-worker.mjs', import.meta.url));
  const pool = new Pool({ file, ...options });
  onTestFinished(() => pool.dispose());
  return (kind, token = CancellationToken.None) => {
    let onPart;
    const thread = new Promise((resolve) => (onPart = resolve));
    return { thread, failure: pool.run({ kind }, token, onPart) };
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
