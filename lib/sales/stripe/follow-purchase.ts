// A license is given what has changed in Stripe since its sale was last applied, and no more. So an
// extra seat or a reinstatement by staff survives every replay.
import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { updateLicense } from '@/lib/licensing/licenses/edit-license';
import { lockLicense } from '@/lib/licensing/model/find-license';
import { liftSuspension, revoke, suspend } from '@/lib/licensing/licenses/holds';
import { moveExpiry } from '@/lib/licensing/licenses/move-expiry';
import type { License, StripeSale } from '@/lib/platform/generated/client';
import { seatsOf, type LineItem } from './line-items';
import { isTakenBack, type Purchase } from './purchase';

/** Nothing, if it was revoked or deleted: Stripe cannot bring it back. */
async function lockLiving(ctx: Context, id: string): Promise<License | null> {
  await lockLicense(ctx, id);
  return ctx.db.license.findUnique({ where: { id, revoked_at: null } });
}

export async function followTerms(
  ctx: Context,
  id: string,
  item: LineItem,
  before?: StripeSale,
): Promise<void> {
  const { policy, quantity, paidThrough } = item;
  const replanned = policy.id !== before?.policy_id || quantity !== before.quantity;
  const paid = paidThrough !== undefined && +paidThrough > Number(before?.paid_through ?? 0);
  const license = (replanned || paid) && (await lockLiving(ctx, id));
  if (!license) return;

  const body = { policy_id: policy.id, max_activations: seatsOf(item) };
  if (replanned) await call(updateLicense, ctx, { params: { id }, body });
  // A license without an expiry is waiting for its first.
  if (paid && (!license.expires_at || license.expires_at < paidThrough))
    await moveExpiry(ctx, license, paidThrough);
}

/** Reaches every license that the purchase ever made, whatever has become of its price. */
export async function followPaymentOutcome(
  ctx: Context,
  purchase: Purchase,
  read_at: Date,
): Promise<void> {
  const where = { purchase: purchase.id };
  const held = purchase.outcome === 'in_doubt';
  for (const sale of await ctx.db.stripeSale.findMany({ where })) {
    const changed = isTakenBack(purchase) || held !== sale.held;
    const license = changed && sale.license_id && (await lockLiving(ctx, sale.license_id));
    if (!license) continue;
    if (isTakenBack(purchase)) await revoke(ctx, license, purchase.outcome);
    else await (held ? suspend : liftSuspension)(ctx, license, 'stripe');
  }
  await ctx.db.stripeSale.updateMany({ where, data: { held, read_at } });
}
