import { readSettings } from '@/lib/platform/settings';
import { startPortal } from './portal';
import { stopRequest } from './stop-request';
import { applyMigrations, openStorage } from './storage';
import { withTeardown } from './teardown';

export async function startCommand(options: { dev?: boolean }): Promise<void> {
  const stopRequested = stopRequest();
  await withTeardown(async (teardown) => {
    const { address, setupLink } = await startPortal(teardown, options);
    const invitation =
      setupLink && `Create the first account with this one-time link:\n${setupLink}\n`;
    console.log(['', `Licet is ready at ${address}`, invitation].join('\n'));
    await stopRequested;
    console.log('Stopping');
  });
}

export async function migrateCommand(): Promise<void> {
  const given = readSettings(process.env);
  // A deployment step that only migrates need not be trusted with the secret.
  if (given.DATABASE_URL) await applyMigrations(given.DATABASE_URL);
  else await withTeardown((teardown) => openStorage(given, teardown));
  console.log('The database is up to date.');
}
