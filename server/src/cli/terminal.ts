import type { Readable, Writable } from 'node:stream';
import { FileError } from '../formats/file-error';
import { harmless } from '../formats/harmless';

/** `process`, or a test's streams. Node opens each one only when it is first used. */
export interface Streams {
  readonly stdin: Readable & { readonly fd?: number };
  readonly stdout: Writable;
  readonly stderr: Writable;
}

const CHUNK_LENGTH = 1 << 16;

/** Each write is awaited, so that output is neither cut short nor piled up in memory. */
export class Terminal {
  private readerLeft = false;

  constructor(readonly streams: Streams) {}

  async print(lines: Iterable<string>): Promise<void> {
    let chunk = '';
    for (const line of lines) {
      chunk += `${line}\n`;
      if (chunk.length < CHUNK_LENGTH) continue;
      await this.write(chunk);
      if (this.readerLeft) return;
      chunk = '';
    }
    await this.write(chunk);
  }

  /** A reader that leaves early, as `head` does, changes neither the answer nor the exit code. */
  async write(text: string): Promise<void> {
    if (text === '' || this.readerLeft) return;
    const error = await send(this.streams.stdout, text);
    if (error?.code === 'EPIPE') this.readerLeft = true;
    else if (error) throw new FileError('write', '<stdout>', error);
  }

  /** To standard error, where a failure to write has nowhere to be reported. */
  async warn(lines: readonly string[]): Promise<void> {
    if (lines.length > 0)
      await send(this.streams.stderr, lines.map((line) => `${harmless(line)}\n`).join(''));
  }
}

function send(stream: Writable, text: string): Promise<NodeJS.ErrnoException | null | undefined> {
  // The callback gets the error too, but an error event that nothing hears ends the process.
  if (stream.listenerCount('error') === 0) stream.on('error', () => undefined);
  return new Promise((resolve) => stream.write(text, resolve));
}
