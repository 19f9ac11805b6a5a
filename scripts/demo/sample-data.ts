import { randomBytes } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { completeSetup } from '@/lib/vendor/accounts/complete-setup';
import { call } from '@/lib/api/call';
import { systemContext } from '@/lib/api/context';
import { createAPIKey, listSigningKeys } from '@/lib/app/operations';
import { database } from '@/lib/platform/database';
import { settings } from '@/lib/platform/settings';
import type { RunningServer } from '@/server/serve';
import { createCatalog } from './catalog';
import { inventHistory } from './history';
import { issueLicenses } from './licenses';

/** What it takes to get into the demo. Each is made afresh, so that no two demos share a password. */
export interface SignIns {
  email: string;
  password: string;
  apiToken: string;
  licenseKey: string;
  publicKey: string;
  product: string;
}

/** Fills a new demo. One that has run before keeps what was done in it, and its sign-ins. */
export async function ensureSampleData({ address, setupLink }: RunningServer): Promise<SignIns> {
  const directory = settings().LICET_DATA_DIR ?? '';
  const file = join(directory, 'demo-sign-ins.json');
  const setupToken = setupLink && new URL(setupLink).searchParams.get('token');
  if (setupToken) {
    console.log('Adding sample data');
    const signIns = await createSampleData(address, setupToken);
    writeFileSync(file, JSON.stringify(signIns, null, 2), { mode: 0o600 });
  } else if (!existsSync(file)) {
    throw new Error(`${directory} holds no finished demo. Delete it to begin a new one.`);
  }
  return JSON.parse(readFileSync(file, 'utf8')) as SignIns;
}

async function createSampleData(server: string, setupToken: string): Promise<SignIns> {
  const owner = { email: 'owner@example.com', password: randomBytes(12).toString('base64url') };
  await completeSetup(setupToken, { ...owner, company: 'Example Software', name: 'Demo Owner' });
  const ctx = systemContext((await database().vendor.findFirstOrThrow()).id);

  const catalog = await createCatalog(ctx);
  const licenseKey = await issueLicenses(ctx, catalog, server);
  await inventHistory(ctx, catalog.product.id);
  const { token } = await call(createAPIKey, ctx, { body: { name: 'Demo' } });
  const { items: keys } = await call(listSigningKeys, ctx);
  return {
    ...owner,
    apiToken: token,
    licenseKey,
    publicKey: keys[0]?.public_key ?? '',
    product: catalog.product.code,
  };
}
