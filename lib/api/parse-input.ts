import type { z } from 'zod';
import { ApiError, describeFields, type FieldErrors } from './errors';
import { LIMITS } from './limits';

const MOST_FAULTS_NAMED = 20;

function textFault(text: string): string | undefined {
  if (text.includes('\0')) return 'Text cannot hold a NUL character.';
  return text.isWellFormed() ? undefined : 'Text must be well-formed Unicode.';
}

/** What no field may hold, because PostgreSQL or a signature would not give it back unchanged. */
function contentFault(value: unknown, depth: number): string | undefined {
  if (typeof value === 'string') return textFault(value);
  if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER)
    return `Use a number within ±${Number.MAX_SAFE_INTEGER}.`;
  if (typeof value !== 'object' || value === null) return undefined;
  if (depth > LIMITS.nesting) return `Use at most ${LIMITS.nesting} levels of nesting.`;
  for (const [key, inner] of Object.entries(value)) {
    const fault =
      key === '__proto__'
        ? 'The key __proto__ is reserved.'
        : (textFault(key) ?? contentFault(inner, depth + 1));
    if (fault) return fault;
  }
  return undefined;
}

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  record: 'an object',
  object: 'an object',
};

/** Words that suit both an API client and a form. */
const plainWords: z.core.$ZodErrorMap = (issue) => {
  if (issue.input === undefined || issue.input === null) return 'This is required.';
  switch (issue.code) {
    case 'invalid_type':
      return `Use ${TYPE_NAMES[issue.expected] ?? issue.expected}.`;
    case 'invalid_value':
      return `Use one of: ${issue.values.join(', ')}.`;
    case 'too_small':
      if (issue.origin !== 'string') return `Use ${issue.minimum} or more.`;
      return issue.minimum === 1 ? 'This is required.' : `Use ${issue.minimum} characters or more.`;
    case 'too_big':
      return `Use at most ${issue.maximum}${issue.origin === 'string' ? ' characters' : ''}.`;
    default:
      return undefined;
  }
};

export type Part = 'body' | 'query';

function refuse(part: Part, faults: [field: string, message: string][]): never {
  const fields: FieldErrors = {};
  for (const [field, message] of faults.slice(0, MOST_FAULTS_NAMED))
    (fields[field] ??= []).push(message);
  const code = part === 'query' ? 'INVALID_QUERY' : 'VALIDATION_ERROR';
  throw new ApiError(code, describeFields(fields), { fields });
}

/** Checks a request's body or query against its schema, and names each field that is wrong. */
export function parseInput<T extends z.ZodObject>(
  part: Part,
  schema: T,
  input: unknown,
): z.output<T> {
  if (typeof input !== 'object' || input === null || Array.isArray(input))
    throw new ApiError('INVALID_REQUEST', 'The body must be a JSON object.');

  for (const [field, value] of Object.entries(input)) {
    if (!Object.hasOwn(schema.shape, field)) {
      const code = part === 'query' ? 'INVALID_QUERY' : 'INVALID_REQUEST';
      throw new ApiError(code, `Unknown field ${JSON.stringify(field.slice(0, 100))}.`);
    }
    const fault = contentFault(value, 1);
    if (fault) refuse(part, [[field, fault]]);
  }

  const { data, error } = schema.safeParse(input, { error: plainWords });
  if (!error) return data;
  return refuse(
    part,
    error.issues.map(({ path, message }) => [String(path[0] ?? part), message]),
  );
}
