import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, found } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { slugOf } from '@/lib/api/slug';
import type { Feature } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { findProduct, revisePolicies } from './products';

const featureSchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    code: z.string(),
    name: z.string(),
    advanced: z.boolean(),
    metadata: output.metadata,
    created_at: output.time,
  })
  .meta({ id: 'Feature' });

const featureFields = z.strictObject({
  name: input.name,
  code: input.code.optional().describe('Defaults to a slug of the name.'),
  advanced: z.boolean().optional().describe('Turned off while a license is degraded.'),
  metadata: input.metadata,
});

export async function findFeature(ctx: Context, id: string, field?: string): Promise<Feature> {
  return found(await ctx.db.feature.findUnique({ where: { id } }), 'feature', field);
}

export const listFeaturesByProduct = listOperation({
  id: 'listFeaturesByProduct',
  route: 'GET /products/{id}/features',
  summary: "List a product's features",
  scope: 'product:read',
  item: featureSchema,
  async handle(ctx, { params, page }) {
    const product = await findProduct(ctx, params.id);
    return ctx.db.feature.findMany(page({ product_id: product.id }));
  },
});

export const createFeature = operation({
  id: 'createFeature',
  route: 'POST /products/{id}/features',
  summary: 'Create a feature',
  scope: 'product:write',
  body: featureFields,
  output: featureSchema,
  statuses: [201],
  async handle(ctx, { params, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    const code = body.code ?? slugOf(body.name);
    const feature = await ctx.db.feature.create({
      data: { ...body, id: newId('feat'), vendor_id: ctx.vendorId, product_id, code },
    });
    await emitEvent(ctx, 'feature.created', feature, { name: feature.name, code });
    return feature;
  },
});

export const getFeature = operation({
  id: 'getFeature',
  route: 'GET /features/{id}',
  summary: 'Get a feature',
  scope: 'product:read',
  output: featureSchema,
  handle: (ctx, { params }) => findFeature(ctx, params.id),
});

export const updateFeature = operation({
  id: 'updateFeature',
  route: 'PATCH /features/{id}',
  summary: 'Edit a feature',
  scope: 'product:write',
  body: featureFields.partial(),
  output: featureSchema,
  async warn(ctx, { params, body }) {
    const { id, code } = await findFeature(ctx, params.id);
    if (!body.code || body.code === code) return undefined;
    const OR = [
      { policies: { some: { policy: { licenses: { some: {} } } } } },
      { licenses: { some: {} } },
    ];
    if ((await ctx.db.feature.count({ where: { id, OR } })) === 0) return undefined;
    return `Apps that ask for ${code} would lose this feature at their next check.`;
  },
  async handle(ctx, { params, body }) {
    const before = await findFeature(ctx, params.id);
    const feature = await ctx.db.feature.update({ where: { id: before.id }, data: body });
    if (feature.code !== before.code || feature.advanced !== before.advanced)
      await revisePolicies(ctx, feature.product_id);
    await emitEvent(ctx, 'feature.updated', feature, body);
    return feature;
  },
});

export const deleteFeature = operation({
  id: 'deleteFeature',
  route: 'DELETE /features/{id}',
  summary: 'Delete a feature, and take it off every policy and license',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const feature = await findFeature(ctx, params.id);
    // Untied, its content would go to every license.
    if (await ctx.db.protectedContent.count({ where: { feature_id: feature.id } }))
      throw conflict('Protected content is tied to this feature. Untie or delete that first.');
    const needing = { product_id: feature.product_id, feature_ids: { has: feature.id } };
    if (await ctx.db.productVersion.count({ where: needing }))
      throw conflict('A release needs this feature. Take it off that release first.');
    await ctx.db.feature.delete({ where: { id: feature.id } });
    await revisePolicies(ctx, feature.product_id);
    await emitEvent(ctx, 'feature.deleted', feature, { name: feature.name, code: feature.code });
  },
});
