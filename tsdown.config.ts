import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    licet: 'server/licet.ts',
    demo: 'scripts/demo/main.ts',
    schema: 'scripts/schema/main.ts',
    'bench-*': 'bench/*.ts',
    'bench-seed': 'bench/support/seed.ts',
    'bench-baseline': 'bench/support/baseline.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: false,
  logLevel: 'warn',
});
