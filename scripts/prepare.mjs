// Runs after `npm ci` and before packing, so that both leave the product built.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const run = (command) => execSync(command, { stdio: ['ignore', 2, 2] });

// A global install from a git URL comes without the development dependencies.
if (!existsSync('node_modules/esbuild'))
  run('npm ci --global=false --prefix . --include=dev --ignore-scripts');
run('npm run --silent generate');
run('npm run --silent build');
