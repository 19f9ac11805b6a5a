import type { z } from 'zod';
import { systemContext } from '@/lib/api/context';
import { LIMITS } from '@/lib/api/limits';
import type { Page } from '@/lib/api/list-operation';
import { WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseSchema } from '@/lib/licensing/licenses/license-schema';
import { presentLicenses } from '@/lib/licensing/licenses/present-licenses';
import { Prisma } from '@/lib/platform/generated/client';
import { ownedByAddress } from '@/lib/licensing/model/ownership';

const PAGE_SIZE = LIMITS.defaultPageSize;

/** An address's licenses with one vendor, newest first. */
export async function listOwnLicenses(
  vendorId: string,
  email: string,
  cursor?: string,
): Promise<Page<z.output<typeof licenseSchema>>> {
  const ctx = systemContext(vendorId);
  const older = cursor ? Prisma.sql`AND id < ${cursor}` : Prisma.empty;
  const rows = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT DISTINCT id FROM ${ownedByAddress(email)} WHERE vendor_id = ${vendorId} ${older}
    ORDER BY id DESC LIMIT ${PAGE_SIZE + 1}`;
  const ids = rows.slice(0, PAGE_SIZE).map(({ id }) => id);
  const licenses = await ctx.db.license.findMany({
    where: { id: { in: ids } },
    include: WITH_RELATIONS,
    orderBy: { id: 'desc' },
  });
  return {
    items: (await presentLicenses(ctx, licenses)).map((license) => licenseSchema.parse(license)),
    next_cursor: (rows.length > PAGE_SIZE && ids.at(-1)) || null,
  };
}
