import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { findFeature } from '@/lib/licensing/catalog/features';
import { findLicense, reviseLicense } from '@/lib/licensing/model/find-license';
import type { License, Prisma } from '@/lib/platform/generated/client';
import { adjustFeature } from './ledger';

export const licenseFeatureSchema = z
  .object({
    license_id: z.string(),
    feature_id: z.string(),
    feature_code: z.string(),
    feature_name: z.string(),
    enabled: z.boolean(),
    advanced: z.boolean(),
    in_policy: z.boolean().describe('Whether the policy grants it.'),
    overridden: z.boolean().describe('Whether the license has settings of its own for it.'),
    max_consumptions: output.maybeInteger,
    total_consumptions: output.integer,
    remaining: output.maybeInteger,
    expires_at: output.maybeTime,
    metadata: output.metadata,
  })
  .meta({ id: 'LicenseFeature' });

export type HeldFeature = z.input<typeof licenseFeatureSchema>;

/** The features that the policy grants or the license overrides. */
export async function readLicenseFeatures(
  ctx: Context,
  { id: license_id, policy_id, product_id }: License,
  args: Pick<Prisma.FeatureFindManyArgs, 'where' | 'orderBy' | 'take'>,
): Promise<HeldFeature[]> {
  const assigned = { license_id, enabled: { not: null } };
  const OR = [{ policies: { some: { policy_id } } }, { licenses: { some: assigned } }];
  const features = await ctx.db.feature.findMany({
    ...args,
    where: { ...args.where, product_id, OR },
    include: { policies: { where: { policy_id } }, licenses: { where: { license_id } } },
  });
  return features.map(({ policies, licenses: [own], ...feature }) => {
    const { max_consumptions = null, total_consumptions = 0n, expires_at } = own ?? {};
    return {
      license_id,
      feature_id: feature.id,
      feature_code: feature.code,
      feature_name: feature.name,
      enabled: own?.enabled ?? true,
      advanced: feature.advanced,
      in_policy: policies.length > 0,
      overridden: (own?.enabled ?? max_consumptions) !== null,
      max_consumptions,
      total_consumptions,
      remaining:
        max_consumptions === null
          ? null
          : Math.max(0, Number(max_consumptions - total_consumptions)),
      expires_at,
      metadata: own?.metadata ?? {},
    };
  });
}

export async function findLicenseFeature(
  ctx: Context,
  license: License,
  where: { id?: string; code?: string },
): Promise<HeldFeature> {
  return found((await readLicenseFeatures(ctx, license, { where }))[0], 'feature on this license');
}

export const listLicenseFeatures = listOperation({
  id: 'listLicenseFeatures',
  route: 'GET /licenses/{id}/features',
  summary: "List a license's features, from its policy and its own, with their usage",
  scope: 'license:read',
  item: licenseFeatureSchema,
  cursorField: 'feature_id',
  handle: async (ctx, { params, page }) =>
    readLicenseFeatures(ctx, await findLicense(ctx, params.id), page({})),
});

export const assignLicenseFeature = operation({
  id: 'assignLicenseFeature',
  route: 'POST /licenses/{id}/features',
  summary: 'Grant, turn off or limit a feature for one license. Fields left out stay as they are',
  scope: 'license:write',
  body: z.strictObject({
    feature_id: input.id,
    enabled: z.boolean().optional(),
    max_consumptions: input.quantity.nullish(),
    expires_at: input.endTime.nullish(),
    metadata: input.metadata,
  }),
  output: licenseFeatureSchema,
  async handle(ctx, { params, body }) {
    const { feature_id, ...fields } = body;
    const license = await findLicense(ctx, params.id);
    const feature = await findFeature(ctx, feature_id, 'feature_id');
    if (feature.product_id !== license.product_id)
      throw invalidField('feature_id', 'This feature is for another product.');

    const [held] = await readLicenseFeatures(ctx, license, { where: { id: feature_id } });
    await adjustFeature(ctx, license.id, feature, { enabled: held?.enabled ?? true, ...fields });
    await reviseLicense(ctx, license.id);
    await emitEvent(ctx, 'license.feature_assigned', license, {
      ...body,
      feature_code: feature.code,
    });
    return findLicenseFeature(ctx, license, { id: feature_id });
  },
});

/** What was consumed stays counted, should the feature come back. */
async function removeOverride(ctx: Context, licenseId: string, id: string): Promise<void> {
  const license = await findLicense(ctx, licenseId);
  const { overridden, feature_code: code } = await findLicenseFeature(ctx, license, { id });
  found(overridden || null, "override: the feature comes from the license's policy");
  const cleared = { enabled: null, max_consumptions: null, expires_at: null, metadata: {} };
  await adjustFeature(ctx, license.id, { id, code }, cleared);
  await reviseLicense(ctx, license.id);
  await emitEvent(ctx, 'license.feature_removed', license, { feature_id: id, feature_code: code });
}

export const removeLicenseFeature = operation({
  id: 'removeLicenseFeature',
  route: 'DELETE /licenses/{id}/features/{feature_id}',
  summary: "Remove a license's own settings for a feature, so that it follows the policy",
  scope: 'license:write',
  handle: (ctx, { params }) => removeOverride(ctx, params.id, params.feature_id),
});

const namedFeature = z.strictObject({ feature_id: input.id.optional() });

export const removeLicenseFeatureByField = operation({
  id: 'removeLicenseFeatureByField',
  route: 'DELETE /licenses/{id}/features',
  summary: 'The same as removeLicenseFeature, with feature_id in the query or the body',
  scope: 'license:write',
  query: namedFeature,
  body: namedFeature,
  async handle(ctx, { params, query, body }) {
    const featureId = body.feature_id ?? query.feature_id;
    if (!featureId) throw invalidField('feature_id', 'This is required.');
    await removeOverride(ctx, params.id, featureId);
  },
});
