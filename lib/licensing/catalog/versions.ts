import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import { conflict } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { findProduct } from './products';
import {
  checkFeatures,
  createVersion,
  findVersion,
  lockVersion,
  WITH_FILES,
} from './stored-versions';
import { versionFields, versionSchema } from './version-schema';
import { versionWarning } from './version-warning';

export const listProductVersions = listOperation({
  id: 'listProductVersions',
  route: 'GET /products/{id}/versions',
  summary: "List a product's versions",
  scope: 'product:read',
  item: versionSchema,
  async handle(ctx, { params, page }) {
    const product = await findProduct(ctx, params.id);
    return ctx.db.productVersion.findMany({
      ...page({ product_id: product.id }),
      include: WITH_FILES,
    });
  },
});

export const createProductVersion = operation({
  id: 'createProductVersion',
  route: 'POST /products/{id}/versions',
  summary: 'Record a release, whose date decides which maintenance periods cover it',
  scope: 'product:write',
  body: versionFields.extend({
    status: z.enum(['draft', 'published']).optional().describe('Defaults to published.'),
  }),
  output: versionSchema,
  statuses: [201],
  warn: (ctx, { body }) => versionWarning(ctx, body),
  async handle(ctx, { params, body }) {
    const product = await findProduct(ctx, params.id);
    return createVersion(ctx, product.id, body);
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
  summary: 'Edit a version. Apps are judged by it from their next check',
  scope: 'product:write',
  body: versionFields.partial().extend({ released_at: input.time.optional() }),
  output: versionSchema,
  warn: async (ctx, { params, body }) =>
    versionWarning(ctx, body, await findVersion(ctx, params.id)),
  async handle(ctx, { params, body }) {
    const { id, product_id, ...before } = await lockVersion(ctx, params.id);
    const isRenamed = body.version !== undefined && body.version !== before.version;
    const isFixed = before.files.some((file) => before.status !== 'draft' || file.package);
    if (isRenamed && isFixed)
      throw conflict('Its files carry this number, so it cannot be changed.', 'version');
    await checkFeatures(ctx, product_id, body.feature_ids);
    const version = await ctx.db.productVersion.update({
      where: { id },
      data: body,
      include: WITH_FILES,
    });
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
    const { id, product_id, version, released_at, status, files } = await lockVersion(
      ctx,
      params.id,
    );
    if (status === 'published' && files.length > 0)
      throw conflict('Customers can download this release. Yank it first.');
    await ctx.db.productVersion.delete({ where: { id } });
    await emitEvent(ctx, 'version.deleted', { id, product_id }, { version, released_at });
  },
});
