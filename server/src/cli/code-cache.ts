import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname } from 'node:path';
import { Script } from 'node:vm';
import { readCache, writeCache } from './cache-file';

interface CachedBundle<T> {
  readonly exports: T;
  /** Call it after the work, when V8 has compiled all that the command needs. */
  saveCache(): void;
}

type ModuleFunction = (module: object, require: NodeJS.Require, filename: string, folder: string) => void;

/**
 * Loads a bundle with the code that V8 compiled on an earlier run of the same command, which is much of
 * the time of a short run. A cache that is missing, stale or not to be trusted only costs that time.
 */
export function loadCached<T>(file: string, command = ''): CachedBundle<T> {
  const source = readFileSync(file, 'utf8');
  // V8 tells sources apart by their length alone, so the build puts a hash in the first line.
  const stamp = Buffer.from(`${source.slice(0, source.indexOf('\n'))} ${process.version} ${process.arch}\n`);
  const name = /^[a-z]+$/.test(command) ? `${command}.cache` : undefined;
  const saved = name === undefined ? undefined : readCache(name);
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
      if (name === undefined || (cachedData && !script.cachedDataRejected)) return;
      writeCache(name, () => Buffer.concat([stamp, script.createCachedData()]));
    },
  };
}
