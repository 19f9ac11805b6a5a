import { transaction } from '@/lib/api/transaction';
import { createContext, type Context } from '@/lib/api/context';
import { ApiError } from '@/lib/api/errors';
import { lockLicense } from '@/lib/licensing/model/find-license';
import { ID_PATTERN } from '@/lib/platform/ids';
import { ownedByAddress } from '@/lib/licensing/model/ownership';
import type { Visitor } from './session';

/** A visitor and one license of theirs. The context reads a whole vendor: pass it only `licenseId`. */
export interface Holding {
  visitor: Visitor;
  ctx: Context;
  licenseId: string;
}

function contextOf(visitor: Visitor, licenseId: string): Context {
  const name = visitor.by === 'email' ? visitor.email : undefined;
  return createContext({
    vendorId: visitor.brand.vendorId,
    actor: { type: 'license', id: licenseId, name },
    scopes: ['license:read'],
    address: visitor.address,
  });
}

async function isTheirs({ visitor, ctx, licenseId }: Holding): Promise<boolean> {
  if (visitor.by !== 'email') return visitor.licenseId === licenseId;
  const rows = await ctx.db.$queryRaw<unknown[]>`
    SELECT id FROM ${ownedByAddress(visitor.email)} WHERE vendor_id = ${ctx.vendorId} AND id = ${licenseId}`;
  return rows.length > 0;
}

/** `licenseId` comes from the browser, so it may be anything. */
export async function openLicense(
  visitor: Visitor,
  licenseId: string,
): Promise<Holding | undefined> {
  if (typeof licenseId !== 'string' || !ID_PATTERN.test(licenseId)) return undefined;
  const holding = { visitor, ctx: contextOf(visitor, licenseId), licenseId };
  return (await isTheirs(holding)) ? holding : undefined;
}

export const notTheirs = (): ApiError => new ApiError('NOT_FOUND', 'This license is not yours.');

/** A change that no transfer can overtake: who owns the license is read again under its lock. */
export function changeAsOwner<T>(holding: Holding, work: (ctx: Context) => Promise<T>): Promise<T> {
  return transaction(holding.ctx, async (ctx) => {
    await lockLicense(ctx, holding.licenseId);
    if (!(await isTheirs({ ...holding, ctx }))) throw notTheirs();
    return work(ctx);
  });
}
