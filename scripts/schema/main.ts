import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { program } from 'commander';
import { migrate } from '@/server/database/migrate';
import {
  type Migration,
  MIGRATIONS_FOLDER,
  readMigrations,
} from '@/server/database/migration-files';
import { runCommand } from '@/server/run-command';
import { withTeardown } from '@/server/teardown';
import { sqlToReachSchema } from './diff';
import { startTemporaryDatabase } from './temporary-database';

/** What is still missing from the schema once these migrations have run on an empty database. */
function missingAfter(migrations: Migration[]): Promise<string | undefined> {
  return withTeardown(async (teardown) => {
    const url = await startTemporaryDatabase(teardown);
    await migrate(url, migrations);
    return sqlToReachSchema(url);
  });
}

async function writeMigration(label: string): Promise<void> {
  if (!/^[a-z\d_]+$/.test(label)) throw new Error('Name the migration like add_webhooks.');
  const migrations = readMigrations();
  const existing = migrations.find(({ name }) => name.replace(/^\d+_/, '') === label);
  const name = existing?.name ?? `${String(migrations.length + 1).padStart(4, '0')}_${label}`;

  const sql = await missingAfter(migrations.filter((migration) => migration.name < name));
  if (!sql) throw new Error('The migrations already match the schema.');
  mkdirSync(join(MIGRATIONS_FOLDER, name), { recursive: true });
  writeFileSync(join(MIGRATIONS_FOLDER, name, 'migration.sql'), sql);
  console.log(`Wrote prisma/migrations/${name}/migration.sql`);
}

async function checkDrift(): Promise<void> {
  const sql = await missingAfter(readMigrations());
  if (sql) throw new Error(`${sql}\nThe migrations lack the above. Run: npm run migration <name>`);
  console.log('The migrations match the schema.');
}

program
  .command('migration <name>')
  .description('write the next migration, or rewrite the unreleased one of this name')
  .action(writeMigration);
program.command('drift').description('check the migrations against the schema').action(checkDrift);

await runCommand(() => program.parseAsync());
