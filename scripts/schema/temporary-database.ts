import { mkdtempSync, rmSync } from 'node:fs';
import { openDataDirectory } from '@/server/data/directory';
import { startEmbeddedDatabase } from '@/server/data/embedded-database';
import type { Teardown } from '@/server/teardown';

/** The address of an empty database on a PostgreSQL of its own, which the teardown removes. */
export async function startTemporaryDatabase(teardown: Teardown, processes = 1): Promise<string> {
  // Not `tmpdir()`: root's own may be closed to the database's account.
  const path = mkdtempSync('/tmp/licet-database-');
  teardown.add(() => rmSync(path, { recursive: true, force: true }));
  const directory = await openDataDirectory({ path, chosen: true }, console.log);
  teardown.add(directory.release);
  const database = await startEmbeddedDatabase(directory, console.warn, processes);
  teardown.add(database.stop);
  return database.url;
}
