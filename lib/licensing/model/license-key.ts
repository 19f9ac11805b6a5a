import { randomInt } from 'node:crypto';
import { normalizeLicenseKey } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import type { License } from '@/lib/platform/generated/client';
import { vault } from '@/lib/platform/vault';

const CROCKFORD = '0123456789ABCDEFGHJKMNPQRSTVWXYZ';

/** Five groups of five Crockford characters, which is 125 random bits, after the product's prefix. */
export function generateLicenseKey(prefix: string): string {
  const group = (): string => Array.from({ length: 5 }, () => CROCKFORD[randomInt(32)]).join('');
  return [prefix, ...Array.from({ length: 5 }, group)].filter(Boolean).join('-');
}

/** A key from another system. It has to fit in an Authorization header. */
export const keptKey = input
  .line(4096)
  .min(12)
  .regex(/^[ -~]*$/, 'Use only ASCII characters.')
  .refine(
    (key) => normalizeLicenseKey(key).length >= 8,
    'Use 8 or more besides dashes and spaces.',
  );

export async function hashLicenseKey(typed: string): Promise<string> {
  return (await vault()).lookupHash(normalizeLicenseKey(typed));
}

type KeyColumns = Pick<License, 'sealed_key' | 'license_key_prefix' | 'license_key_last4'>;

export async function keyColumns(key: string, productPrefix: string): Promise<KeyColumns> {
  return {
    sealed_key: (await vault()).seal(key),
    license_key_prefix:
      productPrefix && key.startsWith(productPrefix) ? productPrefix : key.slice(0, 4),
    license_key_last4: key.slice(-4),
  };
}

/**
 * Makes `key` open the license, and gives the license's columns for it. A vendor may use the key of
 * a license that they deleted again, to undo a mistake; every other key is taken for good.
 */
export async function registerKey(
  ctx: Context,
  licenseId: string,
  key: string,
  productPrefix: string,
): Promise<KeyColumns> {
  const key_hash = await hashLicenseKey(key);
  await ctx.db.licenseKey.deleteMany({ where: { key_hash, retired: 'deleted' } });
  const { count } = await ctx.db.licenseKey.createMany({
    data: { key_hash, vendor_id: ctx.vendorId, license_id: licenseId },
    skipDuplicates: true,
  });
  if (count === 0) throw conflict('This key is already in use.', 'key');
  return keyColumns(key, productPrefix);
}

/** From now on the license's present key gets a signed refusal with this reason. */
export async function retireKey(
  ctx: Context,
  license_id: string,
  retired: 'key_replaced' | 'deleted',
): Promise<void> {
  await ctx.db.licenseKey.updateMany({ where: { license_id, retired: null }, data: { retired } });
}
