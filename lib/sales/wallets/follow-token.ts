import type { Context } from '@/lib/api/context';
import { lockLicense } from '@/lib/licensing/model/find-license';
import { liftSuspension, suspend } from '@/lib/licensing/licenses/holds';
import type { WalletGrant } from '@/lib/platform/generated/client';
import type { Reading } from './chain';

/** Whether the grant still is what it was when the chain was read. It stays so until this change ends. */
export async function holdGrant(ctx: Context, grant: WalletGrant): Promise<boolean> {
  const rows = await ctx.db.$queryRaw<unknown[]>`
    SELECT revision FROM wallet_grants
    WHERE vendor_id = ${ctx.vendorId} AND policy_id = ${grant.policy_id}
      AND revision = ${grant.revision} AND created_at = ${grant.created_at}
    FOR SHARE`;
  return rows.length > 0;
}

/**
 * Stops a license whose token has gone, and lets one go on whose token is back. A suspension by
 * anyone else stays. A reading of an older block than the last one, from a slow check or a node
 * that has fallen behind, changes nothing.
 */
export async function followToken(ctx: Context, id: string, reading: Reading): Promise<void> {
  await lockLicense(ctx, id);
  const license = await ctx.db.license.findUnique({ where: { id, revoked_at: null } });
  if (!license || reading.block < (license.wallet_block ?? 0)) return;
  await ctx.db.license.updateMany({ where: { id }, data: { wallet_block: reading.block } });
  await (reading.owns ? liftSuspension : suspend)(ctx, license, 'wallet');
}
