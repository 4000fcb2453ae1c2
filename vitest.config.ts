import { defineConfig } from 'vitest/config';

/** These change what their modules hold, or stand in for one. The others share theirs, and with them compiled code. */
const isolated = [
  'tests/{app,equations}/*.test.ts',
  'tests/examples.test.ts',
  'tests/linalg/{fallback,pool}.test.ts',
  'tests/formats/opening.test.ts',
];
const inNode = { setupFiles: 'tests/poison-pool.ts', maxWorkers: '100%', testTimeout: 120_000 };

export default defineConfig({
  test: {
    projects: [
      {
        test: {
          ...inNode,
          name: 'node',
          include: ['tests/**/*.test.ts'],
          exclude: ['tests/browser/**', ...isolated],
          isolate: false,
        },
      },
      { test: { ...inNode, name: 'isolated', include: isolated } },
      {
        test: {
          name: 'browser',
          include: ['tests/browser/**/*.test.ts'],
          globalSetup: 'tests/browser/setup.ts',
          // Software rendering takes every core, so these run one file at a time, after the rest.
          fileParallelism: false,
          // Playwright and Vite are then imported once.
          isolate: false,
          sequence: { groupOrder: 1 },
          testTimeout: 120_000,
          hookTimeout: 120_000,
          expect: { poll: { timeout: 30_000 } },
        },
      },
    ],
  },
});
