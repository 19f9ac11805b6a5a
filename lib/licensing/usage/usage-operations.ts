import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import { invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findLicense, reviseLicense } from '@/lib/licensing/model/find-license';
import { entryShape } from './entry-shape';
import { adjustFeature } from './ledger';
import { findLicenseFeature, licenseFeatureSchema, type HeldFeature } from './license-features';

const usageEntrySchema = z
  .object({
    id: z.string(),
    license_id: z.string(),
    ...entryShape,
    created_at: output.time,
  })
  .meta({ id: 'UsageEntry' });

export const listLicenseUsage = listOperation({
  id: 'listLicenseUsage',
  route: 'GET /licenses/{id}/usage',
  summary: "Read a license's usage ledger",
  scope: 'license:read',
  filters: { feature_code: input.code.optional() },
  item: usageEntrySchema,
  async handle(ctx, { params, query: { feature_code }, page }) {
    const { id: license_id } = await findLicense(ctx, params.id);
    return ctx.db.usageEntry.findMany(page({ license_id, feature_code }));
  },
});

const usageReset = z.strictObject({
  feature_id: input.id.optional(),
  feature_code: input.code.optional(),
  add_credits: input.quantity.min(1).optional().describe('Raises the quota.'),
  max_consumptions: input.quantity.optional(),
  total_consumptions: input.quantity.optional(),
  reset_consumed: z.boolean().optional().describe('Sets the total to 0.'),
});

type UsageReset = z.output<typeof usageReset>;

function newQuota(
  held: HeldFeature,
  { max_consumptions, add_credits }: UsageReset,
): number | undefined {
  if (add_credits === undefined) return max_consumptions;
  const quota = max_consumptions ?? held.max_consumptions ?? null;
  // Credits would turn "unlimited" into a limit, and stop a customer who has just paid.
  if (quota === null)
    throw invalidField('add_credits', 'This feature has no quota to add to. Set one first.');
  if (!Number.isSafeInteger(Number(quota) + add_credits))
    throw invalidField('add_credits', `A quota is at most ${Number.MAX_SAFE_INTEGER}.`);
  return Number(quota) + add_credits;
}

function newTotal({ total_consumptions, reset_consumed }: UsageReset): number | undefined {
  if (reset_consumed && total_consumptions)
    throw invalidField('total_consumptions', 'This disagrees with reset_consumed.');
  return reset_consumed ? 0 : total_consumptions;
}

export const resetLicenseUsage = operation({
  id: 'resetLicenseUsage',
  route: 'POST /licenses/{id}/usage/reset',
  summary: 'Add credits to a feature, or set its quota or its total',
  scope: 'license:write',
  body: usageReset,
  output: licenseFeatureSchema,
  async handle(ctx, { params, body }) {
    if (!body.feature_id === !body.feature_code)
      throw invalidField('feature_id', 'Give either feature_id or feature_code.');
    const license = await findLicense(ctx, params.id);
    const held = await findLicenseFeature(ctx, license, {
      id: body.feature_id,
      code: body.feature_code,
    });
    const [max_consumptions, total_consumptions] = [newQuota(held, body), newTotal(body)];
    if (max_consumptions === undefined && total_consumptions === undefined)
      throw invalidField('add_credits', 'Add credits, or set the quota or the total.');

    const feature = { id: held.feature_id, code: held.feature_code };
    await adjustFeature(ctx, license.id, feature, { max_consumptions, total_consumptions });
    await reviseLicense(ctx, license.id);
    await emitEvent(ctx, 'license.usage_adjusted', license, {
      ...body,
      feature_code: feature.code,
    });
    return findLicenseFeature(ctx, license, { id: feature.id });
  },
});
