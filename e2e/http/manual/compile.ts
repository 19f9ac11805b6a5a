import { join } from 'node:path';
import ts from 'typescript';
import { exports as entries } from '@/sdk/package.json';
import { PROJECT_ROOT } from '@/server/project-root';
import { compilerOptions } from '@/tsconfig.json';
import type { Sample } from './pages';

/** Exists only for the compiler. It lies in the project, so that the project's packages are found. */
const FOLDER = join(PROJECT_ROOT, 'docs/samples');

/** All that a sample gets without importing it. Express has no types of its own. */
const AMBIENT = "declare module 'express';";

/** The server's `paths` reach into all of the SDK, and an app gets only what the package exports. */
function privateImportsOf({ code }: Sample) {
  return [...code.matchAll(/'@licet\/sdk(\/.+?)'/g)]
    .filter(([, entry]) => !(`.${entry}` in entries))
    .map(([name]) => `${name} is no entry of the SDK.`);
}

/** Type-checks the samples as the modules of one program, and gives the errors of each. */
export function compile(samples: Sample[]): Map<Sample, string[]> {
  const paths = samples.map(({ file, language }, at) => join(FOLDER, file ?? `${at}.${language}`));
  const files = new Map(samples.map(({ code }, at) => [paths[at]!, code]));
  if (files.size < samples.length) throw new Error('Two samples have the same file name.');
  files.set(join(FOLDER, 'ambient.d.ts'), AMBIENT);

  const { options } = ts.convertCompilerOptionsFromJson(
    { ...compilerOptions, checkJs: true, moduleDetection: 'force', incremental: false },
    PROJECT_ROOT,
  );
  const host = ts.createCompilerHost(options);
  host.jsDocParsingMode = ts.JSDocParsingMode.ParseForTypeErrors;
  host.getCurrentDirectory = () => PROJECT_ROOT;
  host.directoryExists = (path) => path === FOLDER || ts.sys.directoryExists(path);
  host.fileExists = (path) => files.has(path) || ts.sys.fileExists(path);
  host.readFile = (path) => files.get(path) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);

  return new Map(
    samples.map((sample, at) => {
      const source = program.getSourceFile(paths[at]!)!;
      const errors = [
        ...program.getSyntacticDiagnostics(source),
        ...program.getSemanticDiagnostics(source),
      ].map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, '\n'));
      return [sample, [...errors, ...privateImportsOf(sample)]];
    }),
  );
}
