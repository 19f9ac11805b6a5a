import { openApiDocument } from '@/lib/app/openapi/document';
import type { Schema } from './topics';

export interface SchemaField {
  name: string;
  schema: Schema;
  required: boolean;
  /** Where a parameter goes: the path, the query or a header. */
  place?: string;
}

const nameOf = ({ $ref }: Schema): string | undefined => $ref?.split('/').at(-1);

function resolve(schema: Schema): Schema {
  const name = nameOf(schema);
  return name ? (openApiDocument().components?.schemas?.[name] as Schema) : schema;
}

export function alternativesOf(schema: Schema): Schema[] {
  return (schema.anyOf ?? schema.oneOf)?.flatMap(alternativesOf) ?? [schema];
}

const itemOf = ({ items }: Schema): Schema | undefined => items as Schema | undefined;

function choicesOf(schema: Schema): string[] | undefined {
  const values = 'const' in schema ? [schema.const] : schema.enum;
  return values?.map((value) => JSON.stringify(value));
}

/** A type as a programmer would write it: `License`, `string[]`, `integer | null`. */
export function typeName(schema: Schema): string {
  const names = alternativesOf(schema).flatMap((one) => {
    const item = itemOf(one);
    if (item) return typeName(item).replace(/^.* \| .*$/, '($&)') + '[]';
    return nameOf(one) ?? choicesOf(one) ?? one.format ?? one.type ?? 'any';
  });
  return [...new Set(names)].join(' | ');
}

/** The fields of an object, or of the objects in a list. */
export function fieldsOf(schema: Schema): SchemaField[] {
  return alternativesOf(schema).flatMap((one) => {
    const { properties = {}, required = [] } = resolve(itemOf(one) ?? one);
    return Object.entries(properties).map(([name, field]) => ({
      name,
      schema: field as Schema,
      required: required.includes(name),
    }));
  });
}
