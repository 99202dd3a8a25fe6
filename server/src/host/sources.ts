// Finds and reads the files that a model includes or uses.
import { readdirSync } from 'node:fs';
import { dirname, isAbsolute, join, relative, sep, win32 } from 'node:path';
import { code, named, nearest, series } from '../common';
import { type Decoded, DecodeError } from './decode';
import { FileError } from './file-error';
import { LIBRARY_FOLDER } from './library';
import { identityOf, readText } from './read';

const ENDING = '.dft';
const LONGEST_PATH = 1024;

/** Its message is whole sentences. */
export class SourceError extends Error {}

export function isModelName(name: string): boolean {
  return name.toLowerCase().endsWith(ENDING);
}

function isLibraryName(path: string): boolean {
  return !/[./\\]/.test(path);
}

/** The `.dft` files in a file's folder, and in the folder above. */
export function modelsNear(file: string): string[] {
  return [dirname(file), join(dirname(file), '..')].flatMap((folder) => {
    try {
      return readdirSync(folder).flatMap((name) => (isModelName(name) ? join(folder, name) : []));
    } catch {
      return [];
    }
  });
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
  // It starts where the file really is, so that a model is the same through any link to it.
  const [plain, real] = [from, identityOf(from)].map((file) =>
    join(dirname(file), path.replaceAll('\\', '/')),
  );
  return identityOf(plain) === identityOf(real) ? plain : real;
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

/** Once all links are followed. The libraries are inside wherever the product is. */
export function isInside(file: string, folders: readonly string[]): boolean {
  return [...folders, LIBRARY_FOLDER].some((folder) => {
    const path = relative(identityOf(folder), identityOf(file));
    return path.split(sep)[0] !== '..' && !isAbsolute(path);
  });
}

/** Throws `FileError` or `DecodeError`. */
export function readSource(file: string): Decoded {
  if (!isModelName(identityOf(file)))
    throw new FileError('read', file, new Error('it is a link to a file that is no `.dft` file'));
  return readText(file);
}

/** What to say at an import whose file could not be found or read. Any other error is thrown on. */
export function whyUnread(path: string, error: unknown): string {
  if (error instanceof SourceError) return error.message;
  if (error instanceof FileError) return error.message.replace('the file', () => code(path));
  if (error instanceof DecodeError) return error.message.replace('The file', () => code(path));
  throw error;
}
