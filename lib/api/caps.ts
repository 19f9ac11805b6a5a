import { requireLicense } from '@licet/sdk/next';
import type { Context } from './context';
import { conflict } from './errors';
import { ownLicense } from '@/lib/platform/own-license';
import { Prisma } from '@/lib/platform/generated/client';
import { advisoryLock } from '@/lib/platform/advisory-lock';

const { sql } = Prisma;

/** A suspended license keeps its place, so that it can always be reinstated. */
const CAPPED = {
  max_products: { noun: 'products', rows: sql`products WHERE true` },
  max_active_licenses: {
    noun: 'active licenses',
    rows: sql`licenses WHERE revoked_at IS NULL AND (expires_at IS NULL OR expires_at > now())`,
  },
};

export type CapName = keyof typeof CAPPED;

export interface Cap {
  name: CapName;
  noun: string;
  limit: number;
  /** The vendor whose tier sets it. Without one, the deployment's license does, for all together. */
  vendorId?: string;
}

async function deploymentLimit(name: CapName): Promise<number | null> {
  const options = ownLicense();
  const verdict = options && (await requireLicense(options, new Headers()));
  const limit = verdict?.config[name]?.trim() ?? '';
  return /^\d+$/.test(limit) ? Number(limit) : null;
}

/** The deployment's comes first, so that everyone takes their turns in one order. */
async function capsOn({ db, vendorId }: Context, name: CapName): Promise<Cap[]> {
  const vendor = await db.vendor.findUniqueOrThrow({ where: { id: vendorId } });
  const limits = [{ limit: await deploymentLimit(name) }, { limit: vendor[name], vendorId }];
  return limits.flatMap(({ limit, ...holder }) =>
    limit === null ? [] : [{ name, noun: CAPPED[name].noun, limit, ...holder }],
  );
}

/** In SQL, because a token that is confined to some products would count only those. */
async function countUse({ db }: Context, { name, vendorId }: Cap): Promise<number> {
  const ofVendor = vendorId ? sql`AND vendor_id = ${vendorId}` : Prisma.empty;
  const [{ used }] = await db.$queryRaw<[{ used: number }]>`
    SELECT count(*)::int AS used FROM ${CAPPED[name].rows} ${ofVendor}`;
  return used;
}

export async function listCaps(ctx: Context): Promise<(Cap & { used: number })[]> {
  const names = Object.keys(CAPPED) as CapName[];
  const caps = (await Promise.all(names.map((name) => capsOn(ctx, name)))).flat();
  return Promise.all(caps.map(async (cap) => ({ ...cap, used: await countUse(ctx, cap) })));
}

/**
 * Fails a change that has just added more than a cap allows. Its turn lasts until it commits, so the
 * next change counts these rows too. Without a cap, nobody waits.
 */
export async function enforceCap(ctx: Context, name: CapName): Promise<void> {
  for (const cap of await capsOn(ctx, name)) {
    const turn = `${name} of ${cap.vendorId ?? 'the deployment'}`;
    await advisoryLock(ctx.db, turn);
    const used = await countUse(ctx, cap);
    if (used <= cap.limit) continue;
    const source = cap.vendorId ? 'Your tier' : "This server's own license";
    throw conflict(
      `${source} caps ${cap.noun} at ${cap.limit}, and this would make ${used}. Ask the server's operator for more.`,
    );
  }
}
