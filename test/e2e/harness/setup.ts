import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { codeServerEntry } from './code-server';
import { packageExtension } from './package';

/** Does the slow work once for all test files. `AFTERMATH_VSIX` names a package to test instead of a new one. */
export default function setup() {
  codeServerEntry();
  const folder = mkdtempSync(join(tmpdir(), 'aftermath-vsix-'));
  process.env.AFTERMATH_VSIX ??= packageExtension(folder);
  return () => rmSync(folder, { recursive: true, force: true });
}
