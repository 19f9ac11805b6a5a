import { isoOf } from '@/lib/platform/iso-time';
import { ApiError, type ErrorBody } from './errors';
import { LIMITS } from './limits';

export const API_BASE = '/api/v1';
export const COMPAT_BASE = '/compat';
/** Package registries, update feeds and the OCI registry, whose clients fix its place. */
export const DELIVERY_PATH = /^\/(registry|updates|v2)\//;

export type Method = 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';

/** A request as either adapter hands it over. */
export interface ApiRequest {
  method: string;
  path: string;
  /** The query string, without its question mark. */
  search: string;
  address: string | undefined;
  /** `name` is in lower case. */
  header(name: string): string | undefined;
  /** Resolves to `undefined` as soon as the body is found to be larger than `maxBytes`. */
  readBody(maxBytes: number): Promise<Uint8Array | undefined>;
  /** The body as it arrives, for one that is too large to hold. */
  streamBody(): AsyncIterable<Uint8Array> | Iterable<Uint8Array>;
}

/** One request on its way through an operation. */
export interface Exchange {
  request: ApiRequest;
  requestId: string;
  params: Record<string, string>;
  /** Sent with the reply, whether that is an answer or an error. */
  headers: Record<string, string>;
}

export interface Reply {
  status: number;
  headers?: Record<string, string>;
  body?: string;
  /** In place of `body`: sent piece by piece, as fast as the client takes it. */
  stream?: AsyncIterable<string | Uint8Array>;
  /** The error's code, for the log and the metrics. */
  code?: string;
}

export const JSON_TYPE = { 'Content-Type': 'application/json' };

export function metaOf({ requestId }: Exchange): { request_id: string; timestamp: string } {
  return { request_id: requestId, timestamp: isoOf(Date.now()) };
}

export function envelope(
  exchange: Exchange,
  status: number,
  content: { data: unknown; page_info?: unknown } | { error: ErrorBody; data?: unknown },
): Reply {
  return {
    status,
    headers: JSON_TYPE,
    body: JSON.stringify({ ...content, meta: metaOf(exchange) }),
  };
}

/** Gives an error's reply, however it is worded, its code and its wait. */
export function asErrorReply({ code, retryAfter }: ApiError, reply: Reply): Reply {
  const wait = retryAfter && { 'Retry-After': String(retryAfter) };
  return { ...reply, code, headers: { ...reply.headers, ...wait } };
}

/** What follows `scheme` in the Authorization header. */
export function credentialOf(
  request: ApiRequest,
  scheme: 'bearer' | 'license',
): string | undefined {
  const header = request.header('authorization') ?? '';
  const given = header.slice(0, scheme.length + 1).toLowerCase();
  return (given === `${scheme} ` && asSent(header.slice(given.length)).trim()) || undefined;
}

/** A header is read as Latin-1, but a key that was pasted with curly quotes is mostly sent as UTF-8. */
function asSent(text: string): string {
  if (!/[\x80-\xFF]/.test(text)) return text;
  const decoded = Buffer.from(text, 'latin1').toString();
  return decoded.includes('\uFFFD') ? text : decoded;
}

/** An empty parameter counts as absent, as it does from a form. */
export function queryOf({ search }: ApiRequest): Record<string, string> {
  return Object.fromEntries([...new URLSearchParams(search)].filter(([, value]) => value !== ''));
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

/** Nothing for a body that is too large. */
export function bodyOf(
  request: ApiRequest,
  maxBytes: number = LIMITS.bodyBytes,
): Promise<Uint8Array | undefined> | undefined {
  return Number(request.header('content-length')) > maxBytes
    ? undefined
    : request.readBody(maxBytes);
}

function tooLarge(maxBytes: number): never {
  throw new ApiError('PAYLOAD_TOO_LARGE', `The body is larger than ${maxBytes / 2 ** 20} MiB.`);
}

export async function readBytes(
  request: ApiRequest,
  maxBytes: number = LIMITS.bodyBytes,
): Promise<Uint8Array> {
  return (await bodyOf(request, maxBytes)) ?? tooLarge(maxBytes);
}

/** What `bodyOf` gave, as JSON, whatever its Content-Type says. No body reads as `{}`. */
export function jsonOf(bytes: Uint8Array | undefined): unknown {
  if (!bytes) tooLarge(LIMITS.bodyBytes);
  try {
    return JSON.parse(utf8.decode(bytes).trim() || '{}');
  } catch {
    throw new ApiError('INVALID_REQUEST', 'The body is not valid JSON in UTF-8.');
  }
}

export async function readJson(request: ApiRequest): Promise<unknown> {
  return jsonOf(await bodyOf(request));
}
