// The filters of the license list, which exports and bulk changes take too.
import { DAY_MS } from '@licet/sdk/core';
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import type { TextSearch } from '@/lib/api/find-page';
import * as input from '@/lib/api/input';
import { searchText } from '@/lib/api/list-operation';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { DETAILED_STATUSES, LICENSE_STATUSES } from '@/lib/licensing/model/status';
import {
  EXPIRY_SQL as END,
  withDetailedStatus,
  withStatus,
} from '@/lib/licensing/model/status-sql';
import { licenseNamedBy, licenseSearch } from '@/lib/licensing/model/text-search';
import { Prisma } from '@/lib/platform/generated/client';
import { BulkOutcome } from '@/lib/platform/generated/enums';

const { sql, empty } = Prisma;

const EXPIRY_PRESETS = [
  'next_7_days',
  'next_30_days',
  'next_90_days',
  'last_7_days',
  'last_30_days',
  'last_90_days',
  'never',
] as const;

export type ExpiryPreset = (typeof EXPIRY_PRESETS)[number];

export const licenseFilters = z.strictObject({
  q: searchText.describe(
    "A key, also within other text, its last four or shown name, a request id, a wallet address, the start of a host name, or part of a customer's name or email address or of an order's id.",
  ),
  status: z.enum(LICENSE_STATUSES).optional(),
  detailed_status: z.enum(DETAILED_STATUSES).optional(),
  product_id: input.id.optional(),
  policy_id: input.id.optional(),
  customer_id: input.id.optional(),
  order_id: input.id.optional(),
  subscription_id: input.id.optional(),
  expires_before: input.time.optional(),
  expires_after: input.time.optional(),
  expires: z.enum(EXPIRY_PRESETS).optional().describe('Counted from now.'),
  expires_from: input.time.optional().describe('Inclusive.'),
  expires_to: input.endTime.optional().describe('Inclusive. A date alone lasts to its end.'),
  created_from: input.time.optional().describe('Inclusive.'),
  created_to: input.endTime.optional().describe('Inclusive. A date alone lasts to its end.'),
  bulk_change_id: input.id.optional().describe('The licenses that this bulk change was for.'),
  bulk_outcome: z
    .enum(BulkOutcome)
    .optional()
    .describe('With bulk_change_id: what became of them.'),
});

export type LicenseFilters = z.output<typeof licenseFilters>;

function between(column: Prisma.Sql, from?: Date, to?: Date): Prisma.Sql {
  if (!from && !to) return empty;
  return sql`${from ? sql`AND ${column} >= ${from}` : empty}
    AND ${to ? sql`${column} <= ${to}` : sql`${column} < 'infinity'`}`;
}

function expiring(preset: ExpiryPreset): Prisma.Sql {
  if (preset === 'never') return sql`AND ${END} = 'infinity'`;
  const [way, days] = preset.split('_');
  const now = Date.now();
  const from = way === 'next' ? now : now - Number(days) * DAY_MS;
  return between(END, new Date(from), new Date(from + Number(days) * DAY_MS));
}

function inBulkChange({ bulk_change_id, bulk_outcome }: LicenseFilters): Prisma.Sql {
  if (!bulk_change_id) return empty;
  return sql`AND l.id IN (SELECT license_id FROM bulk_change_items
    WHERE bulk_change_id = ${bulk_change_id} ${andEquals('outcome', bulk_outcome)})`;
}

/** The condition on `licenses l`, and apart from it the text search, which needs its own plan. */
export async function licenseConditions(
  ctx: Context,
  filters: LicenseFilters,
): Promise<{ where: Prisma.Sql; search?: TextSearch }> {
  const { q, status, detailed_status, expires, expires_before, expires_after } = filters;
  const named = q ? await licenseNamedBy(ctx, q) : undefined;
  const where = sql`${reachable(ctx, 'l', filters)} ${andEquals('l.id', named)}
    ${andEquals('l.policy_id', filters.policy_id)} ${andEquals('l.customer_id', filters.customer_id)}
    ${andEquals('l.order_id', filters.order_id)}
    ${andEquals('l.subscription_id', filters.subscription_id)}
    ${expires_before ? sql`AND ${END} < ${expires_before}` : empty}
    ${expires_after ? sql`AND ${END} > ${expires_after} AND ${END} < 'infinity'` : empty}
    ${expires ? expiring(expires) : empty}
    ${between(END, filters.expires_from, filters.expires_to)}
    ${between(sql`l.created_at`, filters.created_from, filters.created_to)}
    ${inBulkChange(filters)}
    ${status ? sql`AND ${await withStatus(ctx, status)}` : empty}
    ${detailed_status ? sql`AND ${await withDetailedStatus(ctx, detailed_status)}` : empty}`;
  return { where, search: q && !named ? licenseSearch(ctx, q) : undefined };
}

/** Selects the id of every license that the list would show on any of its pages. */
export async function matchingLicenses(ctx: Context, filters: LicenseFilters): Promise<Prisma.Sql> {
  const { where, search } = await licenseConditions(ctx, filters);
  return sql`SELECT l.id FROM licenses l WHERE ${where}
    ${search ? sql`AND l.id = ANY(ARRAY(${await search.ids()}))` : empty}`;
}
