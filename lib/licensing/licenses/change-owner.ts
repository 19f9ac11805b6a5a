// Handing a license over, by whichever route. The license must have been read under its lock.
import type { Context } from '@/lib/api/context';
import { findCustomer } from '@/lib/licensing/customers/customers';
import { followsToken, type FullLicense } from '@/lib/licensing/model/find-license';
import { ownerAddresses } from '@/lib/licensing/model/ownership';
import { isSameAddress } from '@/lib/platform/email-address';
import type { License } from '@/lib/platform/generated/client';

export type Owner = Partial<Pick<License, 'customer_id' | 'customer_email' | 'customer_name'>>;

/** A wallet signs in as the owner, so it cannot stay once there is another. */
const NOBODY = {
  customer_id: null,
  customer_email: null,
  customer_name: null,
  wallet_policy_id: null,
  wallet_address: null,
  wallet_block: null,
};

/** What a device told of its place. Its fingerprint stays, for the seat or the blacklisting. */
const UNNAMED = {
  hostname: null,
  os: null,
  ip_address: null,
  cluster_id: null,
  namespace: null,
  pod_name: null,
  metadata: {},
};

/** Removes what the next owner could learn of the last one from these licenses' devices. */
export async function forgetDevices(ctx: Context, licenseIds: string[]): Promise<void> {
  const where = { license_id: { in: licenseIds } };
  await ctx.db.device.updateMany({ where, data: UNNAMED });
  await ctx.db.refusal.deleteMany({ where });
}

/** Makes `owner` the only one: whatever it does not name of the last owner is gone. */
export async function changeOwner(ctx: Context, license: License, owner: Owner): Promise<void> {
  const { customer_id = null, customer_email = null, customer_name = null } = owner;
  const data = { ...NOBODY, customer_id, customer_email, customer_name };
  const isNew = Object.entries(data).some(
    ([name, value]) => license[name as keyof Owner] !== value,
  );
  if (!isNew) return;
  await ctx.db.license.updateMany({ where: { id: license.id }, data });
  await forgetDevices(ctx, [license.id]);
}

/**
 * Whether an edit of `customer_id` hands the license to somebody else. Giving a customer record to a
 * license that had none does not, if it was nobody's, is a wallet's, or bears that customer's address.
 */
export async function editChangesOwner(
  ctx: Context,
  license: FullLicense,
  { customer_id }: Owner,
): Promise<boolean> {
  if (customer_id === undefined || customer_id === license.customer_id) return false;
  if (await followsToken(ctx, license)) return false;
  if (license.customer_id || !customer_id) return true;
  const { email } = await findCustomer(ctx, customer_id, 'customer_id');
  if (email && ownerAddresses(license, null).some((known) => isSameAddress(known, email)))
    return false;
  return Boolean(license.customer_email ?? license.customer_name ?? license.wallet_address);
}
