import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bindMigrationAwareSqlAdapterFactory } from '@prisma/driver-adapter-utils';
import type { SchemaEngine } from '@prisma/schema-engine-wasm';
import * as bindings from '@prisma/schema-engine-wasm/schema_engine_bg';
import pg from 'pg';
import { PROJECT_ROOT } from '@/server/project-root';
import { catalogAdapter } from './catalog-adapter';

/** The SQL that takes a database to `schema.prisma`, or nothing if it is there already. */
export async function sqlToReachSchema(databaseUrl: string): Promise<string | undefined> {
  const path = 'prisma/schema.prisma';
  const files = [{ path, content: readFileSync(join(PROJECT_ROOT, path), 'utf8') }];
  const pool = new pg.Pool({ connectionString: databaseUrl, max: 1 });
  try {
    const engine = await loadEngine().new(
      { datamodels: files.map((file) => [file.path, file.content]) },
      () => {},
      bindMigrationAwareSqlAdapterFactory(catalogAdapter(pool)),
    );
    const { exitCode, stdout } = await engine.diff({
      from: { tag: 'schemaDatasource', files, configDir: PROJECT_ROOT },
      to: { tag: 'schemaDatamodel', files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === 0 ? undefined : `${stdout?.trimEnd()}\n`;
  } finally {
    await pool.end();
  }
}

/** Prisma's native engine comes from outside npm; this one does not, but expects a bundler. */
function loadEngine(): typeof SchemaEngine {
  const entry = import.meta.resolve('@prisma/schema-engine-wasm');
  const code = new WebAssembly.Module(readFileSync(new URL('schema_engine_bg.wasm', entry)));
  const glue = bindings as unknown as Glue;
  const { exports } = new WebAssembly.Instance(code, { './schema_engine_bg.js': glue });
  glue.__wbg_set_wasm(exports);
  (exports.__wbindgen_start as () => void)();
  return glue.SchemaEngine;
}

type Glue = WebAssembly.ModuleImports & {
  SchemaEngine: typeof SchemaEngine;
  __wbg_set_wasm(exports: WebAssembly.Exports): void;
};
