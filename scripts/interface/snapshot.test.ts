// What programs are written against. `npm run snapshots` writes these files anew: in their diff, an
// addition is fine, and a removal or a narrowing breaks somebody's program.
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { openApiDocument } from '@/lib/openapi/document';
import manifest from '@/sdk/package.json';
import { PROJECT_ROOT } from '@/server/project-root';

test('the OpenAPI document is as recorded (if it should differ: npm run snapshots)', async () => {
  await expect(`${JSON.stringify(openApiDocument(), null, 1)}\n`).toMatchFileSnapshot(
    'openapi.json',
  );
});

test("the SDK's exports are as recorded (if they should differ: npm run snapshots)", async () => {
  const entries = Object.entries(manifest.exports)
    .filter(([, target]) => target.endsWith('.js'))
    .map(([name, target]) => [name, join(PROJECT_ROOT, 'sdk', target.replace(/js$/, 'd.ts'))]);
  const program = ts.createProgram(
    entries.map(([, file]) => file),
    { module: ts.ModuleKind.NodeNext, types: [] },
  );
  const checker = program.getTypeChecker();

  const lines = entries.flatMap(([name, file]) => {
    const entry = checker.getSymbolAtLocation(program.getSourceFile(file)!)!;
    const exported = checker.getExportsOfModule(entry).map((symbol) => {
      const target =
        symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
      const isValue = target.flags & ts.SymbolFlags.Value;
      const declared = checker.getDeclaredTypeOfSymbol(target);
      const members = declared.flags & ts.TypeFlags.Object ? declared.getProperties() : [];
      const named = members
        .map((member) => member.name)
        .filter((member) => !/^(#|__)/.test(member));
      const shape = named.length > 0 ? ` { ${named.sort().join(', ')} }` : '';
      return `${isValue ? '' : 'type '}${symbol.name}${shape}`;
    });
    return [`# @licet/sdk${name.slice(1)}`, ...exported.sort(), ''];
  });
  await expect(lines.join('\n')).toMatchFileSnapshot('sdk-exports.txt');
}, 120_000);
