// A bundle of its own, because Node caches only the code that is loaded after the cache is turned on.
import module from 'node:module';
import { join } from 'node:path';
import type { Streams, Writer } from './terminal';

// Node 22.8 and later have the cache. Its default folder is one that all users of a Unix machine can write to.
const { enableCompileCache } = module as { enableCompileCache?: (folder?: string) => unknown };
const { XDG_CACHE_HOME, HOME } = process.env;
const caches = XDG_CACHE_HOME || (HOME && join(HOME, '.cache'));
if (caches) enableCompileCache?.(join(caches, 'aftermath'));

const streams: Streams = {
  get stdin() {
    return process.stdin;
  },
  stdout: writerOf(process.stdout),
  stderr: writerOf(process.stderr),
  live(text) {
    if (process.stderr.isTTY && process.env.TERM !== 'dumb') process.stderr.write(text);
  },
};

void import('./program').then(async ({ run }) => {
  // Not `process.exit`: the language server lives on.
  process.exitCode = await run(process.argv.slice(2), streams);
});

function writerOf(stream: NodeJS.WriteStream): Writer {
  // The callback gets the error too, but an error event that nothing hears ends the process.
  stream.on('error', () => undefined);
  return (text) =>
    new Promise((resolve, reject) => stream.write(text, (error) => (error ? reject(error) : resolve())));
}
