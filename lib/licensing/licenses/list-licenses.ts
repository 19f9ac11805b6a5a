import { z } from 'zod';
import * as input from '@/lib/api/input';
import { listOperation, searchText, sortBy } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { Prisma } from '@/lib/platform/generated/client';
import { andEquals, reachable } from '@/lib/api/sql-conditions';
import { findPage, sortedCursor, type SortKey } from '@/lib/api/find-page';
import { licenseNamedBy, licenseSearch } from '@/lib/licensing/model/text-search';
import { WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseSchema } from './license-schema';
import { presentLicenses, readLicense } from './present-licenses';
import { DETAILED_STATUSES, LICENSE_STATUSES } from '@/lib/licensing/model/status';
import {
  EXPIRY_SQL as END,
  withDetailedStatus,
  withStatus,
} from '@/lib/licensing/model/status-sql';

const { sql, empty } = Prisma;

const BY_EXPIRY: SortKey = {
  expression: END,
  read: (value) =>
    value === 'infinity' || (value.includes('T') && input.time.safeParse(value).success)
      ? sql`${value}::text::timestamptz`
      : undefined,
};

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
    detailed_status: z.enum(DETAILED_STATUSES).optional(),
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
    const { q, status, detailed_status, expires_before, expires_after } = query;
    const named = q ? await licenseNamedBy(ctx, q) : undefined;
    const where = sql`${reachable(ctx, 'l', query)} ${andEquals('l.id', named)}
      ${andEquals('l.policy_id', query.policy_id)} ${andEquals('l.customer_id', query.customer_id)}
      ${andEquals('l.order_id', query.order_id)}
      ${andEquals('l.subscription_id', query.subscription_id)}
      ${expires_before ? sql`AND ${END} < ${expires_before}` : empty}
      ${expires_after ? sql`AND ${END} > ${expires_after} AND ${END} < 'infinity'` : empty}
      ${status ? sql`AND ${await withStatus(ctx, status)}` : empty}
      ${detailed_status ? sql`AND ${await withDetailedStatus(ctx, detailed_status)}` : empty}`;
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
