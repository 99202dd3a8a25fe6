import { createReadStream, fstatSync, type Stats, statSync } from 'node:fs';
import { getStreamAsBuffer, MaxBufferError } from 'get-stream';
import { FileError } from '../host/file-error';
import { MAX_FILE_BYTES } from '../language';
import type { Streams, Terminal } from './terminal';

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
    const isStandard = file === STANDARD_STREAM;
    const stream: Streams['stdin'] = isStandard ? terminal.streams.stdin : createReadStream(file);
    const bytes = await getStreamAsBuffer(stream, { maxBuffer: MAX_FILE_BYTES });
    const stats = !isStandard ? statSync(file) : stream.fd === undefined ? undefined : fstatSync(stream.fd);
    return { name, stats, bytes };
  } catch (error) {
    const tooLarge = new Error(`it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`);
    throw new FileError('read', name, error instanceof MaxBufferError ? tooLarge : error);
  }
}
