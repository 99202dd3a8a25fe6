import { type CancellationToken, CancellationTokenSource, ProgressLocation, window } from 'vscode';

const QUIET_MILLISECONDS = 1000;

/**
 * Does some work, under a notification that can cancel it once the work takes long. Brief work shows none:
 * VS Code hides any notification after the third in quick succession, and that may be the one with the result.
 */
export function withLateProgress<Result>(
  title: string,
  work: (token: CancellationToken) => Promise<Result>,
): Promise<Result> {
  const cancellation = new CancellationTokenSource();
  const result = work(cancellation.token);
  const timer = setTimeout(() => {
    void window.withProgress(
      { title, location: ProgressLocation.Notification, cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => cancellation.cancel());
        return Promise.allSettled([result]);
      },
    );
  }, QUIET_MILLISECONDS);
  return result.finally(() => clearTimeout(timer));
}
