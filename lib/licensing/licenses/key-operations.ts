import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { operation } from '@/lib/api/operation';
import { vault } from '@/lib/platform/vault';
import {
  findLicense,
  findUnrevokedLicense,
  reviseLicense,
  type FullLicense,
} from '@/lib/licensing/model/find-license';
import { generateLicenseKey, registerKey, retireKey } from '@/lib/licensing/model/license-key';
import { licenseWithKeySchema } from './license-schema';
import { readLicense } from './present-licenses';

async function readKey(ctx: Context, id: string): Promise<string> {
  return (await vault()).open((await findLicense(ctx, id)).sealed_key);
}

export async function readLicenseWithKey(
  ctx: Context,
  { license }: { license: { id: string } },
): Promise<z.input<typeof licenseWithKeySchema>> {
  return { license: await readLicense(ctx, license), license_key: await readKey(ctx, license.id) };
}

export const getLicenseKey = operation({
  id: 'getLicenseKey',
  route: 'GET /licenses/{id}/key',
  summary: "Reveal a license's key",
  // Whoever has the key can use the license, so reading licenses is not enough.
  scope: 'license:write',
  output: z.object({ license_key: z.string() }),
  handle: async (ctx, { params }) => ({ license_key: await readKey(ctx, params.id) }),
});

/** The license must have been read under its lock. */
export async function replaceKey(ctx: Context, license: FullLicense): Promise<void> {
  const prefix = license.product.key_prefix;
  await retireKey(ctx, license.id, 'key_replaced');
  const keyColumns = await registerKey(ctx, license.id, generateLicenseKey(prefix), prefix);
  await reviseLicense(ctx, license.id, keyColumns);
  await emitEvent(ctx, 'license.key_replaced', license);
}

export const replaceLicenseKey = operation({
  id: 'replaceLicenseKey',
  route: 'POST /licenses/{id}/replace-key',
  summary: 'Give a license a new key. The old one is refused; devices and history stay',
  scope: 'license:write',
  output: licenseWithKeySchema,
  async handle(ctx, { params }) {
    const license = await findUnrevokedLicense(ctx, params.id);
    await replaceKey(ctx, license);
    return readLicenseWithKey(ctx, { license });
  },
  replay: readLicenseWithKey,
});
