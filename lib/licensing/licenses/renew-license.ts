import { z } from 'zod';
import { conflict, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { LIMITS } from '@/lib/api/limits';
import { operation } from '@/lib/api/operation';
import { checkLinks } from '@/lib/licensing/commerce/sale';
import { checkDates, daysAfter } from './check-fields';
import { findUnrevokedLicense } from '@/lib/licensing/model/find-license';
import { dayOf } from './expiry-warning';
import { licenseSchema } from './license-schema';
import { moveExpiry } from './move-expiry';
import { readLicense } from './present-licenses';
import { isRenewable } from '@/lib/licensing/model/renewable';

const renewal = z.strictObject({
  expires_at: input.endTime.optional(),
  extend_by_days: input
    .integer(1, LIMITS.days)
    .optional()
    .describe('Counted from the expiry while that lies ahead, else from now.'),
  order_id: input.id.optional(),
  subscription_id: input.id.optional(),
});

function newExpiry(
  stored: Date | null,
  { expires_at, extend_by_days }: z.output<typeof renewal>,
): Date {
  const now = new Date();
  if (extend_by_days && !expires_at)
    return daysAfter(stored && stored > now ? stored : now, extend_by_days);
  if (extend_by_days || !expires_at)
    throw invalidField('expires_at', 'Give either a new expiry or a number of days.');
  if (expires_at <= now) throw invalidField('expires_at', 'Use a time in the future.');
  return expires_at;
}

export const renewLicense = operation({
  id: 'renewLicense',
  route: 'POST /licenses/{id}/renew',
  summary: 'Renew a license that has an expiry, or whose type is meant to have one',
  scope: 'license:write',
  idempotency: 'required',
  sharedIdempotency: true,
  body: renewal,
  output: licenseSchema,
  async warn(ctx, { params, body }) {
    const { expires_at: before } = await findUnrevokedLicense(ctx, params.id);
    const after = newExpiry(before, body);
    if (!before) return `This license never expires. Renewed, it would end on ${dayOf(after)}.`;
    if (after >= before) return undefined;
    return `This would shorten the license, from ${dayOf(before)} to ${dayOf(after)}.`;
  },
  async handle(ctx, { params: { id }, body }) {
    const license = await findUnrevokedLicense(ctx, id);
    const expires_at = newExpiry(license.expires_at, body);
    const type = license.policy.license_type;
    if (!isRenewable(type, license.expires_at))
      throw conflict(`A ${type} license that never expires cannot be renewed.`);
    checkDates({ ...license, expires_at });
    const links = await checkLinks(ctx, license.product_id, body);

    await moveExpiry(ctx, license, expires_at, { ...body, ...links });
    return readLicense(ctx, license);
  },
  replay: readLicense,
});
