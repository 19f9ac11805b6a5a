import { storeApiKey } from '@/lib/vendor/api-keys/store-api-key';
import { flushBackgroundWork } from '@/lib/platform/background';
import { closeDatabase } from '@/lib/platform/database';
import { randomToken } from '@/lib/platform/tokens';
import { createVendor } from '@/lib/vendor/vendors/create-vendor';
import type { RunningServer } from './server';

/** Adds a vendor to the server's database, and gives its admin token. */
export async function addVendor(
  server: Pick<RunningServer, 'databaseUrl' | 'secret'>,
  name: string,
) {
  Object.assign(process.env, { DATABASE_URL: server.databaseUrl, LICET_SECRET: server.secret });
  const token = randomToken();
  await createVendor({ name }, (ctx) => storeApiKey(ctx, token, { name, scopes: ['admin'] }));
  if ('inProcess' in server) return token;
  await flushBackgroundWork();
  await closeDatabase();
  // Playwright runs the next file, with its own server, in this same process.
  for (const held of ['settings', 'vault'])
    Reflect.deleteProperty(globalThis, Symbol.for(`licet.${held}`));
  return token;
}
