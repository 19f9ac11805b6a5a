import { randomId } from '../keys';
import type { Operation } from './operation';

export type Fields = Record<string, unknown>;

export interface CallOptions {
  /** Repeating a call with the same key repeats its answer, not its effect. */
  idempotencyKey?: string;
}

/** An empty value or a dot segment would turn the URL into that of another operation. */
function pathSegment(name: string, value: unknown): string {
  if (typeof value === 'string' && !/^\.{0,2}$/.test(value)) return encodeURIComponent(value);
  throw new TypeError(`${name} is missing or is not an id.`);
}

/** Sorts one object of fields into path, query and body. */
export function buildRequest(
  operation: Operation,
  input: Fields,
  { idempotencyKey = operation.needsIdempotencyKey && randomId() }: CallOptions,
): { target: string; method: string; headers: Record<string, string>; body?: BodyInit } {
  const fields = new Map(Object.entries(input).filter(([, value]) => value !== undefined));
  const take = (name: string): unknown => {
    const value = fields.get(name);
    fields.delete(name);
    return value;
  };

  const path = operation.path.replace(/{(\w+)}/g, (_, name: string) =>
    pathSegment(name, take(name)),
  );
  const query = new URLSearchParams();
  for (const name of operation.hasBody ? (operation.query ?? []) : [...fields.keys()]) {
    const value = take(name) ?? undefined;
    if (value !== undefined)
      query.set(name, value instanceof Date ? value.toJSON() : String(value));
  }
  const type = operation.takesFile ? 'application/octet-stream' : 'application/json';
  const body = operation.takesFile
    ? (take('file') as BodyInit)
    : JSON.stringify(Object.fromEntries(fields));
  return {
    target: `${path}?${query}`.replace(/\?$/, ''),
    method: operation.method,
    headers: {
      ...(operation.hasBody && { 'content-type': type }),
      ...(idempotencyKey && { 'idempotency-key': idempotencyKey }),
    },
    body: operation.hasBody && body,
  };
}
