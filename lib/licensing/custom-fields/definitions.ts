import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { refuseIfDependedOn } from '@/lib/api/dependents';
import { conflict, found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import { listOperation } from '@/lib/api/list-operation';
import { operation } from '@/lib/api/operation';
import * as output from '@/lib/api/output';
import { slugOf } from '@/lib/api/slug';
import { findProduct } from '@/lib/licensing/catalog/products';
import type { FieldDefinition, Prisma } from '@/lib/platform/generated/client';
import { FieldResource, FieldType } from '@/lib/platform/generated/enums';
import { newId } from '@/lib/platform/ids';

export const definitionShape = {
  product_id: z.string(),
  resource_type: z.enum(FieldResource),
  code: z.string(),
  name: z.string(),
  value_type: z.enum(FieldType),
  is_required: z.boolean(),
  enum_options: z.array(z.string()),
  metadata: output.metadata,
};

const definitionSchema = z
  .object({ id: z.string(), ...definitionShape, ...output.timestamps })
  .meta({ id: 'FieldDefinition' });

const editableFields = z.strictObject({
  name: input.name,
  code: input.code.optional().describe('Defaults to a slug of the name.'),
  is_required: z.boolean().optional().describe('A required value cannot be cleared.'),
  enum_options: input.setOf(input.name).optional(),
  metadata: input.metadata,
});

/** Locked, so that a value and a change to its definition cannot pass each other. */
export async function findDefinition(
  ctx: Context,
  where: Prisma.FieldDefinitionWhereInput & { id: string },
): Promise<FieldDefinition> {
  if (ctx.inTransaction)
    await ctx.db.$executeRaw`
      SELECT FROM field_definitions WHERE vendor_id = ${ctx.vendorId} AND id = ${where.id}
      FOR NO KEY UPDATE`;
  return found(await ctx.db.fieldDefinition.findFirst({ where }), 'custom field');
}

function checked(definition: FieldDefinition): FieldDefinition {
  const hasOptions = definition.enum_options.length > 0;
  if (hasOptions !== (definition.value_type === 'enum'))
    throw invalidField(
      'enum_options',
      hasOptions ? 'Only an enum field has options.' : 'Give at least one option.',
    );
  return definition;
}

export const listProductCustomFieldDefinitions = listOperation({
  id: 'listProductCustomFieldDefinitions',
  route: 'GET /products/{id}/custom-fields',
  summary: "List a product's custom fields",
  scope: 'product:read',
  item: definitionSchema,
  handle: async (ctx, { params, page }) =>
    ctx.db.fieldDefinition.findMany(page({ product_id: (await findProduct(ctx, params.id)).id })),
});

export const createProductCustomFieldDefinition = operation({
  id: 'createProductCustomFieldDefinition',
  route: 'POST /products/{id}/custom-fields',
  summary: 'Define a typed field for licenses or customers',
  scope: 'product:write',
  body: editableFields.extend({
    resource_type: z.enum(FieldResource),
    value_type: z.enum(FieldType),
  }),
  output: definitionSchema,
  statuses: [201],
  async handle(ctx, { params, body }) {
    const { id: product_id } = await findProduct(ctx, params.id);
    const code = body.code ?? slugOf(body.name);
    const data = { ...body, id: newId('fld'), vendor_id: ctx.vendorId, product_id, code };
    const definition = checked(await ctx.db.fieldDefinition.create({ data }));
    await emitEvent(ctx, 'custom_field.created', definition, body);
    return definition;
  },
});

export const getProductCustomFieldDefinition = operation({
  id: 'getProductCustomFieldDefinition',
  route: 'GET /products/{id}/custom-fields/{field_id}',
  summary: 'Get a custom field',
  scope: 'product:read',
  output: definitionSchema,
  handle: (ctx, { params }) => findDefinition(ctx, { id: params.field_id, product_id: params.id }),
});

export const updateProductCustomFieldDefinition = operation({
  id: 'updateProductCustomFieldDefinition',
  route: 'PATCH /products/{id}/custom-fields/{field_id}',
  summary: 'Edit a custom field',
  scope: 'product:write',
  body: editableFields.partial(),
  output: definitionSchema,
  async handle(ctx, { params, body }) {
    const before = await findDefinition(ctx, { id: params.field_id, product_id: params.id });
    const { id } = before;
    const definition = checked(await ctx.db.fieldDefinition.update({ where: { id }, data: body }));
    const dropped = before.enum_options.filter(
      (option) => !definition.enum_options.includes(option),
    );
    const inUse = await ctx.db.fieldValue.findFirst({
      where: { definition_id: id, OR: dropped.map((equals) => ({ value: { equals } })) },
    });
    if (inUse) throw conflict(`The option "${inUse.value}" is in use.`, 'enum_options');
    await emitEvent(ctx, 'custom_field.updated', definition, body);
    return definition;
  },
});

export const deleteProductCustomFieldDefinition = operation({
  id: 'deleteProductCustomFieldDefinition',
  route: 'DELETE /products/{id}/custom-fields/{field_id}',
  summary: 'Delete a custom field that has no values',
  scope: 'product:write',
  async handle(ctx, { params }) {
    const definition = await findDefinition(ctx, { id: params.field_id, product_id: params.id });
    const where = { definition_id: definition.id };
    await refuseIfDependedOn('custom field', {
      value: (limit) => ctx.db.fieldValue.count({ where, ...limit }),
    });
    await ctx.db.fieldDefinition.delete({ where: { id: definition.id } });
    await emitEvent(ctx, 'custom_field.deleted', definition, { code: definition.code });
  },
});
