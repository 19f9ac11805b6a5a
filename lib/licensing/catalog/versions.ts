import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { newId } from '@/lib/platform/ids';
import { findProduct } from './products';

const versionSchema = z
  .object({
    id: z.string(),
    product_id: z.string(),
    version: z.string(),
    released_at: output.time,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Version' });

export const listProductVersions = listOperation({
  id: 'listProductVersions',
  route: 'GET /products/{id}/versions',
  summary: "List a product's versions",
  scope: 'product:read',
  item: versionSchema,
  async handle(ctx, { params, page }) {
    const product = await findProduct(ctx, params.id);
    return ctx.db.productVersion.findMany(page({ product_id: product.id }));
  },
});

export const createProductVersion = operation({
  id: 'createProductVersion',
  route: 'POST /products/{id}/versions',
  summary: 'Record a release, whose date decides which maintenance periods cover it',
  scope: 'product:write',
  body: z.strictObject({
    version: input.code,
    released_at: input.time.optional().describe('Defaults to now.'),
    metadata: input.metadata,
  }),
  output: versionSchema,
  statuses: [201],
  async handle(ctx, { params, body }) {
    const product = await findProduct(ctx, params.id);
    const version = await ctx.db.productVersion.create({
      data: {
        ...body,
        id: newId('ver'),
        vendor_id: ctx.vendorId,
        product_id: product.id,
      },
    });
    await emitEvent(ctx, 'version.created', version, body);
    return version;
  },
});
