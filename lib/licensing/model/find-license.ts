import type { Context, SqlContext } from '@/lib/api/context';
import { conflict, found } from '@/lib/api/errors';
import { advisoryLock } from '@/lib/platform/advisory-lock';
import type { Prisma } from '@/lib/platform/generated/client';

export const WITH_RELATIONS = {
  policy: true,
  product: true,
  customer: true,
  order: true,
  subscription: true,
} as const;

export type FullLicense = Prisma.LicenseGetPayload<{ include: typeof WITH_RELATIONS }>;

/** Whoever holds a license's lock shares this one of its vendor's. */
const seatRulesOf = (ctx: SqlContext): string => `seat rules of ${ctx.vendorId}`;

/**
 * For an edit of a policy that rewrites seats. Waits for the changes that have read the old rules,
 * and keeps the next ones from reading any until this one has committed.
 */
export async function lockSeatRules(ctx: Context): Promise<void> {
  await advisoryLock(ctx.db, seatRulesOf(ctx));
}

/** For a change that gives seats without locking their licenses, before it reads their policies. */
export async function shareSeatRules(ctx: Context): Promise<void> {
  await ctx.db
    .$executeRaw`SELECT pg_advisory_xact_lock_shared(hashtextextended(${seatRulesOf(ctx)}, 0))`;
}

/**
 * Everything that changes a license, its seats or its usage holds this lock until it commits, and
 * reads only after taking it. That is what makes every limit exact.
 */
export async function lockLicense(ctx: Context, id: string): Promise<void> {
  await ctx.db.$executeRaw`
    SELECT FROM pg_advisory_xact_lock_shared(hashtextextended(${seatRulesOf(ctx)}, 0)), licenses
    WHERE vendor_id = ${ctx.vendorId} AND id = ${id} FOR NO KEY UPDATE OF licenses`;
}

/** Locks those of the licenses that nobody else holds, and names them. */
export async function lockFreeLicenses(ctx: SqlContext, ids: string[]): Promise<Set<string>> {
  const locked = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM pg_advisory_xact_lock_shared(hashtextextended(${seatRulesOf(ctx)}, 0)), licenses
    WHERE vendor_id = ${ctx.vendorId} AND id = ANY (${ids}) FOR NO KEY UPDATE OF licenses SKIP LOCKED`;
  return new Set(locked.map(({ id }) => id));
}

/** Inside a change, the license is locked first. */
export async function findLicense(ctx: Context, id: string): Promise<FullLicense> {
  if (ctx.inTransaction) await lockLicense(ctx, id);
  return found(
    await ctx.db.license.findUnique({ where: { id }, include: WITH_RELATIONS }),
    'license',
  );
}

export async function findUnrevokedLicense(ctx: Context, id: string): Promise<FullLicense> {
  const license = await findLicense(ctx, id);
  if (license.revoked_at) throw conflict('This license has been revoked, and that is final.');
  return license;
}

/** Whether the license was claimed by a wallet, under a grant that still stands. */
export async function followsToken(
  ctx: Context,
  { wallet_policy_id }: FullLicense,
): Promise<boolean> {
  if (wallet_policy_id === null) return false;
  return (await ctx.db.walletGrant.count({ where: { policy_id: wallet_policy_id } })) > 0;
}

/** Changes what a license grants, which raises its entitlement version. */
export async function reviseLicense(
  ctx: Context,
  id: string,
  data: Prisma.LicenseUncheckedUpdateManyInput = {},
): Promise<void> {
  await ctx.db.license.updateMany({ where: { id }, data: { revision: { increment: 1 }, ...data } });
}
