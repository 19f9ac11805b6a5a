import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { readStoredKey, storeRewrapped, unwrapKey, type StoredKey } from '@/lib/platform/data-key';
import { KEY_LEASE_MS } from '@/lib/platform/vault';
import { withConnection } from '../database/connect';
import {
  appliedMigrations,
  apply,
  beginMigrating,
  checkServer,
  LEDGER,
  protectTables,
} from '../database/migrate';
import { migrateQueue } from '../database/migrate-queue';
import { readMigrations, type Migration } from '../database/migration-files';
import { keepSnapshots } from '../database/snapshot-triggers';
import type { Storage } from '../storage';
import { reasonOf } from '../system-error';
import { loadTables } from './load-tables';
import { openBackup, verifyBackup, type Manifest } from './manifest';
import { dropObjects, findOwnObjects, ofKind } from '../database/own-objects';
import { COPY_SETTINGS } from './take-backup';
import { endConnections, lockTables } from './take-over';

/** A file that has proved whole, and that this version and the secret can open. */
export interface CheckedBackup {
  path: string;
  manifest: Manifest;
  dataKey: string;
  /** The migrations that lead to the backup's schema, and those that lead on from there. */
  earlier: Migration[];
  later: Migration[];
}

export async function checkBackup(
  path: string,
  secret: string | undefined,
  migrations = readMigrations(),
): Promise<CheckedBackup> {
  const manifest = await verifyBackup(path);
  const earlier = manifest.migrations.map(({ name, checksum }) => {
    const known = migrations.find((migration) => migration.name === name);
    if (known?.checksum === checksum) return known;
    throw new Error(
      known
        ? `The migration ${name} has been edited since the backup was made. Restore its file.`
        : `The backup was made by a newer Licet (${manifest.version}): it has the migration ${name}. Upgrade Licet.`,
    );
  });
  const dataKey = secret && unwrapKey(secret, manifest.key);
  if (!dataKey) {
    throw new Error(
      'The backup was made under another secret. Set LICET_BACKUP_SECRET to that one: the LICET_SECRET of the time, or what was in the file "secret" of the data directory.',
    );
  }
  const later = migrations.filter((migration) => !earlier.includes(migration));
  return { path, manifest, dataKey, earlier, later };
}

/** Throws unless what the database holds may go. Returns the key that processes on it are using. */
async function checkTarget(
  client: pg.Client,
  secret: string,
  replace: boolean,
): Promise<StoredKey | undefined> {
  const inUse = await client.query('SELECT FROM vendors UNION ALL SELECT FROM users LIMIT 1');
  if (inUse.rowCount && !replace)
    throw new Error('The database holds data. Add --replace to give all of it up for the backup');
  const key = await readStoredKey(client);
  if (!key || unwrapKey(secret, key)) return key;
  throw new Error(
    "LICET_SECRET is not the secret of the database to restore into. The backup's own goes in LICET_BACKUP_SECRET",
  );
}

async function replaceContents(
  client: pg.Client,
  { DATABASE_URL, LICET_SECRET }: Storage,
  { path, dataKey, earlier, later }: CheckedBackup,
  replace: boolean,
): Promise<void> {
  const present = await appliedMigrations(client, [...earlier, ...later]);
  const objects = await findOwnObjects(client, present);
  let keyInUse: StoredKey | undefined;
  // This waits for a backup in progress, and holds up no request meanwhile.
  await client.query(`LOCK ${LEDGER}`);
  if (present.length > 0) {
    // First without locks, so that a refusal disturbs nobody.
    await checkTarget(client, LICET_SECRET, replace);
    await lockTables(client, ofKind(objects, 'TABLE'));
    keyInUse = await checkTarget(client, LICET_SECRET, replace);
  }
  const { manifest, archive } = await openBackup(path);
  const bringsAnotherKey = keyInUse && keyInUse.identity !== manifest.key.identity;
  const leasesEnded = sleep(bringsAnotherKey ? KEY_LEASE_MS : 0);

  await migrateQueue(DATABASE_URL);
  await dropObjects(client, objects);
  await client.query(`DELETE FROM ${LEDGER}`);
  for (const migration of earlier) await apply(client, migration);
  await loadTables(
    client,
    ofKind(await findOwnObjects(client, earlier), 'TABLE'),
    manifest,
    archive,
  );
  for (const migration of later) await apply(client, migration);
  await protectTables(client, [...earlier, ...later]);
  await keepSnapshots(client, [...earlier, ...later]);
  await storeRewrapped(client, LICET_SECRET, dataKey);

  await leasesEnded;
  await endConnections(client);
}

/** Replaces the database's contents in one transaction, and brings them up to date. */
export function restoreBackup(
  storage: Storage,
  backup: CheckedBackup,
  replace: boolean,
): Promise<void> {
  return withConnection(storage.DATABASE_URL, async (client) => {
    await checkServer(client);
    await beginMigrating(client);
    await client.query(COPY_SETTINGS);
    await replaceContents(client, storage, backup, replace).catch((cause: pg.DatabaseError) => {
      const reason = reasonOf(cause).replace(/\.$/, '');
      const dependent = cause.code === '2BP01' ? ` (${cause.detail?.split('\n')[0]})` : '';
      throw new Error(`${reason}${dependent}. Nothing was restored.`, { cause });
    });
    await client.query('COMMIT');
  });
}
