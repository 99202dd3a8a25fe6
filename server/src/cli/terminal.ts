import type { Readable } from 'node:stream';
import { FileError } from '../host/file-error';
import { harmless } from '../formats/harmless';

/** Settles once the text is written, or with the system's error. */
export type Writer = (text: string) => Promise<void>;

export interface Streams {
  readonly stdin: Readable & { readonly fd?: number };
  readonly stdout: Writer;
  readonly stderr: Writer;
  /** Writes to standard error at once if that is a terminal, and otherwise does nothing. */
  readonly live?: (text: string) => void;
}

const ERASE_LINE = '\r\x1b[K';
const CHUNK_LENGTH = 1 << 16;

/** Each write is awaited, so that output is neither cut short nor piled up in memory. */
export class Terminal {
  private readerLeft = false;
  private hasProgress = false;

  constructor(readonly streams: Streams) {}

  /** One line, which the next takes the place of, and which any other output erases. */
  showProgress(line: string): void {
    this.hasProgress = true;
    this.streams.live?.(ERASE_LINE + line);
  }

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
    this.eraseProgress();
    if (text === '' || this.readerLeft) return;
    try {
      await this.streams.stdout(text);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw new FileError('write', '<stdout>', error);
      this.readerLeft = true;
    }
  }

  /** To standard error, where a failure to write has nowhere to be reported. */
  async warn(lines: readonly string[]): Promise<void> {
    this.eraseProgress();
    if (lines.length === 0) return;
    await this.streams.stderr(lines.map((line) => `${harmless(line)}\n`).join('')).catch(() => undefined);
  }

  private eraseProgress(): void {
    if (this.hasProgress) this.streams.live?.(ERASE_LINE);
    this.hasProgress = false;
  }
}
