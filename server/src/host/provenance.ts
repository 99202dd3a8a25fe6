// What ties an export to the files that it was made from.
import { createHash } from 'node:crypto';
import { basename, dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { version } from '../../../package.json';
import { LIBRARY_FOLDER } from './library';

interface SourceFile {
  /** From the folder of the model's own file. */
  readonly path: string;
  readonly isLibrary: boolean;
  /** The SHA-256 of its text as UTF-8, in hexadecimal. */
  readonly hash: string;
}

/**
 * @param name What the user calls the model's file.
 * @param sources That file first. Each is named by a path or a URI.
 */
export function provenanceOf(
  name: string,
  sources: readonly { readonly name: string; readonly text: string }[] = [],
): { name: string; date: string; version: string; files: SourceFile[] } {
  const paths = sources.map((source) => pathOf(source.name));
  const files = sources.map(({ text }, at): SourceFile => {
    const isLibrary = relative(LIBRARY_FOLDER, dirname(paths[at])) === '';
    const path = isLibrary ? basename(paths[at]) : relative(dirname(paths[0]), paths[at]);
    return {
      path: at === 0 ? name : path.replaceAll('\\', '/'),
      isLibrary,
      hash: createHash('sha256').update(text).digest('hex'),
    };
  });
  return { name, date: today(), version, files };
}

function pathOf(name: string): string {
  if (name.startsWith('file:/')) return fileURLToPath(name);
  return /^[a-z][\w+.-]+:\//i.test(name) ? decodeURIComponent(name) : name;
}

/** Where the user is, as in 2024-12-31. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}
