import { readSettings } from '@/lib/platform/settings';
import { startPortal } from './portal';
import { stopRequest } from './stop-request';
import { openStorage } from './storage';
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
  await withTeardown((teardown) => openStorage(readSettings(process.env), teardown));
  console.log('The database is up to date.');
}
