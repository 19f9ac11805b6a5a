import { InvalidArgumentError } from 'commander';
import { readSettings } from '@/lib/platform/settings';
import { startPortal } from './portal';
import { stopRequest } from './stop-request';
import { applyMigrations, openStorage } from './storage';
import { withTeardown } from './teardown';
import { startWorkers } from './workers/primary';

const MOST_WORKERS = 64;

export function readWorkerCount(text: string): number {
  if (/^[1-9]\d*$/.test(text) && Number(text) <= MOST_WORKERS) return Number(text);
  throw new InvalidArgumentError(`Use a number from 1 to ${MOST_WORKERS}.`);
}

export async function startCommand({
  dev,
  workers = 1,
}: {
  dev?: boolean;
  workers?: number;
}): Promise<void> {
  const stopRequested = stopRequest();
  await withTeardown(async (teardown) => {
    const { address, setupLink } = await (workers > 1
      ? startWorkers(teardown, workers)
      : startPortal(teardown, { dev }));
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
