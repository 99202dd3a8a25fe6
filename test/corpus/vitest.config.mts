import { defineConfig } from 'vitest/config';

// These tests read other people's files in ../shared/corpus, so `npm test` leaves them out.
export default defineConfig({
  test: { include: ['test/corpus/**/*.test.ts'], testTimeout: 1_800_000, fileParallelism: false },
});
