import type { z } from 'zod';
import { parseInput } from './parse-input';

/** Checks the fields of a form that `schema` names, and leaves the rest to whoever else reads it. */
export function parsePart<T extends z.ZodObject>(schema: T, form: unknown): z.output<T> {
  const part = Object.entries(Object(form)).filter(([name]) => Object.hasOwn(schema.shape, name));
  return parseInput('body', schema, Object.fromEntries(part));
}
