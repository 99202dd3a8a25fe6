import { writeSync } from 'node:fs';
import type { Streams, Writer } from './terminal';

/** Node's stream objects take a tenth of a short run to load, so they are opened only when they are needed. */
export const standardStreams: Streams = {
  get stdin() {
    return process.stdin;
  },
  stdout: writer(1, () => process.stdout),
  stderr: writer(2, () => process.stderr),
  live(text) {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') process.stderr.write(text);
  },
};

function writer(fd: number, open: () => NodeJS.WriteStream): Writer {
  return async (text) => {
    const bytes = Buffer.from(text);
    // A Windows console shows UTF-8 only through the stream.
    const written = process.platform === 'win32' ? 0 : writeWithoutWaiting(fd, bytes);
    if (written === bytes.length) return;
    const stream = open();
    // The callback gets the error too, but an error event that nothing hears ends the process.
    if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
    await new Promise<void>((resolve, reject) =>
      stream.write(bytes.subarray(written), (error) => (error ? reject(error) : resolve())),
    );
  };
}

/** May take only a part, or nothing when a pipe that does not block is full. */
function writeWithoutWaiting(fd: number, bytes: Buffer): number {
  try {
    return writeSync(fd, bytes);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EAGAIN') return 0;
    throw error;
  }
}
