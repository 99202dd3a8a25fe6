import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { dirname, isAbsolute, join } from 'node:path';
import { Script } from 'node:vm';

interface CachedBundle<T> {
  readonly exports: T;
  /** Call it after the work, when V8 has compiled all that the command needs. */
  saveCache(): void;
}

type ModuleFunction = (module: object, require: NodeJS.Require, filename: string, folder: string) => void;

/**
 * Loads a bundle with the code that V8 compiled on an earlier run of the same command, which is much of
 * the time of a short run. A cache that is missing, stale or cannot be written only costs that time.
 */
export function loadCached<T>(file: string, command = ''): CachedBundle<T> {
  const source = readFileSync(file, 'utf8');
  // V8 tells sources apart by their length alone, so the build puts a hash in the first line.
  const stamp = Buffer.from(`${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.arch}\n`);
  const path = /^[a-z]+$/.test(command) ? quietly(() => join(cacheFolder(), `${command}.cache`)) : undefined;
  const saved = path === undefined ? undefined : quietly(() => readFileSync(path));
  const cachedData = saved?.subarray(0, stamp.length).equals(stamp)
    ? saved.subarray(stamp.length)
    : undefined;

  const script = new Script(`(function (module, require, __filename, __dirname) {${source}\n})`, {
    filename: file,
    cachedData,
  });
  const module = { exports: {} as T };
  (script.runInThisContext() as ModuleFunction)(module, createRequire(file), file, dirname(file));
  return {
    exports: module.exports,
    saveCache: () => {
      if (path === undefined || (cachedData && !script.cachedDataRejected)) return;
      quietly(() => replace(path, () => Buffer.concat([stamp, script.createCachedData()])));
    },
  };
}

/** The user's own, because what is in it is run. */
function cacheFolder(): string {
  const chosen = process.env[process.platform === 'win32' ? 'LOCALAPPDATA' : 'XDG_CACHE_HOME'];
  return join(chosen && isAbsolute(chosen) ? chosen : join(homedir(), '.cache'), 'aftermath');
}

function replace(path: string, content: () => Buffer): void {
  const temporary = `${path}.${process.pid}`;
  mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
  try {
    writeFileSync(temporary, content(), { flush: true });
    renameSync(temporary, path);
  } finally {
    rmSync(temporary, { force: true });
  }
}

function quietly<T>(step: () => T): T | undefined {
  try {
    return step();
  } catch {
    return undefined;
  }
}
