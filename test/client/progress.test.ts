import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { CancellationTokenSource } from 'vscode-languageserver';
import { withLateProgress } from '../../client/src/progress';

const withProgress = vi.hoisted(() => vi.fn());
vi.mock('vscode', async () => ({
  CancellationTokenSource: (await import('vscode-languageserver')).CancellationTokenSource,
  ProgressLocation: { Notification: 15 },
  window: { withProgress },
}));

beforeEach(() => {
  vi.useFakeTimers();
  withProgress.mockReset();
});
afterEach(() => vi.useRealTimers());

test('brief work shows no notification, whether it succeeds or fails', async () => {
  expect(await withLateProgress('Importing', async () => 7)).toBe(7);
  await expect(withLateProgress('Importing', () => Promise.reject(new Error('cut')))).rejects.toThrow('cut');
  vi.runAllTimers();
  expect(withProgress).not.toHaveBeenCalled();
});

test('long work shows a notification that cancels it, and then closes', async () => {
  const button = new CancellationTokenSource();
  withProgress.mockImplementation((_, task) => task(undefined, button.token));
  const result = withLateProgress(
    'Exporting',
    (token) =>
      new Promise((_, reject) => token.onCancellationRequested(() => reject(new Error('cancelled')))),
  );
  vi.runAllTimers();
  expect(withProgress.mock.calls).toEqual([
    [{ title: 'Exporting', location: 15, cancellable: true }, expect.any(Function)],
  ]);
  button.cancel();
  await expect(result).rejects.toThrow('cancelled');
  await expect(withProgress.mock.results[0].value).resolves.toBeDefined();
});
