import { Rolldown } from 'tsdown';
import { PROJECT_ROOT } from '@/server/project-root';

/** Bundles a module for a runtime without Node, with `@licet/sdk` taken from the built package. */
export async function bundleForWeb(input: string) {
  const build = await Rolldown.rolldown({
    input,
    cwd: PROJECT_ROOT,
    platform: 'browser',
    tsconfig: false,
    logLevel: 'silent',
  });
  const {
    output: [chunk],
  } = await build.generate({ format: 'iife', name: 'bundle', minify: true });
  await build.close();
  /** `code` declares the variable `bundle`. `imports` are what it could not take in. */
  return {
    code: chunk.code,
    imports: [...chunk.imports, ...chunk.dynamicImports],
    modules: chunk.moduleIds,
  };
}
