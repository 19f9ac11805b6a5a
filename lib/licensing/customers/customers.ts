import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation, searchText, sortBy } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { freeSlugOf } from '@/lib/api/slug';
import { refuseIfSold } from '@/lib/licensing/catalog/products';
import { Prisma, type Customer } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { findPage, sortedCursor, type SortKey } from '@/lib/api/find-page';
import { customerSearch } from '@/lib/licensing/model/text-search';

const customerSchema = z
  .object({
    id: z.string(),
    name: z.string(),
    code: z.string(),
    email: output.maybeText,
    metadata: output.metadata,
    ...output.timestamps,
  })
  .meta({ id: 'Customer' });

const customerFields = z.strictObject({
  name: input.name,
  code: input.code.optional().describe('Defaults to a slug of the name.'),
  email: input.clearable(input.email),
  metadata: input.metadata,
});

const ADMIN_TOKENS = { scope: 'admin', vendorWide: true } as const;
export const READS_CUSTOMERS = { ...ADMIN_TOKENS, staffScope: 'license:read' } as const;
export const WRITES_CUSTOMERS = { ...ADMIN_TOKENS, staffScope: 'license:write' } as const;

export async function findCustomer(ctx: Context, id: string, field?: string): Promise<Customer> {
  return found(await ctx.db.customer.findUnique({ where: { id } }), 'customer', field);
}

const BY_NAME: SortKey = {
  expression: Prisma.sql`lower(c.name)`,
  read: (value) => (value.includes('\0') ? undefined : Prisma.sql`${value}`),
};

export const listCustomers = listOperation({
  id: 'listCustomers',
  route: 'GET /customers',
  summary: 'List customers',
  ...READS_CUSTOMERS,
  filters: {
    cursor: sortedCursor,
    sort: sortBy('name'),
    q: searchText.describe('Part of a name, code or email address.'),
  },
  item: customerSchema,
  handle(ctx, { query }) {
    const where = Prisma.sql`c.vendor_id = ${ctx.vendorId}`;
    const search = query.q ? customerSearch(ctx, query.q) : undefined;
    return findPage(
      ctx,
      { ...query, table: 'customers c', where, search, keys: { name: BY_NAME } },
      (where) => ctx.db.customer.findMany({ where }),
    );
  },
});

export const createCustomer = operation({
  id: 'createCustomer',
  route: 'POST /customers',
  summary: 'Create a customer',
  ...WRITES_CUSTOMERS,
  body: customerFields,
  output: customerSchema,
  statuses: [201],
  async handle(ctx, { body }) {
    const code =
      body.code ??
      (await freeSlugOf(body.name, (code) => ctx.db.customer.count({ where: { code } })));
    const customer = await ctx.db.customer.create({
      data: { ...body, id: newId('cus'), vendor_id: ctx.vendorId, code },
    });
    await emitEvent(ctx, 'customer.created', customer, { name: customer.name, code });
    return customer;
  },
});

export const getCustomer = operation({
  id: 'getCustomer',
  route: 'GET /customers/{id}',
  summary: 'Get a customer',
  ...READS_CUSTOMERS,
  output: customerSchema,
  handle: (ctx, { params }) => findCustomer(ctx, params.id),
});

export const updateCustomer = operation({
  id: 'updateCustomer',
  route: 'PATCH /customers/{id}',
  summary: 'Edit a customer',
  ...WRITES_CUSTOMERS,
  body: customerFields.partial(),
  output: customerSchema,
  async handle(ctx, { params, body }) {
    const { id } = await findCustomer(ctx, params.id);
    const customer = await ctx.db.customer.update({ where: { id }, data: body });
    await emitEvent(ctx, 'customer.updated', customer, body);
    return customer;
  },
});

export const deleteCustomer = operation({
  id: 'deleteCustomer',
  route: 'DELETE /customers/{id}',
  summary: 'Delete a customer who has no licenses, orders or subscriptions',
  ...WRITES_CUSTOMERS,
  async handle(ctx, { params }) {
    const customer = await findCustomer(ctx, params.id);
    await refuseIfSold(ctx, 'customer', { customer_id: customer.id });
    await ctx.db.customer.delete({ where: { id: customer.id } });
    await emitEvent(ctx, 'customer.deleted', customer, {
      name: customer.name,
      code: customer.code,
    });
  },
});
