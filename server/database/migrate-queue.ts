import { Logger, runMigrations } from 'graphile-worker';

/** The job queue has a schema of its own, `graphile_worker`, which its library keeps up to date. */
export function migrateQueue(connectionString: string): Promise<void> {
  return runMigrations({ connectionString, logger: new Logger(() => () => {}) });
}
