import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { MAX_FILE_BYTES } from '../common';
import { type Decoded, decode } from './decode';
import { FileError } from './file-error';

/** The cause of a `FileError`. */
export const TOO_LARGE = `it is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`;

/** The same for every path to one file, even if that does not exist. */
export function identityOf(file: string): string {
  if (existsSync(file)) return realpathSync.native(file);
  return dirname(file) === file ? file : join(identityOf(dirname(file)), basename(file));
}

/** Throws `FileError` or `DecodeError`. */
export function readText(file: string): Decoded {
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    // Reading a pipe or a device may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is no regular file');
    if (stats.size > MAX_FILE_BYTES) throw new Error(TOO_LARGE);
    bytes = readFileSync(file);
  } catch (error) {
    throw new FileError('read', file, error);
  }
  return decode(bytes);
}
