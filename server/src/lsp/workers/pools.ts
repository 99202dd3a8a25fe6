import { Pool } from './pool';

const HINT_THREADS = 2;
/** Enough for a long command or two not to hold up a short one. */
const COMMAND_THREADS = 3;
const HINT_TURN_MILLISECONDS = 500;

/** Less than a process gets, because several threads may search at once, and hints search unasked. */
const HEAP_MEGABYTES = 1536;
/** Electron gives all the heaps of a process 4 GB together, and ends it past that. The rest is for the main thread. */
const ELECTRON_MEGABYTES = 3000;

/** Hints have threads of their own, so that they never queue behind a long command. */
export function createPools(file: string): { hintPool: Pool; commandPool: Pool } {
  const heapMegabytes = process.versions.electron
    ? ELECTRON_MEGABYTES / (HINT_THREADS + COMMAND_THREADS)
    : HEAP_MEGABYTES;
  const options = { file, heapMegabytes };
  return {
    hintPool: new Pool({ ...options, mostThreads: HINT_THREADS, turnMilliseconds: HINT_TURN_MILLISECONDS }),
    commandPool: new Pool({ ...options, mostThreads: COMMAND_THREADS }),
  };
}
