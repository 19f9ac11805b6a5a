import { Command } from 'commander';
import { readStoredKey, storeRewrapped, unwrapKey, WRONG_SECRET } from '@/lib/platform/data-key';
import { readSettings, type Settings } from '@/lib/platform/settings';
import { replaceStoredSecret } from '../data/secret';
import { withConnection } from '../database/connect';
import { dataPathOf, joinStorage, type Storage } from '../storage';
import { withTeardown } from '../teardown';

/** Wraps the data key in `next`. One that is wrapped so already counts as done. */
function rewrap({ DATABASE_URL, LICET_SECRET }: Storage, next: string): Promise<void> {
  return withConnection(DATABASE_URL, async (client) => {
    await client.query('BEGIN; LOCK deployment IN EXCLUSIVE MODE');
    const stored = await readStoredKey(client);
    if (!stored) throw new Error('Licet has never been started on this database.');
    const dataKey = unwrapKey(LICET_SECRET, stored) ?? unwrapKey(next, stored);
    if (!dataKey) throw new Error(WRONG_SECRET);
    await storeRewrapped(client, next, dataKey);
    await client.query('COMMIT');
  });
}

/** Returns what is left for the operator to do. */
async function rotate(given: Settings, storage: Storage): Promise<string> {
  if (!given.LICET_SECRET) {
    const file = await replaceStoredSecret(dataPathOf(given), given.LICET_NEW_SECRET, (next) =>
      rewrap(storage, next),
    );
    return `The new secret is in ${file}. Restart Licet.`;
  }
  if (!given.LICET_NEW_SECRET)
    throw new Error('Set LICET_NEW_SECRET to the new secret. "openssl rand -hex 32" makes one.');
  await rewrap(storage, given.LICET_NEW_SECRET);
  return 'The secret is changed. Set LICET_SECRET to the new one, and restart Licet.';
}

export const rotateSecretProgram = new Command('rotate-secret')
  .description('change the secret to LICET_NEW_SECRET, or replace the generated one')
  .action(() =>
    withTeardown(async (teardown) => {
      const given = readSettings(process.env);
      console.log(await rotate(given, await joinStorage(given, teardown)));
      console.log('Earlier backups still need the earlier secret, so take a new one.');
    }),
  );
