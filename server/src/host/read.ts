import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type Decoded, decode } from './decode';
import { FileError } from './file-error';

/** The same for every path to one file, even if that does not exist. */
export function identityOf(file: string): string {
  if (existsSync(file)) return realpathSync.native(file);
  return dirname(file) === file ? file : join(identityOf(dirname(file)), basename(file));
}

/** Throws `FileError` or `DecodeError`. */
export function readText(file: string, mostBytes: number): Decoded {
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    // Reading a pipe or a device may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is no regular file');
    if (stats.size > mostBytes) throw new Error(`it is larger than the limit of ${mostBytes / 2 ** 20} MB`);
    bytes = readFileSync(file);
  } catch (error) {
    throw new FileError('read', file, error);
  }
  return decode(bytes);
}
