import { createReadStream, fstatSync, type Stats, statSync } from 'node:fs';
import { getStreamAsBuffer, MaxBufferError } from 'get-stream';
import { FileError } from '../host/file-error';
import { TOO_LARGE } from '../host/read';
import { MAX_FILE_BYTES } from '../language';
import type { Streams, Terminal } from './terminal';

export interface Input {
  /** As messages call it. */
  readonly name: string;
  readonly bytes: Uint8Array;
  /** Identifies the file, whatever path leads to it. */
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
    throw new FileError('read', name, error instanceof MaxBufferError ? new Error(TOO_LARGE) : error);
  }
}
