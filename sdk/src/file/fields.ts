import { malformed } from './file-error';

export type Json = Record<string, unknown>;

export const MAX_NESTING = 64;

export function isObject(value: unknown): value is Json {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function nestsWithin(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return true;
  return levels > 0 && Object.values(value).every((inner) => nestsWithin(inner, levels - 1));
}

/** The object in a JSON text that anybody may have written, if it holds one of a sane depth. */
export function parseUntrusted(json: string | Uint8Array): Json | undefined {
  try {
    const text = typeof json === 'string' ? json : new TextDecoder().decode(json);
    const value: unknown = JSON.parse(text);
    return isObject(value) && nestsWithin(value, MAX_NESTING) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** What a field must be. `read` gives `undefined` for anything else. */
export interface FieldType<Value> {
  expected: string;
  read(value: unknown): Value | undefined;
}

export const TEXT: FieldType<string> = {
  expected: 'text',
  read: (value) => (typeof value === 'string' ? value : undefined),
};

export const TEXTS: FieldType<string[]> = {
  expected: 'a list of texts',
  read: (value) =>
    Array.isArray(value) && value.every((item) => typeof item === 'string') ? value : undefined,
};

export const FLAG: FieldType<boolean> = {
  expected: 'true or false',
  read: (value) => (typeof value === 'boolean' ? value : undefined),
};

export const OBJECT: FieldType<Json> = {
  expected: 'an object',
  read: (value) => (isObject(value) ? value : undefined),
};

export function wholeNumber(least: number, most: number): FieldType<number> {
  return {
    expected: `a whole number from ${least} to ${most}`,
    read: (value) =>
      Number.isInteger(value) && Number(value) >= least && Number(value) <= most
        ? Number(value)
        : undefined,
  };
}

export function matching(pattern: RegExp, expected: string): FieldType<string> {
  return {
    expected,
    read: (value) => (typeof value === 'string' && pattern.test(value) ? value : undefined),
  };
}

/** Reads an object field by field, and throws a `FileError` that names the first wrong one. */
export class Fields {
  constructor(
    private readonly source: Json,
    private readonly owner = 'this file',
  ) {}

  optional<Value>(name: string, { expected, read }: FieldType<Value>): Value | undefined {
    const given = this.source[name];
    if (given === undefined || given === null) return undefined;
    const value = read(given);
    if (value === undefined) throw malformed(`In ${this.owner}, "${name}" is not ${expected}.`);
    return value;
  }

  required<Value>(name: string, type: FieldType<Value>): Value {
    const value = this.optional(name, type);
    if (value === undefined) throw malformed(`In ${this.owner}, "${name}" is missing.`);
    return value;
  }

  allowOnly(names: readonly string[]): void {
    const unknown = Object.keys(this.source).find((name) => !names.includes(name));
    if (unknown !== undefined)
      throw malformed(`In ${this.owner}, "${unknown}" is not a known field.`);
  }

  within(name: string): Fields {
    return new Fields(this.required(name, OBJECT), this.owner);
  }
}
