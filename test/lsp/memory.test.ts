import { expect, onTestFinished, test } from 'vitest';
import { CancellationToken } from 'vscode-languageserver';
import { Pool } from '../../server/src/lsp/workers/pool';
import { IOT, workerFile } from './session';

function smallPool() {
  const pool = new Pool({ file: workerFile, heapMegabytes: 96, mostThreads: 3 });
  onTestFinished(() => pool.dispose());
  return async (text) => {
    const parts = [];
    const job = { kind: 'export', format: 'csv', title: '', text, seconds: 3600 };
    return (await pool.run(job, CancellationToken.None, (part) => parts.push(part))) ?? parts[0];
  };
}

test('a list that would fill the heap stops and says so, and the next job is whole', async () => {
  const ors = [...Array(50).keys()].map((index) => `G${index}`);
  const choices = ors.map((or) => `${or} or ${or}a ${or}b; ${or}a time=1 cost=1; ${or}b time=2 cost=2;`);
  const csvOf = smallPool();
  expect((await csvOf(`toplevel T; T and ${ors.join(' ')};\n${choices.join('\n')}`)).stopped).toBe('memory');
  expect(await csvOf(IOT)).toEqual({ content: expect.stringContaining('break_WPA_keys') });
});

test('a thread that does run out of memory fails its job, and the next job is whole', async () => {
  const leaves = [...Array(150_000).keys()].map((index) => `L${index}`);
  const csvOf = smallPool();
  const text = `toplevel T; T or ${leaves.join(' ')};\n${leaves.join(' time=1 cost=1;\n')};`;
  expect(await csvOf(text)).toEqual({ message: 'The analysis ran out of memory.' });
  expect(await csvOf(IOT)).toEqual({ content: expect.stringContaining('break_WPA_keys') });
});
