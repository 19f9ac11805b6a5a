import type { z } from 'zod';
import type { ApiError } from './errors';
import type { Exchange, Method, Reply } from './http';
import type { Scope } from './scopes';

export type Route = `${Method} /${string}`;

/** What routing and the OpenAPI document know about an operation of any kind. */
export interface Endpoint {
  /** The operationId. */
  id: string;
  kind: 'management' | 'runtime' | 'system';
  summary: string;
  method: Method;
  /** From the root, with parameters in braces: `/api/v1/products/{id}`. */
  path: string;
  scope?: Scope;
  query?: z.ZodObject;
  body?: z.ZodObject;
  /** The schema of `data`, or of one item if `cursor` is set. */
  output?: z.ZodType;
  /** Set on lists: the type of `next_cursor`. */
  cursor?: z.ZodType;
  /** Set where the body is a file instead of JSON. */
  upload?: true;
  /** Set where the answer is a document of this type, or of one of these, instead of an envelope. */
  contentType?: string | string[];
  /** Set on a runtime operation whose answer carries its signature inside. */
  unsigned?: true;
  /** Set on a POST that changes nothing. */
  readOnly?: true;
  /** The statuses of an answer, the usual one first. */
  statuses: number[];
  /** Error statuses beyond those that follow from its kind, method and path. */
  errors?: number[];
  /** Whether the Idempotency-Key header is required or heeded. Otherwise it is ignored. */
  idempotency?: 'required' | 'optional';
  /** What a preflight allows, where clients send headers of their own. */
  requestHeaders?: string;
  /** Words errors as another system's clients expect them, in place of the envelope. */
  wordError?(error: ApiError): Reply;
  serve(exchange: Exchange): Promise<Reply>;
}

export function splitRoute(route: Route, base: string): Pick<Endpoint, 'method' | 'path'> {
  const [method, path] = route.split(' ') as [Method, string];
  return { method, path: base + path };
}
