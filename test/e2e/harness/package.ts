import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROJECT = fileURLToPath(new URL('../../..', import.meta.url));

/** Builds the extension, and gives the path of its .vsix in the folder. */
export function packageExtension(folder: string): string {
  const vsix = join(folder, 'aftermath.vsix');
  execFileSync('npm', ['run', 'build'], { cwd: PROJECT, stdio: 'pipe' });
  execFileSync('npm', ['run', 'package', '--', '--out', vsix], { cwd: PROJECT, stdio: 'pipe' });
  return vsix;
}
