import { defineConfig } from 'vitest/config';

const here = import.meta.dirname;

export default defineConfig({
  resolve: {
    alias: [
      { find: /^@\//, replacement: `${here}/` },
      { find: /^@licet\/sdk$/, replacement: `${here}/sdk/src/index.ts` },
      { find: /^@licet\/sdk\/(.+)$/, replacement: `${here}/sdk/src/$1/index.ts` },
    ],
  },
  test: {
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: ['**/*.test.{ts,tsx}'],
          exclude: ['**/node_modules/**', '**/.next/**', '.licet*/**', 'e2e/**'],
          testTimeout: 30_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'http',
          include: ['e2e/http/**/*.test.ts'],
          globalSetup: 'e2e/support/global-setup.ts',
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        extends: true,
        test: {
          name: 'samples',
          include: ['e2e/make-release-samples.ts'],
          globalSetup: 'e2e/support/global-setup.ts',
          testTimeout: 120_000,
        },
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
