import { defineConfig } from 'vitest/config';
import { WORKERS } from './e2e/support/workers.mjs';

const here = import.meta.dirname;

const WITH_DATABASE = {
  globalSetup: 'e2e/support/global-setup.ts',
  testTimeout: 120_000,
  hookTimeout: 120_000,
};

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@\//, replacement: `${here}/` },
      { find: /^@licet\/sdk$/, replacement: `${here}/sdk/src/index.ts` },
      { find: /^@licet\/sdk\/(.+)$/, replacement: `${here}/sdk/src/$1/index.ts` },
    ],
  },
  test: {
    maxWorkers: WORKERS,
    // A poll ends as soon as it holds, and a busy machine may take longer than the usual second.
    expect: { poll: { timeout: 30_000 } },
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: ['**/node_modules/**', '**/.next/**', '.licet*/**', 'e2e/**'],
          testTimeout: 30_000,
          isolate: false,
        },
      },
      {
        extends: true,
        test: {
          name: 'rules',
          include: ['e2e/rules/**/*.test.ts'],
          isolate: false,
          ...WITH_DATABASE,
        },
      },
      {
        extends: true,
        test: { name: 'http', include: ['e2e/http/**/*.test.ts'], ...WITH_DATABASE },
      },
      {
        extends: true,
        test: { name: 'long', include: ['e2e/long/**/*.test.ts'], ...WITH_DATABASE },
      },
      {
        extends: true,
        test: { name: 'samples', include: ['e2e/make-*-samples.ts'], ...WITH_DATABASE },
      },
      {
        extends: true,
        test: {
          name: 'packages',
          include: ['e2e/packages/*.test.ts'],
          // Each test installs, and most build.
          testTimeout: 900_000,
          hookTimeout: 120_000,
        },
      },
    ],
  },
});
