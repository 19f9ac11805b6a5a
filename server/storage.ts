import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Settings } from '@/lib/platform/settings';
import { openDataDirectory } from './data/directory';
import { hasStoredSecret, storedSecret } from './data/secret';
import { clusterFolder } from './database/cluster';
import { findRunningDatabase, startEmbeddedDatabase } from './data/embedded-database';
import { migrate } from './database/migrate';
import type { Teardown } from './teardown';

export const DEFAULT_DATA_DIRECTORY = '.licet';

/** Where the data is and what unlocks it, as the settings that the rest of Licet reads. */
export interface Storage {
  DATABASE_URL: string;
  LICET_SECRET: string;
  LICET_DATA_DIR?: string;
}

export interface StorageOptions {
  /** Where the data goes if LICET_DATA_DIR is not set. */
  defaultDirectory?: string;
  /** How many processes will serve from an embedded database. */
  processes?: number;
}

/** Names the external database or starts the embedded one. */
export async function startStorage(
  given: Settings,
  teardown: Teardown,
  options: StorageOptions = {},
): Promise<Storage> {
  return given.DATABASE_URL
    ? external(given.DATABASE_URL, given)
    : embedded(given, teardown, options);
}

/** The same, and brings the database up to date. */
export async function openStorage(
  given: Settings,
  teardown: Teardown,
  options?: StorageOptions,
): Promise<Storage> {
  const storage = await startStorage(given, teardown, options);
  await applyMigrations(storage.DATABASE_URL);
  return storage;
}

/** For a command beside the server: shares the database of one that runs, and never creates one. */
export async function joinStorage(
  given: Settings,
  teardown: Teardown,
  startAlone = openStorage,
): Promise<Storage> {
  if (given.DATABASE_URL) return external(given.DATABASE_URL, given);
  const path = dataPathOf(given);
  if (!hasDatabase(given))
    throw new Error(`There is no database in ${path}. Set LICET_DATA_DIR or DATABASE_URL.`);
  const DATABASE_URL = await findRunningDatabase(path);
  if (!DATABASE_URL) return startAlone(given, teardown);
  return { DATABASE_URL, LICET_SECRET: given.LICET_SECRET ?? storedSecret(path) };
}

export function dataPathOf({ LICET_DATA_DIR }: Settings): string {
  return resolve(LICET_DATA_DIR ?? DEFAULT_DATA_DIRECTORY);
}

export function hasDatabase(given: Settings): boolean {
  return given.DATABASE_URL !== undefined || existsSync(clusterFolder(dataPathOf(given)));
}

/** The secret, unless one has yet to be generated. */
export function knownSecret(given: Settings): string | undefined {
  if (given.DATABASE_URL) return external(given.DATABASE_URL, given).LICET_SECRET;
  const path = dataPathOf(given);
  return given.LICET_SECRET ?? (hasStoredSecret(path) ? storedSecret(path) : undefined);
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
  { defaultDirectory = DEFAULT_DATA_DIRECTORY, processes }: StorageOptions,
): Promise<Storage> {
  const chosen = given.LICET_DATA_DIR;
  const directory = await openDataDirectory(
    { path: chosen ?? defaultDirectory, chosen: chosen !== undefined },
    console.log,
  );
  teardown.add(directory.release);
  const LICET_SECRET = given.LICET_SECRET ?? storedSecret(directory.path);

  console.log(`Starting the database in ${directory.path}`);
  const database = await startEmbeddedDatabase(directory, console.warn, processes);
  teardown.add(database.stop);
  return { DATABASE_URL: database.url, LICET_SECRET, LICET_DATA_DIR: directory.path };
}
