import { z } from 'zod';
import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { isApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { listCustomers } from '@/lib/licensing/customers/customers';
import { listLicenses } from '@/lib/licensing/licenses/list-licenses';
import { hasScope } from '@/lib/api/scopes';
import { deviceStartsWith, referenceHolds } from '@/lib/licensing/model/text-search';
import { ID_PATTERN } from '@/lib/platform/ids';
import { Prisma } from '@/lib/platform/generated/client';
import { reachable } from '@/lib/api/sql-conditions';

const MOST_OF_A_KIND = 5;
const SHORTEST_PART = 4;
/** A part that every order has, such as its prefix, must not have them all sorted. */
const MOST_RANKED = 1000;

const hitSchema = z
  .object({
    kind: z.enum(['license', 'customer', 'device', 'order', 'subscription']),
    id: z.string(),
    license_id: z.string().optional().describe('Of a device.'),
    product_id: z.string().optional().describe('Of an order or a subscription.'),
    name: z.string(),
    detail: z.string(),
    status: z
      .string()
      .optional()
      .describe('Of a license: its status, or not_started, unpaid or degraded.'),
  })
  .meta({ id: 'SearchHit' });

type Hit = z.input<typeof hitSchema>;

const listed = (...parts: (string | undefined)[]): string => parts.filter(Boolean).join(' · ');

async function findLicenses(ctx: Context, q: string): Promise<Hit[]> {
  const { items } = await call(listLicenses, ctx, { query: { q, limit: MOST_OF_A_KIND } });
  return items.map((license) => ({
    kind: 'license',
    id: license.id,
    name: `${license.license_key_prefix}…${license.license_key_last4}`,
    detail: listed(
      license.customer_name ?? license.customer_email,
      license.product_name,
      license.policy_name,
    ),
    status: license.detailed_status,
  }));
}

async function findCustomers(ctx: Context, q: string): Promise<Hit[]> {
  try {
    const { items } = await call(listCustomers, ctx, { query: { q, limit: MOST_OF_A_KIND } });
    return items.map(({ id, name, email = '' }) => ({ kind: 'customer', id, name, detail: email }));
  } catch (error) {
    if (isApiError(error) && error.code === 'TOKEN_SCOPE_DENIED') return [];
    throw error;
  }
}

async function findDevices(ctx: Context, q: string): Promise<Hit[]> {
  if (q.length < SHORTEST_PART) return [];
  const by = (column: 'fingerprint' | 'hostname'): Prisma.Sql => Prisma.sql`(
    SELECT 'device' AS kind, d.id, d.license_id, coalesce(d.hostname, d.pod_name, d.fingerprint) AS name,
      concat_ws(' · ', l.license_key_prefix || '…' || l.license_key_last4, d.fingerprint) AS detail
    FROM devices d JOIN licenses l ON l.id = d.license_id
    WHERE ${deviceStartsWith(column, q)} AND ${reachable(ctx, 'l', {})}
    ORDER BY lower(left(${Prisma.raw(`d.${column}`)}, 32)) COLLATE "C" LIMIT ${MOST_OF_A_KIND})`;
  return ctx.db.$queryRaw`
    ${by('fingerprint')} UNION ${by('hostname')} ORDER BY name, id LIMIT ${MOST_OF_A_KIND}`;
}

async function findSales(ctx: Context, q: string): Promise<Hit[]> {
  if (q.length < SHORTEST_PART || !hasScope(ctx.scopes, 'product:read')) return [];
  const matching = ID_PATTERN.test(q)
    ? Prisma.sql`(s.id = ${q} OR ${referenceHolds(q)})`
    : referenceHolds(q);
  const of = (kind: string): Prisma.Sql => Prisma.sql`(
    SELECT ${kind}::text AS kind, s.id, s.product_id, s.external_id AS name, s.status::text,
      s.external_system || ' · ' || p.name AS detail
    FROM (SELECT * FROM ${Prisma.raw(`${kind}s`)} s
          WHERE ${matching} AND ${reachable(ctx, 's', {})} LIMIT ${MOST_RANKED}) s
    JOIN products p ON p.id = s.product_id
    ORDER BY length(s.external_id), s.id DESC LIMIT ${MOST_OF_A_KIND})`;
  return ctx.db.$queryRaw`${of('order')} UNION ALL ${of('subscription')}`;
}

export const search = operation({
  id: 'search',
  route: 'POST /search',
  summary:
    'Search licenses, customers, devices and sales at once. A POST, so that a key stays out of URLs',
  scope: 'license:read',
  readOnly: true,
  idempotency: undefined,
  body: z.strictObject({
    q: input
      .line(4096)
      .min(1)
      .describe(
        'What the lists of licenses and customers take, the start of a fingerprint or host name, or part of the id of an order or a subscription.',
      ),
  }),
  output: z.object({
    hits: z
      .array(hitSchema)
      .describe(
        `Up to ${MOST_OF_A_KIND} of each kind. Customers only if the caller may list them.`,
      ),
  }),
  async handle(ctx, { body: { q } }) {
    const kinds = [findLicenses, findCustomers, findDevices, findSales];
    return { hits: (await Promise.all(kinds.map((find) => find(ctx, q)))).flat() };
  },
});
