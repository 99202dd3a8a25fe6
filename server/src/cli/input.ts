import { createReadStream, fstatSync, readFileSync, type Stats, statSync } from 'node:fs';
import type { Readable } from 'node:stream';
import { FileError } from '../host/file-error';
import { MAX_FILE_BYTES } from '../language';
import type { Terminal } from './terminal';

export interface Input {
  /** As messages call it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Tells the file under any other name. */
  readonly stats?: Stats;
}

export const STANDARD_STREAM = '-';

export function inputName(file: string): string {
  return file === STANDARD_STREAM ? '<stdin>' : file;
}

export async function readInput(file: string, terminal: Terminal): Promise<Input> {
  const name = inputName(file);
  try {
    if (file === STANDARD_STREAM) {
      const { stdin } = terminal.streams;
      const stats = stdin.fd === undefined ? undefined : fstatSync(stdin.fd);
      return { name, stats, bytes: await readStream(stdin) };
    }
    const stats = statSync(file);
    if (!stats.isFile()) return { name, stats, bytes: await readStream(createReadStream(file)) };
    checkSize(stats.size);
    return { name, stats, bytes: readFileSync(file) };
  } catch (error) {
    throw new FileError('read', name, error);
  }
}

/** A stream has no size to look at first, and may never end. */
async function readStream(stream: Readable): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream as AsyncIterable<Uint8Array>) {
    checkSize((size += chunk.length));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function checkSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
}
