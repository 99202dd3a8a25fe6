import { expect, onTestFinished, test } from 'vitest';
import { bundleSuite } from './desktop/bundle';
import { PROJECT, VsCode } from './harness';

test('the suite for desktop VS Code passes inside code-server', async () => {
  const code = await VsCode.start();
  onTestFinished(() => code.stop());
  const { status, log } = await code.runExtensionTests(PROJECT, bundleSuite());
  expect(status, log).toBe(0);
});
