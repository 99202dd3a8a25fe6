import {
  type CancellationToken,
  CancellationTokenSource,
  type Connection,
  type ProgressToken,
  type WorkDoneProgressServerReporter,
} from 'vscode-languageserver';

/** Progress on work that ends sooner would only flicker. */
const QUIET_MILLISECONDS = 400;

export interface Task {
  readonly title: string;
  /** Of the request. */
  readonly token: CancellationToken;
  /** The client's own progress token, if it sent one. */
  readonly workDoneToken?: ProgressToken;
}

/** Reports the work, and cancels it when either its request or its progress is cancelled. */
export async function withProgress<T>(
  { window }: Connection,
  { title, token, workDoneToken }: Task,
  work: (token: CancellationToken) => Promise<T>,
): Promise<T> {
  const source = new CancellationTokenSource();
  const cancel = (): void => source.cancel();
  if (token.isCancellationRequested) cancel();
  const listener = token.onCancellationRequested(cancel);

  let begun: Promise<Pick<WorkDoneProgressServerReporter, 'done'> | undefined> | undefined;
  const begin = async (): Promise<Awaited<typeof begun>> => {
    const own = workDoneToken === undefined ? await window.createWorkDoneProgress() : undefined;
    own?.token.onCancellationRequested(cancel);
    const reporter = own ?? window.attachWorkDoneProgress(workDoneToken);
    reporter.begin(title, undefined, undefined, true);
    return reporter;
  };
  // A client that refuses to show progress still gets its answer.
  const timer = setTimeout(() => void (begun = begin().catch(() => undefined)), QUIET_MILLISECONDS);
  try {
    return await work(source.token);
  } finally {
    clearTimeout(timer);
    listener.dispose();
    void begun?.then((reporter) => reporter?.done());
  }
}
