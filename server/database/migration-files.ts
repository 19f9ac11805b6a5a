import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { PROJECT_ROOT } from '../project-root';

export const MIGRATIONS_FOLDER: string = join(PROJECT_ROOT, 'prisma', 'migrations');

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export function toMigration(name: string, text: string): Migration {
  // A checkout may have rewritten the line endings, which must not count as an edit.
  const sql = text.replace(/^\uFEFF/, '').replaceAll('\r\n', '\n');
  return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
}

/** This version's migrations, oldest first. */
export function readMigrations(): Migration[] {
  return readdirSync(MIGRATIONS_FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) =>
      toMigration(name, readFileSync(join(MIGRATIONS_FOLDER, name, 'migration.sql'), 'utf8')),
    );
}
