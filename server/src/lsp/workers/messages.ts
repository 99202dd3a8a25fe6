import type { Failure, Job } from '../jobs';

/** From the main thread to a worker. */
export interface Order {
  readonly job: Job;
  /** Of the job's `Signals`. */
  readonly buffer: SharedArrayBuffer;
}

/** From a worker: any number of parts, then the end. */
export type Reply =
  | { readonly type: 'part'; readonly part: unknown }
  | {
      readonly type: 'end';
      readonly failure?: Failure;
      /** The heap was nearly full, so its garbage would stop the next job too. */
      readonly exhausted: boolean;
    };
