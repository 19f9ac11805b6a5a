import { defineConfig } from 'tsdown';

export default defineConfig({
  entry: {
    licet: 'server/licet.ts',
    demo: 'scripts/demo/main.ts',
    schema: 'scripts/schema/main.ts',
  },
  platform: 'node',
  fixedExtension: false,
  dts: false,
  logLevel: 'warn',
});
