import { join } from 'node:path';
import ts from 'typescript';
import manifest from '@/sdk/package.json';
import { FAILURE_STATUS } from '@/sdk/src/verdict';
import { PROJECT_ROOT } from '@/server/project-root';
import { describeDeclaration, resolved } from './describe-declaration';

const ENTRIES = Object.entries(manifest.exports)
  .filter(([, target]) => target.endsWith('.js'))
  .map(([name, target]) => ({
    name: `@licet/sdk${name.slice(1)}`,
    path: join(PROJECT_ROOT, 'sdk', target.replace('dist', 'src').replace(/js$/, 'ts')),
  }));

const COMPILER_OPTIONS: ts.CompilerOptions = {
  strict: true,
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.ReactJSX,
  types: [],
};

/** The management client's resources are left to the OpenAPI document's own snapshot. */
function isWrittenInSdk({ declarations: [node] = [], flags }: ts.Symbol): boolean {
  const path = node?.getSourceFile().fileName ?? '';
  return (
    /\/sdk\/src\/(?!management\/generated)/.test(path) && !(flags & ts.SymbolFlags.TypeParameter)
  );
}

const byName = (a: ts.Symbol, b: ts.Symbol): number => a.name.localeCompare(b.name, 'en');

/** Every export of every entry with its options, events and codes, and each type that these name. */
export function describeSdk(): string {
  const program = ts.createProgram(
    ENTRIES.map(({ path }) => path),
    COMPILER_OPTIONS,
  );
  const checker = program.getTypeChecker();
  const described = new Set<ts.Symbol>();
  const mentioned = new Set<ts.Symbol>();

  function describe(symbol: ts.Symbol, isValue = false): string[] {
    if (described.has(symbol) || !isWrittenInSdk(symbol)) return [symbol.name];
    described.add(symbol);
    const { lines, mentions } = describeDeclaration(checker, symbol, isValue);
    for (const mention of mentions.filter(isWrittenInSdk)) mentioned.add(mention);
    return lines;
  }

  function describeExport(exported: ts.Symbol): string[] {
    const symbol = resolved(checker, exported);
    const typeOnly = exported.declarations?.some(ts.isTypeOnlyImportOrExportDeclaration);
    const lines = describe(symbol, !typeOnly && Boolean(symbol.flags & ts.SymbolFlags.Value));
    return exported.name === symbol.name ? lines : [`${exported.name} is`, ...lines];
  }

  const entries = ENTRIES.flatMap(({ name, path }) => {
    const entry = checker.getSymbolAtLocation(program.getSourceFile(path) as ts.SourceFile);
    const exports = checker.getExportsOfModule(entry as ts.Symbol).sort(byName);
    return [`# ${name}`, ...exports.flatMap(describeExport), ''];
  });

  // The set grows while it is gone through.
  const unexported: string[] = [];
  for (const symbol of mentioned) {
    if (!described.has(symbol)) unexported.push(describe(symbol).join('\n'));
  }
  const statuses = Object.entries(FAILURE_STATUS).map(([code, status]) => `${code}: ${status}`);
  return [
    ...entries,
    '# Not exported: their shapes are promises, and their names are not',
    ...unexported.sort(),
    '',
    "# Each failure's status",
    ...statuses.sort(),
    '',
  ].join('\n');
}
