import { z } from 'zod';
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { found, invalidField } from '@/lib/api/errors';
import * as input from '@/lib/api/input';
import * as output from '@/lib/api/output';
import type { FieldDefinition, FieldResource, FieldValue } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { definitionShape, findDefinition } from './definitions';

export const valueSchema = z
  .object({
    definition_id: z.string(),
    resource_id: z.string(),
    ...definitionShape,
    string_value: z.string().optional(),
    integer_value: z.int().optional(),
    boolean_value: z.boolean().optional(),
    datetime_value: z.iso.datetime().optional(),
    enum_value: z.string().optional(),
    updated_at: output.time,
  })
  .meta({ id: 'FieldValue' });

export const valueFields = z.strictObject({
  clear: z.boolean().optional(),
  string_value: z.string().max(10_000).optional(),
  integer_value: z.int().optional(),
  boolean_value: z.boolean().optional(),
  datetime_value: input.time.transform((date) => date.toISOString()).optional(),
  enum_value: input.name.optional(),
});

type Value = z.input<typeof valueSchema>;

/** The license or customer that values belong to. A license has only its own product's fields. */
export interface Holder {
  type: FieldResource;
  id: string;
  product_id?: string;
}

const heldBy = ({ type, id }: Holder): { license_id: string } | { customer_id: string } =>
  type === 'license' ? { license_id: id } : { customer_id: id };

function present(holder: Holder, definition: FieldDefinition, stored: FieldValue): Value {
  return {
    ...definition,
    definition_id: definition.id,
    resource_id: holder.id,
    [`${definition.value_type}_value`]: stored.value,
    updated_at: stored.updated_at,
  };
}

export async function listValues(
  ctx: Context,
  holder: Holder,
  { limit, cursor }: { limit: number; cursor?: string },
): Promise<Value[]> {
  const values = await ctx.db.fieldValue.findMany({
    where: { ...heldBy(holder), definition_id: { lt: cursor } },
    include: { definition: true },
    orderBy: { definition_id: 'desc' },
    take: limit + 1,
  });
  return values.map((stored) => present(holder, stored.definition, stored));
}

export async function getValue(
  ctx: Context,
  holder: Holder,
  definition_id: string,
): Promise<Value> {
  const where = { ...heldBy(holder), definition_id };
  const stored = found(
    await ctx.db.fieldValue.findFirst({ where, include: { definition: true } }),
    'value',
  );
  return present(holder, stored.definition, stored);
}

/** The value to store, or `undefined` to clear the field. */
function valueFor(
  { value_type, is_required, enum_options }: FieldDefinition,
  { clear, ...values }: z.output<typeof valueFields>,
): string | number | boolean | undefined {
  const field = `${value_type}_value` as const;
  const stray = Object.keys(values).find((name) => clear || name !== field);
  if (stray)
    throw invalidField(
      stray,
      clear ? 'Send a value or clear, not both.' : `This field takes ${field}.`,
    );
  if (clear && is_required) throw invalidField('clear', 'A required field cannot be cleared.');
  if (!clear && values[field] === undefined) throw invalidField(field, 'This is required.');
  if (values.enum_value !== undefined && !enum_options.includes(values.enum_value))
    throw invalidField(field, `Use one of: ${enum_options.join(', ')}.`);
  return values[field];
}

export async function putValue(
  ctx: Context,
  holder: Holder,
  id: string,
  fields: z.output<typeof valueFields>,
): Promise<Value | undefined> {
  const { type, product_id } = holder;
  const definition = await findDefinition(ctx, { id, resource_type: type, product_id });
  const value = valueFor(definition, fields);
  const place = { ...heldBy(holder), definition_id: id };
  await ctx.db.fieldValue.deleteMany({ where: place });
  await emitEvent(ctx, `${type}.custom_field_changed`, holder, { code: definition.code, value });
  if (value === undefined) return undefined;
  const data = { ...place, id: newId('val'), vendor_id: ctx.vendorId, value };
  return present(holder, definition, await ctx.db.fieldValue.create({ data }));
}
