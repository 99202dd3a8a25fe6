import type { CancellationToken } from 'vscode-languageserver';
import type { Failure, Job, PartOf } from '../jobs';
import { Thread, type ThreadOptions } from './thread';

/** Each turn is so many times as long as the last, so that little work is lost by starting again. */
const TURN_GROWTH = 4;

interface PoolOptions extends ThreadOptions {
  readonly mostThreads: number;
  /**
   * With this, jobs take turns, of which this is the first. A running job gives way to a waiting one that has had
   * fewer turns, and later starts again from its beginning.
   */
  readonly turnMilliseconds?: number;
}

interface Task {
  readonly job: Job;
  readonly token: CancellationToken;
  readonly onPart: (part: unknown) => void;
  readonly onEnd: (failure?: Failure) => void;
  /** How many turns it has used up. */
  turns: number;
  givesWay: boolean;
}

/** Runs jobs off the main thread. Threads are started on demand, and one is kept warm. */
export class Pool {
  private threads: Thread[] = [];
  private readonly waiting = new Set<Task>();
  /** In the order of their starts. */
  private readonly running = new Map<Task, Thread>();

  constructor(private readonly options: PoolOptions) {}

  /** Never rejects. A job that is cancelled may still give parts, and need not fail. */
  run<J extends Job>(
    job: J,
    token: CancellationToken,
    onPart: (part: PartOf<J>) => void,
  ): Promise<Failure | undefined> {
    if (token.isCancellationRequested) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const onEnd = (failure?: Failure): void => {
        listener.dispose();
        resolve(failure);
      };
      const task: Task = { job, token, onPart: onPart as Task['onPart'], onEnd, turns: 0, givesWay: false };
      const listener = token.onCancellationRequested(() => {
        if (this.waiting.delete(task)) onEnd();
        else this.running.get(task)?.cancel();
      });
      this.waiting.add(task);
      this.dispatch();
    });
  }

  /** Starts a thread before the first job comes. */
  warmUp(): void {
    if (this.threads.length === 0) this.spawn();
  }

  dispose(): void {
    this.waiting.clear();
    for (const task of this.running.keys()) task.givesWay = false;
    for (const thread of this.threads) thread.terminate();
  }

  private dispatch(): void {
    this.threads = this.threads.filter(({ state }) => state !== 'ended');
    const idle = this.threads.filter(({ state }) => state === 'idle');
    // A cancelled job gives up its warm thread sooner than a new thread could start.
    let freedSoon = this.threads.filter(({ state }) => state === 'cancelling').length;
    for (const task of [...this.waiting].sort((a, b) => a.turns - b.turns)) {
      if (idle.length === 0 && freedSoon-- > 0) continue;
      const thread = idle.shift() ?? this.spawn();
      if (thread) this.start(task, thread);
      else this.makeWayFor(task);
    }
    for (const spare of idle.slice(1)) spare.terminate();
  }

  private start(task: Task, thread: Thread): void {
    const { turnMilliseconds } = this.options;
    let timer: NodeJS.Timeout | undefined;
    const beginTurn = (): void => {
      if (turnMilliseconds !== undefined)
        timer = setTimeout(endTurn, turnMilliseconds * TURN_GROWTH ** task.turns).unref();
    };
    const endTurn = (): void => {
      task.turns++;
      beginTurn();
      this.dispatch();
    };
    task.givesWay = false;
    this.waiting.delete(task);
    this.running.set(task, thread);
    beginTurn();
    // What a job says as it gives way is that it was cancelled, which is not so for whoever asked.
    const onPart = (part: unknown): void => void (task.givesWay || task.onPart(part));
    thread.start(task.job, onPart, (failure) => {
      clearTimeout(timer);
      this.running.delete(task);
      if (task.givesWay && !task.token.isCancellationRequested) this.waiting.add(task);
      else task.onEnd(failure);
      this.dispatch();
    });
  }

  /** Of the jobs that have had more turns, the last to start has the least work to lose. */
  private makeWayFor({ turns }: Task): void {
    const slower = [...this.running].findLast(([task, { state }]) => state === 'busy' && task.turns > turns);
    if (!slower) return;
    const [task, thread] = slower;
    task.givesWay = true;
    thread.cancel();
  }

  private spawn(): Thread | undefined {
    if (this.threads.length >= this.options.mostThreads) return undefined;
    const thread = new Thread(this.options);
    this.threads.push(thread);
    return thread;
  }
}
