import { Logger, runMigrations } from 'graphile-worker';
import { driverUrl } from '@/lib/platform/database-url';

/** The job queue has a schema of its own, `graphile_worker`, which its library keeps up to date. */
export function migrateQueue(url: string): Promise<void> {
  const connectionString = driverUrl(url);
  return runMigrations({ connectionString, logger: new Logger(() => () => {}) });
}
