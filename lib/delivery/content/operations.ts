import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import type { Happening } from '@/lib/api/event-types';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import { findProduct } from '@/lib/licensing/catalog/products';
import { newId } from '@/lib/platform/ids';
import { contentFields, contentSchema } from './content-schema';
import {
  byteColumns,
  bytesOf,
  checkContent,
  findContent,
  WITHOUT_BYTES,
  type Content,
} from './stored-content';
import { uploadOperation } from './upload-operation';

async function recorded(
  ctx: Context,
  verb: Happening<'content'>,
  content: Content,
): Promise<Content> {
  const { name, path, mode, feature_id, size } = content;
  await emitEvent(ctx, `content.${verb}`, content, { name, path, mode, feature_id, size });
  return content;
}

export const listContent = listOperation({
  id: 'listContent',
  route: 'GET /products/{id}/content',
  summary: "List a product's protected content",
  scope: 'product:read',
  item: contentSchema,
  async handle(ctx, { params, page }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    return ctx.db.protectedContent.findMany({ ...page({ product_id }), ...WITHOUT_BYTES });
  },
});

export const createContent = uploadOperation({
  id: 'createContent',
  route: 'POST /products/{id}/content',
  summary: 'Attach a file or snippet that only valid licenses receive',
  scope: 'product:write',
  query: contentFields,
  statuses: [201],
  async handle(ctx, { params, query, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    const data = {
      ...query,
      ...(await byteColumns(body)),
      id: newId('cont'),
      vendor_id: ctx.vendorId,
      product_id,
      name: query.name ?? query.path,
    };
    await checkContent(ctx, data);
    const content = await ctx.db.protectedContent.create({ data, ...WITHOUT_BYTES });
    return recorded(ctx, 'created', content);
  },
});

export const getContent = operation({
  id: 'getContent',
  route: 'GET /content/{id}',
  summary: 'Get an item of content, without its bytes',
  scope: 'product:read',
  output: contentSchema,
  handle: (ctx, { params }) => findContent(ctx, params.id),
});

async function revise(ctx: Context, id: string, data: Partial<Content>): Promise<Content> {
  await checkContent(ctx, { ...(await findContent(ctx, id)), ...data });
  const content = await ctx.db.protectedContent.update({ where: { id }, data, ...WITHOUT_BYTES });
  return recorded(ctx, 'updated', content);
}

export const updateContent = operation({
  id: 'updateContent',
  route: 'PATCH /content/{id}',
  summary: "Edit an item's name, path, mode or feature",
  scope: 'product:write',
  body: contentFields.partial(),
  output: contentSchema,
  handle: (ctx, { params, body }) => revise(ctx, params.id, body),
});

export const replaceContentBytes = uploadOperation({
  id: 'replaceContentBytes',
  route: 'PUT /content/{id}/bytes',
  summary: "Replace an item's bytes",
  scope: 'product:write',
  statuses: [200],
  handle: async (ctx, { params, body }) => revise(ctx, params.id, await byteColumns(body)),
});

export const getContentBytes = operation({
  id: 'getContentBytes',
  route: 'GET /content/{id}/bytes',
  summary: "Get an item's bytes, which reading products does not reveal",
  scope: 'product:write',
  output: z.object({ path: z.string(), base64: z.string() }),
  async handle(ctx, { params: { id } }) {
    const content = found(await ctx.db.protectedContent.findUnique({ where: { id } }), 'content');
    return { path: content.path, base64: (await bytesOf(content)).toString('base64') };
  },
});

export const deleteContent = operation({
  id: 'deleteContent',
  route: 'DELETE /content/{id}',
  summary: 'Delete an item. Apps keep the copies that they have',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const content = await findContent(ctx, params.id);
    await ctx.db.protectedContent.delete({ where: { id: content.id }, select: { id: true } });
    await recorded(ctx, 'deleted', content);
  },
});
