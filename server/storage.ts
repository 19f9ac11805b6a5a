import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '@/lib/platform/settings';
import { openDataDirectory } from './data/directory';
import { storedSecret } from './data/secret';
import { clusterFolder } from './database/cluster';
import { findRunningDatabase, startEmbeddedDatabase } from './database/embedded';
import { migrate } from './database/migrate';
import type { Teardown } from './teardown';

export const DEFAULT_DATA_DIRECTORY = '.licet';

/** Where the data is and what unlocks it, as the settings that the rest of Licet reads. */
export interface Storage {
  DATABASE_URL: string;
  LICET_SECRET: string;
  LICET_DATA_DIR?: string;
}

/** Opens the external database or starts the embedded one, and brings it up to date. */
export async function openStorage(
  given: Settings,
  teardown: Teardown,
  defaultDirectory = DEFAULT_DATA_DIRECTORY,
): Promise<Storage> {
  const storage = given.DATABASE_URL
    ? external(given.DATABASE_URL, given)
    : await embedded(given, teardown, defaultDirectory);
  await applyMigrations(storage.DATABASE_URL);
  return storage;
}

/** For a command beside the portal: shares the database of one that runs, and never creates one. */
export async function joinStorage(given: Settings, teardown: Teardown): Promise<Storage> {
  if (given.DATABASE_URL) return external(given.DATABASE_URL, given);
  const path = resolve(given.LICET_DATA_DIR ?? DEFAULT_DATA_DIRECTORY);
  if (!existsSync(clusterFolder(path)))
    throw new Error(`There is no database in ${path}. Set LICET_DATA_DIR or DATABASE_URL.`);
  const DATABASE_URL = await findRunningDatabase(path);
  if (!DATABASE_URL) return openStorage(given, teardown);
  return { DATABASE_URL, LICET_SECRET: given.LICET_SECRET ?? storedSecret(path) };
}

export async function applyMigrations(url: string): Promise<void> {
  for (const name of await migrate(url)) console.log(`Applied migration ${name}`);
}

function external(DATABASE_URL: string, { LICET_SECRET }: Settings): Storage {
  if (LICET_SECRET) return { DATABASE_URL, LICET_SECRET };
  throw new Error(
    'LICET_SECRET is required with DATABASE_URL. Make one with "openssl rand -hex 32", and keep it: it encrypts the keys in the database.',
  );
}

async function embedded(
  given: Settings,
  teardown: Teardown,
  defaultDirectory: string,
): Promise<Storage> {
  const chosen = given.LICET_DATA_DIR;
  const directory = await openDataDirectory(
    { path: chosen ?? defaultDirectory, chosen: chosen !== undefined },
    console.log,
  );
  teardown.add(directory.release);
  const LICET_SECRET = given.LICET_SECRET ?? storedSecret(directory.path);

  console.log(`Starting the database in ${directory.path}`);
  const database = await startEmbeddedDatabase(directory, console.warn);
  teardown.add(database.stop);
  return { DATABASE_URL: database.url, LICET_SECRET, LICET_DATA_DIR: directory.path };
}
