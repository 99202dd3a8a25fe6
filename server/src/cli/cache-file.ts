// What is in the cache is run, and V8 does not check it: damaged code crashes the process. So a file is
// used only when nobody else could have written it, and it is stored as uncompressed gzip for the checksum.
import {
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readFileSync,
  renameSync,
  rmSync,
  type Stats,
  writeFileSync,
} from 'node:fs';
import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';

/** Gives nothing for a file that is missing, damaged, or not the user's alone. */
export function readCache(name: string): Buffer | undefined {
  return quietly(() => {
    const folder = cacheFolder();
    if (!isPrivateFolder(folder)) return undefined;
    // Without O_NONBLOCK, opening a pipe would wait for ever.
    const fd = openSync(join(folder, name), constants.O_RDONLY | constants.O_NOFOLLOW | constants.O_NONBLOCK);
    try {
      const stats = fstatSync(fd);
      if (!stats.isFile() || !isPrivate(stats)) return undefined;
      return gunzipSync(readFileSync(fd), { chunkSize: stats.size });
    } finally {
      closeSync(fd);
    }
  });
}

/** Does nothing where the file cannot be written, or would not be read. */
export function writeCache(name: string, content: () => Buffer): void {
  if (!process.geteuid) return;
  quietly(() => {
    const folder = cacheFolder();
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    if (!isPrivateFolder(folder)) return;
    const temporary = join(folder, `${name}.${process.pid}`);
    try {
      writeFileSync(temporary, gzipSync(content(), { level: 0 }), { flag: 'wx', mode: 0o600 });
      renameSync(temporary, join(folder, name));
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}

function cacheFolder(): string {
  const chosen = process.env.XDG_CACHE_HOME;
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.cache'), 'aftermath');
}

function isPrivateFolder(path: string): boolean {
  const stats = lstatSync(path);
  return stats.isDirectory() && isPrivate(stats);
}

/** Never true on Windows, where Node cannot tell who owns a file. */
function isPrivate({ uid, mode }: Stats): boolean {
  return uid === process.geteuid?.() && (mode & (constants.S_IWGRP | constants.S_IWOTH)) === 0;
}

function quietly<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
