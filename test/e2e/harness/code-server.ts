// code-server holds a real VS Code and comes from the npm registry. At 300 MB it stays out of the project.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';

const VERSION = '4.100.3';
const ENTRY = 'node_modules/code-server/out/node/entry.js';

/** Installs code-server on first use, and gives the script that starts it. */
export function codeServerEntry(): string {
  const cache = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'aftermath');
  const folder = join(cache, `code-server-${VERSION}`);
  if (!existsSync(join(folder, ENTRY))) {
    mkdirSync(cache, { recursive: true });
    // Made aside and then moved, so that a broken install is never taken for a whole one.
    const draft = mkdtempSync(`${folder}-`);
    try {
      install(draft);
      if (!existsSync(join(folder, ENTRY))) renameSync(draft, folder);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }
  return join(folder, ENTRY);
}

function install(folder: string): void {
  // `npm run` exports this project's prefix, which would send these installs into the project.
  const env = { ...process.env, npm_config_local_prefix: undefined, npm_config_build_from_source: 'true' };
  const npm = (command: string, cwd = folder) =>
    execSync(`npm ${command} --no-audit --no-fund`, { cwd, env, stdio: 'pipe' });
  writeFileSync(join(folder, 'package.json'), '{"private":true}');
  npm(`install --ignore-scripts code-server@${VERSION}`);
  npm('rebuild argon2');
  npm('install --omit=dev --ignore-scripts', join(folder, 'node_modules/code-server/lib/vscode'));
}
