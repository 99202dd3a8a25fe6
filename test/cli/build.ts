import { execFileSync } from 'node:child_process';
import { join } from 'node:path';

/** Builds the sources as they are now, whatever dist/ holds. Returns the path of the command. */
export function buildInto(folder, ...more) {
  execFileSync(process.execPath, ['scripts/build.mjs', '--outdir', folder, 'aftermath', 'cli', ...more]);
  return join(folder, 'aftermath.cjs');
}
