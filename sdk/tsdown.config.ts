import { defineConfig } from 'tsdown';
import manifest from './package.json' with { type: 'json' };

/** `exports` lists the library's entries: `./dist/next/index.js` is built from `src/next/index.ts`. */
const entry = Object.values(manifest.exports)
  .filter((target) => target.endsWith('.js'))
  .map((target) => target.replace('./dist/', 'src/').replace(/\.js$/, '.ts'));

export default defineConfig({
  entry: [...entry, 'src/cli/main.ts'],
  platform: 'neutral',
  target: 'es2022',
  dts: true,
  deps: { onlyBundle: [], neverBundle: [/^node:/] },
});
