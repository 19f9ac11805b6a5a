import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import type { ProductVersion } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { findProduct } from './products';
import { versionWarning } from './version-warning';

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

const versionFields = z.strictObject({
  version: input.code,
  released_at: input.time.optional().describe('Defaults to now.'),
  metadata: input.metadata,
});

async function findVersion(ctx: Context, id: string): Promise<ProductVersion> {
  return found(await ctx.db.productVersion.findUnique({ where: { id } }), 'version');
}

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
  body: versionFields,
  output: versionSchema,
  statuses: [201],
  warn: (ctx, { body }) => versionWarning(ctx, body),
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

export const getProductVersion = operation({
  id: 'getProductVersion',
  route: 'GET /versions/{id}',
  summary: 'Get a version',
  scope: 'product:read',
  output: versionSchema,
  handle: (ctx, { params }) => findVersion(ctx, params.id),
});

export const updateProductVersion = operation({
  id: 'updateProductVersion',
  route: 'PATCH /versions/{id}',
  summary: "Correct a version's number or date. Apps are judged by it from their next check",
  scope: 'product:write',
  body: versionFields.partial().extend({ released_at: input.time.optional() }),
  output: versionSchema,
  warn: async (ctx, { params, body }) =>
    versionWarning(ctx, body, await findVersion(ctx, params.id)),
  async handle(ctx, { params, body }) {
    const { id } = await findVersion(ctx, params.id);
    const version = await ctx.db.productVersion.update({ where: { id }, data: body });
    await emitEvent(ctx, 'version.updated', version, { version: version.version, ...body });
    return version;
  },
});

export const deleteProductVersion = operation({
  id: 'deleteProductVersion',
  route: 'DELETE /versions/{id}',
  summary: 'Delete a version. It then counts as the nearest listed one below it',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const { id, product_id, version, released_at } = await findVersion(ctx, params.id);
    await ctx.db.productVersion.delete({ where: { id } });
    await emitEvent(ctx, 'version.deleted', { id, product_id }, { version, released_at });
  },
});
