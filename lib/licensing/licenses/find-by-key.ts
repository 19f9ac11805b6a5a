import { database } from '@/lib/platform/database';
import { hashLicenseKey } from '@/lib/licensing/model/license-key';

export interface KeyHolder {
  vendorId: string;
  licenseId: string;
  keyHash: string;
}

/** The license that a key opens, however the key was typed. A retired key opens none. */
export async function findLicenseByKey(typed: string): Promise<KeyHolder | undefined> {
  const keyHash = await hashLicenseKey(typed);
  const key = await database().licenseKey.findUnique({
    where: { key_hash: keyHash, retired: null },
  });
  return key ? { vendorId: key.vendor_id, licenseId: key.license_id, keyHash } : undefined;
}
