import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { refuseIfDependedOn } from '@/lib/api/dependents';
import { found } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, nameOrCode, searchText, sortBy } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { slugOf } from '@/lib/api/slug';
import { COMPAT_APIS } from './compat-apis';
import { domainList } from '@/lib/licensing/model/domain-lock';
import { formatKeyOf, isKeyedCompatApi } from '@/lib/vendor/signing/format-keys';
import { enforceCap } from '@/lib/api/caps';
import type { Product } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';

const productSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    code: z.string(),
    key_prefix: z.string(),
    domains: z.array(z.string()),
    dialects: z.array(z.string()),
    publishable_key: z
      .string()
      .describe('What clients of the licenseseat dialect send. No secret.'),
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Product' });

const productFields = z.strictObject({
  name: input.name,
  code: input.code.optional().describe('Defaults to a slug of the name.'),
  key_prefix: z
    .string()
    .trim()
    .regex(/^[a-zA-Z0-9]{0,12}$/, 'Use up to 12 letters and digits.')
    .toUpperCase()
    .nullable()
    .transform((prefix) => prefix ?? '')
    .optional()
    .describe('What new license keys start with. May be empty; defaults to the start of the code.'),
  domains: domainList.optional().describe('Locks the licenses that list no domains of their own.'),
  dialects: input
    .setOf(z.enum(COMPAT_APIS))
    .optional()
    .describe("Other systems' protocols that its licenses answer in. None by default."),
  metadata: input.metadata,
});

export async function findProduct(ctx: Context, id: string, field?: string): Promise<Product> {
  return found(await ctx.db.product.findUnique({ where: { id } }), 'product', field);
}

/** For a change that any license of the product may feel: all their entitlement versions rise. */
export async function revisePolicies(ctx: Context, product_id: string): Promise<void> {
  await ctx.db.policy.updateMany({ where: { product_id }, data: { revision: { increment: 1 } } });
}

/** Made at once, so that the vendor can put them into an app before its first request. */
async function makeCompatKeys(ctx: Context, { id, dialects }: Product): Promise<void> {
  for (const compatApi of dialects.filter(isKeyedCompatApi)) await formatKeyOf(ctx, id, compatApi);
}

export const listProducts = listOperation({
  id: 'listProducts',
  route: 'GET /products',
  summary: 'List products',
  scope: 'product:read',
  filters: { sort: sortBy(), q: searchText.describe('Part of a name or code.') },
  item: productSchema,
  handle: (ctx, { query: { q, sort }, page }) =>
    ctx.db.product.findMany(
      page(nameOrCode(q), sort === 'created_at' ? 'oldest first' : 'newest first'),
    ),
});

export const createProduct = operation({
  id: 'createProduct',
  route: 'POST /products',
  summary: 'Create a product',
  scope: 'product:write',
  vendorWide: true,
  body: productFields,
  output: productSchema,
  statuses: [201],
  async handle(ctx, { body }) {
    const code = body.code ?? slugOf(body.name);
    const key_prefix = body.key_prefix ?? code.match(/[a-z0-9]{1,6}/i)?.[0].toUpperCase() ?? '';
    const product = await ctx.db.product.create({
      data: { ...body, id: newId('prod'), vendor_id: ctx.vendorId, code, key_prefix },
    });
    await enforceCap(ctx, 'max_products');
    await emitEvent(ctx, 'product.created', product, { name: product.name, code });
    await makeCompatKeys(ctx, product);
    return product;
  },
});

export const getProduct = operation({
  id: 'getProduct',
  route: 'GET /products/{id}',
  summary: 'Get a product',
  scope: 'product:read',
  output: productSchema,
  handle: (ctx, { params }) => findProduct(ctx, params.id),
});

export const updateProduct = operation({
  id: 'updateProduct',
  route: 'PATCH /products/{id}',
  summary: 'Edit a product',
  scope: 'product:write',
  body: productFields.partial(),
  output: productSchema,
  async warn(ctx, { params, body }) {
    const { id: product_id, code } = await findProduct(ctx, params.id);
    if (!body.code || body.code === code) return undefined;
    if ((await ctx.db.license.count({ where: { product_id }, take: 1 })) === 0) return undefined;
    return `Apps that name this product as ${code} would be refused at their next check.`;
  },
  async handle(ctx, { params, body }) {
    const { id, domains } = await findProduct(ctx, params.id);
    const product = await ctx.db.product.update({ where: { id }, data: body });
    if (product.domains.join() !== domains.join()) await revisePolicies(ctx, id);
    await emitEvent(ctx, 'product.updated', product, body);
    await makeCompatKeys(ctx, product);
    return product;
  },
});

export const deleteProduct = operation({
  id: 'deleteProduct',
  route: 'DELETE /products/{id}',
  summary: 'Delete a product that has no licenses, orders or subscriptions',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const product = await findProduct(ctx, params.id);
    await refuseIfSold(ctx, 'product', { product_id: product.id });
    await ctx.db.product.delete({ where: { id: product.id } });
    await emitEvent(ctx, 'product.deleted', product, { name: product.name, code: product.code });
  },
});

/** Nothing that was sold disappears along with its product or its customer. */
export async function refuseIfSold(
  ctx: Context,
  noun: string,
  where: { product_id: string } | { customer_id: string },
): Promise<void> {
  await refuseIfDependedOn(noun, {
    license: (limit) => ctx.db.license.count({ where, ...limit }),
    order: (limit) => ctx.db.order.count({ where, ...limit }),
    subscription: (limit) => ctx.db.subscription.count({ where, ...limit }),
  });
}
