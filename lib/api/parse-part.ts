import type { z } from 'zod';
import { parseInput, type Part } from './parse-input';

/** Checks the fields of a form that `schema` names, and leaves the rest to whoever else reads it. */
export function parsePart<T extends z.ZodObject>(
  schema: T,
  form: unknown,
  part: Part = 'body',
): z.output<T> {
  const named = Object.entries(Object(form)).filter(([name]) => Object.hasOwn(schema.shape, name));
  return parseInput(part, schema, Object.fromEntries(named));
}
