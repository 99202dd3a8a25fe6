// Runs suite.ts in desktop VS Code: the one that VSCODE_PATH names, or else a download.
import { execSync } from 'node:child_process';
import { runTests } from '@vscode/test-electron';
import { PROJECT } from '../harness/package';
import { bundleSuite } from './bundle';

execSync('npm run build', { cwd: PROJECT, stdio: 'inherit' });
await runTests({
  vscodeExecutablePath: process.env.VSCODE_PATH,
  extensionDevelopmentPath: PROJECT,
  extensionTestsPath: bundleSuite(),
  launchArgs: ['--disable-extensions'],
});
