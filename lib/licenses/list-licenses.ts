import { DAY_MS } from '@licet/sdk/core';
import { z } from 'zod';
import type { Context } from '@/lib/api/context';
import * as input from '@/lib/api/input';
import { containing, listOperation, searchText } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import type { Prisma } from '@/lib/platform/generated/client';
import { WITH_RELATIONS } from './find-license';
import { hashLicenseKey } from './license-key';
import { licenseSchema } from './license-schema';
import { RENEWAL_GRACE_DAYS, RENEWING } from './payment';
import { presentLicenses, readLicense } from './present-licenses';
import { LICENSE_STATUSES, type LicenseStatus } from './standing';

type Where = Prisma.LicenseWhereInput;

/** `statusOf`, as a filter. */
async function withStatus(ctx: Context, status: LicenseStatus): Promise<Where> {
  if (status === 'revoked') return { revoked_at: { not: null } };
  if (status === 'suspended') return { revoked_at: null, suspended_at: { not: null } };

  const now = new Date();
  const unheld = { revoked_at: null, suspended_at: null };
  if (status === 'active')
    return { ...unheld, OR: [{ expires_at: null }, { expires_at: { gt: now } }] };

  const periods = await ctx.db.policy.groupBy({
    by: ['grace_period_days', 'degraded_period_days'],
  });
  const OR = periods.map((policy) => {
    const days = policy.grace_period_days + policy.degraded_period_days;
    const lasting: Where = {
      expires_at: { gt: new Date(+now - (days || RENEWAL_GRACE_DAYS) * DAY_MS) },
      ...(days === 0 && { subscription: { is: RENEWING } }),
    };
    return { policy, ...(status === 'expired' ? { NOT: lasting } : lasting) };
  });
  return { ...unheld, expires_at: { lte: now }, OR };
}

async function matching(ctx: Context, q: string): Promise<Where> {
  const key = await ctx.db.licenseKey.findUnique({ where: { key_hash: await hashLicenseKey(q) } });
  return {
    OR: [
      { id: key?.license_id ?? q },
      { license_key_last4: { in: [q, q.toUpperCase(), q.toLowerCase()] } },
      { customer_name: containing(q) },
      { customer_email: containing(q) },
      { customer: { OR: [{ name: containing(q) }, { email: containing(q) }] } },
    ],
  };
}

export const listLicenses = listOperation({
  id: 'listLicenses',
  route: 'GET /licenses',
  summary: 'List and search licenses',
  scope: 'license:read',
  filters: {
    q: searchText.describe("A key, its last four, or part of a customer's name or email address."),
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
  async handle(ctx, { query, page }) {
    const { q, status, product_id, policy_id, customer_id, order_id, subscription_id } = query;
    const AND = [
      { product_id, policy_id, customer_id, order_id, subscription_id },
      { expires_at: { lt: query.expires_before, gt: query.expires_after } },
      status ? await withStatus(ctx, status) : {},
      q ? await matching(ctx, q) : {},
    ];
    const licenses = await ctx.db.license.findMany({ ...page({ AND }), include: WITH_RELATIONS });
    return presentLicenses(ctx, licenses);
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
