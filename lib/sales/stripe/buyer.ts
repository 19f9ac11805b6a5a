import type { Context } from '@/lib/api/context';
import { ownedByCustomer } from '@/lib/licensing/model/ownership';
import type { Prisma, StripeSale } from '@/lib/platform/generated/client';
import { hashToken } from '@/lib/platform/tokens';

/** How long after its start a Checkout shows its keys. Stripe keeps one open for 24 hours. */
export const SHOWN_FOR_HOURS = 48;

/**
 * Whether a Checkout Session belongs to the browser with this token. The first to ask gets it: the
 * store asks before the session's id is known to anyone, and the buyer of a Payment Link on arrival.
 */
export async function claimSession(ctx: Context, session: string, token: string): Promise<boolean> {
  const claim = {
    vendor_id: ctx.vendorId,
    session_hash: hashToken(session),
    token_hash: hashToken(token),
  };
  await ctx.db.stripeBuyer.createMany({ data: claim, skipDuplicates: true });
  return (await ctx.db.stripeBuyer.count({ where: claim })) > 0;
}

/** Matches a sale's license for as long as the customer who bought it owns it. */
export function stillTheBuyers({ license_id, customer_id }: StripeSale): Prisma.LicenseWhereInput {
  return { AND: [{ id: license_id ?? { in: [] } }, ownedByCustomer(customer_id)] };
}
