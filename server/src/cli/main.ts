import { join } from 'node:path';
import { loadCached } from './code-cache';
import type { run } from './program';
import { standardStreams } from './standard-streams';

const args = process.argv.slice(2);
const bundle = loadCached<{ run: typeof run }>(join(__dirname, 'cli.cjs'), args[0]);

void bundle.exports.run(args, standardStreams).then((exitCode) => {
  // Not `process.exit`: the language server lives on.
  process.exitCode = exitCode;
  if (exitCode === 0) bundle.saveCache();
});
