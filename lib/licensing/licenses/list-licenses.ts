import { DAY_MS } from '@licet/sdk/core';
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { listOperation, searchText, sortBy } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { Prisma } from '@/lib/platform/generated/client';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { findPage, sortedCursor, type SortKey } from '@/lib/api/find-page';
import { licenseNamedBy, licenseSearch } from '@/lib/licensing/model/text-search';
import { WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseSchema } from './license-schema';
import { RENEWAL_GRACE_DAYS, RENEWING_SQL } from '@/lib/licensing/model/payment';
import { presentLicenses, readLicense } from './present-licenses';
import { LICENSE_STATUSES, type LicenseStatus } from '@/lib/licensing/model/status';

const { sql, raw, empty } = Prisma;

/** A license that never expires comes after all others. */
const END = sql`coalesce(l.expires_at, 'infinity')`;

const BY_EXPIRY: SortKey = {
  expression: END,
  read: (value) =>
    value === 'infinity' || (value.includes('T') && input.time.safeParse(value).success)
      ? sql`${value}::text::timestamptz`
      : undefined,
};

/** The hours for which a license outlasts its expiry, as `timelineOf` has it. */
const HOURS_OF_GRACE = sql`24 * coalesce(
  (SELECT nullif(grace_period_days + degraded_period_days, 0) FROM policies WHERE id = l.policy_id),
  (SELECT ${RENEWAL_GRACE_DAYS}::int FROM subscriptions
   WHERE id = l.subscription_id AND ${raw(RENEWING_SQL)}),
  0)`;

/** `statusOf`, as a filter. */
async function withStatus(ctx: Context, status: LicenseStatus): Promise<Prisma.Sql> {
  if (status === 'revoked') return sql`l.revoked_at IS NOT NULL`;
  if (status === 'suspended') return sql`l.revoked_at IS NULL AND l.suspended_at IS NOT NULL`;

  const now = new Date();
  const unheld = sql`l.revoked_at IS NULL AND l.suspended_at IS NULL`;
  if (status === 'active') return sql`${unheld} AND ${END} > ${now}`;

  // Only the licenses that ended since then need a look at their policy.
  const { _max: longest } = await ctx.db.policy.aggregate({
    _max: { grace_period_days: true, degraded_period_days: true },
  });
  const days = (longest.grace_period_days ?? 0) + (longest.degraded_period_days ?? 0);
  const earliest = new Date(+now - Math.max(days, RENEWAL_GRACE_DAYS) * DAY_MS);
  const lasting = sql`${END} > ${earliest}
    AND l.expires_at + make_interval(hours => ${HOURS_OF_GRACE}) > ${now}`;
  return sql`${unheld} AND ${END} <= ${now} AND ${status === 'expired' ? sql`NOT (${lasting})` : lasting}`;
}

export const listLicenses = listOperation({
  id: 'listLicenses',
  route: 'GET /licenses',
  summary: 'List and search licenses',
  scope: 'license:read',
  filters: {
    cursor: sortedCursor,
    sort: sortBy('expires_at'),
    q: searchText.describe(
      "A key, its last four, a request id, a wallet address, or part of a customer's name or email address.",
    ),
    status: z.enum(LICENSE_STATUSES).optional(),
    product_id: input.id.optional(),
    policy_id: input.id.optional(),
    customer_id: input.id.optional(),
    order_id: input.id.optional(),
    subscription_id: input.id.optional(),
    expires_before: input.time.optional(),
    expires_after: input.time.optional(),
  },
  item: licenseSchema,
  async handle(ctx, { query }) {
    const { q, status, expires_before, expires_after } = query;
    const named = q ? await licenseNamedBy(ctx, q) : undefined;
    const where = sql`${reachable(ctx, 'l', query)} ${andEquals('l.id', named)}
      ${andEquals('l.policy_id', query.policy_id)} ${andEquals('l.customer_id', query.customer_id)}
      ${andEquals('l.order_id', query.order_id)}
      ${andEquals('l.subscription_id', query.subscription_id)}
      ${expires_before ? sql`AND ${END} < ${expires_before}` : empty}
      ${expires_after ? sql`AND ${END} > ${expires_after} AND ${END} < 'infinity'` : empty}
      ${status ? sql`AND ${await withStatus(ctx, status)}` : empty}`;
    const search = q && !named ? licenseSearch(ctx, q) : undefined;
    return findPage(
      ctx,
      { ...query, table: 'licenses l', where, search, keys: { expires_at: BY_EXPIRY } },
      async (where) =>
        presentLicenses(ctx, await ctx.db.license.findMany({ where, include: WITH_RELATIONS })),
    );
  },
});

export const getLicense = operation({
  id: 'getLicense',
  route: 'GET /licenses/{id}',
  summary: 'Get a license',
  scope: 'license:read',
  output: licenseSchema,
  handle: (ctx, { params }) => readLicense(ctx, params),
});
