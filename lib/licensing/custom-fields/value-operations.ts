import type { Context } from '@/lib/api/context';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import {
  findCustomer,
  READS_CUSTOMERS,
  WRITES_CUSTOMERS,
} from '@/lib/licensing/customers/customers';
import { findLicense } from '@/lib/licensing/model/find-license';
import { getValue, listValues, putValue, valueFields, valueSchema, type Holder } from './values';

async function license(ctx: Context, id: string): Promise<Holder> {
  return { type: 'license', id, product_id: (await findLicense(ctx, id)).product_id };
}

async function customer(ctx: Context, id: string): Promise<Holder> {
  return { type: 'customer', id: (await findCustomer(ctx, id)).id };
}

const LISTED = { item: valueSchema, cursorField: 'definition_id' } as const;
const PUT = { body: valueFields, output: valueSchema.optional(), statuses: [200, 204] };

export const listLicenseCustomFieldValues = listOperation({
  id: 'listLicenseCustomFieldValues',
  route: 'GET /licenses/{id}/custom-fields',
  summary: "List a license's custom field values",
  scope: 'license:read',
  ...LISTED,
  handle: async (ctx, { params, query }) => listValues(ctx, await license(ctx, params.id), query),
});

export const getLicenseCustomFieldValue = operation({
  id: 'getLicenseCustomFieldValue',
  route: 'GET /licenses/{id}/custom-fields/{field_id}',
  summary: 'Get one custom field value of a license',
  scope: 'license:read',
  output: valueSchema,
  handle: async (ctx, { params }) => getValue(ctx, await license(ctx, params.id), params.field_id),
});

export const upsertLicenseCustomFieldValue = operation({
  id: 'upsertLicenseCustomFieldValue',
  route: 'PUT /licenses/{id}/custom-fields/{field_id}',
  summary: 'Set or clear a custom field of a license',
  scope: 'license:write',
  ...PUT,
  handle: async (ctx, { params, body }) =>
    putValue(ctx, await license(ctx, params.id), params.field_id, body),
});

export const listCustomerCustomFieldValues = listOperation({
  id: 'listCustomerCustomFieldValues',
  route: 'GET /customers/{id}/custom-fields',
  summary: "List a customer's custom field values",
  ...READS_CUSTOMERS,
  ...LISTED,
  handle: async (ctx, { params, query }) => listValues(ctx, await customer(ctx, params.id), query),
});

export const getCustomerCustomFieldValue = operation({
  id: 'getCustomerCustomFieldValue',
  route: 'GET /customers/{id}/custom-fields/{field_id}',
  summary: 'Get one custom field value of a customer',
  ...READS_CUSTOMERS,
  output: valueSchema,
  handle: async (ctx, { params }) => getValue(ctx, await customer(ctx, params.id), params.field_id),
});

export const upsertCustomerCustomFieldValue = operation({
  id: 'upsertCustomerCustomFieldValue',
  route: 'PUT /customers/{id}/custom-fields/{field_id}',
  summary: 'Set or clear a custom field of a customer',
  ...WRITES_CUSTOMERS,
  ...PUT,
  handle: async (ctx, { params, body }) =>
    putValue(ctx, await customer(ctx, params.id), params.field_id, body),
});
