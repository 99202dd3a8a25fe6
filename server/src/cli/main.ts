// A bundle of its own, because Node caches only the code that is loaded after the cache is turned on.
import module from 'node:module';
import { join } from 'node:path';
import { standardStreams } from './standard-streams';

// Node 22.8 and later have the cache. Its default folder is one that all users of a Unix machine can write to.
const { enableCompileCache } = module as { enableCompileCache?: (folder?: string) => unknown };
const { XDG_CACHE_HOME, HOME } = process.env;
const caches = XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
if (caches) enableCompileCache?.(join(caches, 'aftermath'));

void import('./program').then(async ({ run }) => {
  // Not `process.exit`: the language server lives on.
  process.exitCode = await run(process.argv.slice(2), standardStreams);
});
