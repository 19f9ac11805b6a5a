import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildServer } from '@/scripts/launcher/build.mjs';
import { startTemporaryDatabase } from '@/scripts/schema/temporary-database';
import { migrate } from '@/server/database/migrate';
import { Teardown } from '@/server/teardown';
import { sql } from './database';

/** Starts the one PostgreSQL of a test run. Its migrated database is the template for the rest. */
export default async function setUp() {
  await buildServer();
  const teardown = new Teardown();
  try {
    const url = await startTemporaryDatabase(teardown);
    await migrate(url);
    // These databases are thrown away. The tests of durability start a server of their own.
    await sql(url, 'ALTER SYSTEM SET fsync = off');
    await sql(url, 'SELECT pg_reload_conf()');
    process.env.TEST_TEMPLATE_URL = url;

    const files = mkdtempSync(join(tmpdir(), 'licet-files-'));
    teardown.add(() => rmSync(files, { recursive: true, force: true }));
    process.env.TEST_FILES = files;
  } catch (error) {
    await teardown.run();
    throw error;
  }
  return () => teardown.run();
}
