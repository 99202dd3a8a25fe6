import { parentPort, resourceLimits, threadId } from 'node:worker_threads';

parentPort.on('message', ({ job: { kind }, buffer }) => {
  const cells = new Int32Array(buffer);
  parentPort.postMessage({ type: 'part', part: threadId });
  if (kind === 'tell the heap')
    parentPort.postMessage({
      type: 'part',
      part: { threadId, megabytes: resourceLimits.maxOldGenerationSizeMb },
    });
  if (kind === 'throw') throw new Error('on purpose');
  if (kind === 'exit') process.exit();
  while (kind === 'hang' || (kind === 'wait for a cancel' && Atomics.load(cells, 0) === 0)) {
    Atomics.wait(cells, 0, Atomics.load(cells, 0), 5);
  }
  if (kind === 'wait for a cancel') parentPort.postMessage({ type: 'part', part: 'cancelled' });
  parentPort.postMessage({ type: 'end', exhausted: kind === 'fill the heap' });
});
