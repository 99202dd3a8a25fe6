// Finds and reads the files that a model includes or uses.
import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep, win32 } from 'node:path';
import { code, named, nearest, series } from '../common';
import { type Decoded, decode, DecodeError } from './decode';
import { FileError } from './file-error';
import { LIBRARY_FOLDER } from './library';

const ENDING = '.dft';
const LONGEST_PATH = 1024;

/** Its message is whole sentences. */
export class SourceError extends Error {}

export function isModelName(name: string): boolean {
  return name.toLowerCase().endsWith(ENDING);
}

export function isLibraryName(path: string): boolean {
  return !/[./\\]/.test(path);
}

export function libraryNames(): string[] {
  const files = readdirSync(LIBRARY_FOLDER).filter(isModelName);
  return files.map((file) => file.slice(0, -ENDING.length));
}

/**
 * Where a path leads, which need not exist. Throws `SourceError`.
 * @param from The file that holds it, or why there is none.
 */
export function locate(path: string, from: string | SourceError): string {
  if (path === '' || path.length > LONGEST_PATH || path.includes('\0'))
    throw new SourceError(`${named(path)} is no path of a file.`);
  if (isLibraryName(path)) return libraryFile(path);
  if (!isModelName(path))
    throw new SourceError(`Only a \`.dft\` file can be read here, and ${code(path)} is none.`);
  if (win32.isAbsolute(path))
    throw new SourceError(`${code(path)} is an absolute path. Write it relative to this file.`);
  if (from instanceof SourceError) throw from;
  return join(dirname(from), path.replaceAll('\\', '/'));
}

function libraryFile(name: string): string {
  const names = libraryNames();
  if (names.includes(name)) return join(LIBRARY_FOLDER, name + ENDING);
  const near = nearest(name, names);
  const advice = near
    ? `Did you mean ${code(near)}?`
    : `For a file, write ${code(name + ENDING)}. The libraries are: ${series(names.map(code), 'and')}.`;
  throw new SourceError(`There is no library ${code(name)}. ${advice}`);
}

/** The same for every path to one file, even if that does not exist. */
export function identityOf(file: string): string {
  if (existsSync(file)) return realpathSync.native(file);
  return dirname(file) === file ? file : join(identityOf(dirname(file)), basename(file));
}

/** Once all links are followed. The libraries are inside wherever the product is. */
export function isInside(file: string, folders: readonly string[]): boolean {
  return [...folders, LIBRARY_FOLDER].some((folder) => {
    const path = relative(identityOf(folder), identityOf(file));
    return path.split(sep)[0] !== '..' && !isAbsolute(path);
  });
}

/** Throws `FileError` or `DecodeError`. */
export function readSource(file: string, mostBytes: number): Decoded {
  let bytes: Uint8Array;
  try {
    const stats = statSync(file);
    if (!isModelName(identityOf(file))) throw new Error('it is a link to a file that is no `.dft` file');
    // Reading a pipe or a device may never end.
    if (!stats.isFile() && !stats.isDirectory()) throw new Error('it is no regular file');
    if (stats.size > mostBytes) throw new Error(`it is larger than the limit of ${mostBytes / 2 ** 20} MB`);
    bytes = readFileSync(file);
  } catch (error) {
    throw new FileError('read', file, error);
  }
  return decode(bytes);
}

/** What to say at an import whose file could not be found or read. Any other error is thrown on. */
export function whyUnread(path: string, error: unknown): string {
  if (error instanceof SourceError) return error.message;
  if (error instanceof FileError) return error.message.replace('the file', () => code(path));
  if (error instanceof DecodeError) return error.message.replace('The file', () => code(path));
  throw error;
}
