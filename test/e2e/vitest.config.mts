import { defineConfig } from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/e2e/*.test.ts'],
    globalSetup: 'test/e2e/harness/setup.ts',
    fileParallelism: false,
    // Guards against hangs only, wide enough for a loaded machine.
    testTimeout: 400_000,
    hookTimeout: 400_000,
    expect: { poll: { timeout: 90_000, interval: 100 } },
  },
});
