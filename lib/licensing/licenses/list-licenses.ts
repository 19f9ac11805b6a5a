import { z } from 'zod';
import * as input from '@/lib/api/input';
import { listOperation, sortBy } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { Prisma } from '@/lib/platform/generated/client';
import { findPage, sortedCursor, type SortKey } from '@/lib/api/find-page';
import { WITH_RELATIONS } from '@/lib/licensing/model/find-license';
import { licenseConditions, licenseFilters, matchingLicenses } from './license-filters';
import { licenseSchema } from './license-schema';
import { presentLicenses, readLicense } from './present-licenses';
import { EXPIRY_SQL as END } from '@/lib/licensing/model/status-sql';

const { sql } = Prisma;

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
    ...licenseFilters.shape,
  },
  item: licenseSchema,
  async handle(ctx, { query }) {
    const { where, search } = await licenseConditions(ctx, query);
    return findPage(
      ctx,
      { ...query, table: 'licenses l', where, search, keys: { expires_at: BY_EXPIRY } },
      async (where) =>
        presentLicenses(ctx, await ctx.db.license.findMany({ where, include: WITH_RELATIONS })),
    );
  },
});

export const countLicenses = operation({
  id: 'countLicenses',
  route: 'GET /license-count',
  summary: "Count the licenses that match the list's filters",
  scope: 'license:read',
  query: licenseFilters,
  output: z.object({ count: z.int() }),
  async handle(ctx, { query }) {
    const [counted] = await ctx.db.$queryRaw<{ count: number }[]>`
      SELECT count(*)::int AS count FROM (${await matchingLicenses(ctx, query)}) matching`;
    return { count: counted?.count ?? 0 };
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
