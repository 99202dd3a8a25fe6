import { Worker } from 'node:worker_threads';
import type { Failure, Job } from '../jobs';
import type { Order, Reply } from './messages';
import { Signals } from './signals';

export interface ThreadOptions {
  /** The bundle of worker.ts. */
  readonly file: string;
  readonly heapMegabytes: number;
  /** How long a cancelled job may take to end. */
  readonly graceMilliseconds?: number;
  /** How long a job may go without looking at its limits. Reading the largest file is one such stretch. */
  readonly silenceMilliseconds?: number;
}

interface Running {
  readonly signals: Signals;
  readonly onPart: (part: unknown) => void;
  readonly onEnd: (failure?: Failure) => void;
  readonly timers: NodeJS.Timeout[];
}

/** One worker thread. Each job that it is given ends, whatever becomes of the thread. */
export class Thread {
  private readonly worker: Worker;
  private running?: Running;
  private ended = false;

  constructor(private readonly options: ThreadOptions) {
    // Standard output may be the connection to the client.
    this.worker = new Worker(options.file, {
      stdout: true,
      resourceLimits: { maxOldGenerationSizeMb: options.heapMegabytes },
    });
    this.worker.stdout.pipe(process.stderr, { end: false });
    this.worker.on('message', (reply: Reply) => this.receive(reply));
    this.worker.on('error', (error: NodeJS.ErrnoException) =>
      this.terminate(
        error.code === 'ERR_WORKER_OUT_OF_MEMORY'
          ? 'The analysis ran out of memory.'
          : `The analysis broke: ${error.message}`,
      ),
    );
    this.worker.on('exit', () => this.terminate('The analysis ended without an answer.'));
    this.worker.unref();
  }

  get state(): 'idle' | 'busy' | 'cancelling' | 'ended' {
    if (this.ended) return 'ended';
    if (!this.running) return 'idle';
    return this.running.signals.cancelled ? 'cancelling' : 'busy';
  }

  start(job: Job, onPart: Running['onPart'], onEnd: Running['onEnd']): void {
    const signals = new Signals();
    let beats = signals.beats;
    const watch = setInterval(() => {
      if (signals.beats === beats) this.terminate('The analysis stopped answering, and was ended.');
      beats = signals.beats;
    }, this.options.silenceMilliseconds ?? 120_000);
    this.running = { signals, onPart, onEnd, timers: [watch.unref()] };
    this.worker.postMessage({ job, buffer: signals.buffer } satisfies Order);
  }

  cancel(): void {
    if (this.state !== 'busy') return;
    this.running?.signals.cancel();
    this.running?.timers.push(setTimeout(() => this.terminate(), this.options.graceMilliseconds ?? 2000));
  }

  /** A job that is still running fails with the message, if there is one. */
  terminate(message?: string): void {
    if (this.ended) return;
    this.ended = true;
    void this.worker.terminate();
    this.finish(message === undefined ? undefined : { message });
  }

  private receive(reply: Reply): void {
    if (reply.type === 'part') return this.running?.onPart(reply.part);
    if (reply.exhausted) {
      this.ended = true;
      void this.worker.terminate();
    }
    this.finish(reply.failure);
  }

  private finish(failure?: Failure): void {
    const { running } = this;
    this.running = undefined;
    running?.timers.forEach(clearTimeout);
    running?.onEnd(failure);
  }
}
