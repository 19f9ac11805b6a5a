import { Command } from 'commander';
import { readSettings } from '@/lib/platform/settings';
import { applyMigrations, openStorage } from '../storage';
import { withTeardown } from '../teardown';

export const migrateProgram = new Command('migrate')
  .description('bring the database up to date, as "start" does, and exit')
  .action(async () => {
    const given = readSettings(process.env);
    // A deployment step that only migrates need not be trusted with the secret.
    if (given.DATABASE_URL) await applyMigrations(given.DATABASE_URL);
    else await withTeardown((teardown) => openStorage(given, teardown));
    console.log('The database is up to date.');
  });
