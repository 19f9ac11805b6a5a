import { z } from 'zod';
import { UNCHANGED } from './changes';

type Shape = z.core.JSONSchema.JSONSchema;

/** A field's shape, or each of its shapes if it is a union such as "a number or null". */
function alternatives(shape: Shape): Shape[] {
  return (shape.anyOf ?? shape.oneOf)?.flatMap(alternatives) ?? [shape];
}

function typesOf(shape: Shape): string[] {
  return alternatives(shape).flatMap(({ type }) => type ?? []);
}

/** "2000", "2,000" and "2 000" are one number. "1,5" is none. */
function readNumber(text: string): number | string {
  const isNumber = /^-?(\d+|\d{1,3}([,\s]\d{3})+)(\.\d+)?$/.test(text);
  return isNumber ? Number(text.replace(/[,\s]/g, '')) : text;
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text || '{}');
  } catch {
    return text;
  }
}

function readField(types: string[], texts: string[], editing: boolean): unknown {
  if (types.includes('array')) {
    const items = texts.flatMap((text) => text.split('\n'));
    return items.map((item) => item.trim()).filter(Boolean);
  }
  const text = texts.at(-1)?.trim() ?? '';
  if (types.includes('object')) return readJson(text);
  if (text === '' && !editing) return undefined;
  if (text === '') return types.includes('null') ? null : '';
  if (types.includes('boolean')) return text === 'true';
  return types.includes('integer') || types.includes('number') ? readNumber(text) : text;
}

/**
 * Turns a form's text into the body that `schema` describes. It judges nothing: text that is not of
 * its field's type is passed on as it is, for the schema to refuse in its own words.
 *
 * An empty control leaves its field to the default, or clears it when `editing`; an edit also leaves
 * out the fields that were not changed.
 */
export function readForm(
  schema: z.ZodType,
  data: FormData,
  { editing = false, prefix = '' } = {},
): Record<string, unknown> {
  const { properties = {} } = z.toJSONSchema(schema, { io: 'input', unrepresentable: 'any' });
  const body: Record<string, unknown> = {};
  const skipped = editing ? data.getAll(UNCHANGED) : [];
  for (const [name, shape] of Object.entries(properties)) {
    const texts = data.getAll(prefix + name).filter((value) => typeof value === 'string');
    if (texts.length === 0 || skipped.includes(prefix + name)) continue;
    const value = readField(typeof shape === 'object' ? typesOf(shape) : [], texts, editing);
    if (value !== undefined) body[name] = value;
  }
  return body;
}
