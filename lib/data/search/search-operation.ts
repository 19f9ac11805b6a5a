import { z } from 'zod';
import { call } from '@/lib/api/call';
import type { Context } from '@/lib/api/context';
import { isApiError } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { operation } from '@/lib/api/operation';
import { listCustomers } from '@/lib/licensing/customers/customers';
import { listLicenses } from '@/lib/licensing/licenses/list-licenses';
import { Prisma } from '@/lib/platform/generated/client';
import { reachable } from '@/lib/api/sql-conditions';

const MOST_OF_A_KIND = 5;
const SHORTEST_FINGERPRINT = 4;

const hitSchema = z
  .object({
    kind: z.enum(['license', 'customer', 'device']),
    id: z.string(),
    license_id: z.string().optional().describe('Of a device.'),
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
  if (q.length < SHORTEST_FINGERPRINT) return [];
  const start = Prisma.sql`lower(left(d.fingerprint, 32)) COLLATE "C"`;
  return ctx.db.$queryRaw`
    SELECT 'device' AS kind, d.id, d.license_id, coalesce(d.hostname, d.pod_name, d.fingerprint) AS name,
      l.license_key_prefix || '…' || l.license_key_last4 || ' · ' || d.fingerprint AS detail
    FROM devices d JOIN licenses l ON l.id = d.license_id
    WHERE ${start} BETWEEN lower(left(${q}, 32)) AND lower(left(${q}, 32)) || chr(1114111)
      AND starts_with(lower(d.fingerprint), lower(${q})) AND ${reachable(ctx, 'l', {})}
    ORDER BY ${start} LIMIT ${MOST_OF_A_KIND}`;
}

export const search = operation({
  id: 'search',
  route: 'POST /search',
  summary:
    'Search licenses, customers and devices at once. A POST, so that a key stays out of URLs',
  scope: 'license:read',
  readOnly: true,
  idempotency: undefined,
  body: z.strictObject({
    q: input
      .line(4096)
      .min(1)
      .describe('What the lists of licenses and customers take, or the start of a fingerprint.'),
  }),
  output: z.object({
    hits: z
      .array(hitSchema)
      .describe(
        `Up to ${MOST_OF_A_KIND} of each kind. Customers only if the caller may list them.`,
      ),
  }),
  async handle(ctx, { body: { q } }) {
    const kinds = [findLicenses, findCustomers, findDevices];
    return { hits: (await Promise.all(kinds.map((find) => find(ctx, q)))).flat() };
  },
});
