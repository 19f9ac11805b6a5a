import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    licet: 'server/licet.ts',
    demo: 'scripts/demo/main.ts',
    screenshots: 'scripts/demo/screenshots.ts',
    schema: 'scripts/schema/main.ts',
    'bench-*': 'bench/*.ts',
    'bench-seed': 'bench/support/seed.ts',
    'bench-file-server': 'bench/support/file-server.ts',
    'bench-baseline': 'bench/support/baseline.ts',
  },
  deps: { neverBundle: ['@playwright/test', 'smtp-server'] },
  platform: 'node',
  fixedExtension: false,
  // Next replaces the global Date with a slower one when it is loaded.
  banner: 'const { Date } = globalThis;',
  dts: false,
  logLevel: 'warn',
});
