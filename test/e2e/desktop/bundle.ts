import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { PROJECT } from '../harness/package';

/** Gives the path of the suite's bundle. VS Code wants it inside the extension's folder. */
export function bundleSuite(): string {
  const outfile = join(PROJECT, '.vscode-test/suite.cjs');
  const entryPoints = [join(PROJECT, 'test/e2e/desktop/suite.ts')];
  buildSync({ entryPoints, outfile, bundle: true, platform: 'node', external: ['vscode'] });
  return outfile;
}
