import { randomUUID, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, RequestListener } from 'node:http';
import type { SignedRefusal } from '../core';
import { parseUntrusted, TEXT, type Json } from '../file/fields';
import { keyDigest, utf8 } from '../keys';
import type { LeaseService } from './lease-service';
import { ROUTES, SHORT_TEXT, type LeaseRequest } from './lease-request';
import { Refusal } from './refusal';

const MAX_BODY_KIBIBYTES = 16;

const HEADERS = {
  'content-type': 'application/json',
  'cache-control': 'no-store',
  'access-control-allow-origin': '*',
  'access-control-allow-headers': 'authorization, content-type, idempotency-key',
  'access-control-expose-headers': 'x-request-id',
};

const UNAVAILABLE = new Refusal({
  code: 'UNAVAILABLE',
  message: 'The relay cannot keep its leases. Its log says why.',
});

interface Reply {
  status: number;
  body?: object;
}

async function readBody(request: IncomingMessage): Promise<Json> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request.iterator({ destroyOnReturn: false })) {
    size += chunk.length;
    if (size > MAX_BODY_KIBIBYTES * 1024) {
      const message = `The request is larger than ${MAX_BODY_KIBIBYTES} KiB.`;
      throw new Refusal({ code: 'PAYLOAD_TOO_LARGE', message });
    }
    chunks.push(chunk);
  }
  const body = parseUntrusted(Buffer.concat(chunks));
  if (body) return body;
  throw new Refusal({ code: 'INVALID_REQUEST', message: 'The request is not a JSON object.' });
}

async function authenticate({ license }: LeaseService, authorization = ''): Promise<void> {
  const [, key = ''] = /^License (.*)/i.exec(authorization) ?? [];
  if (timingSafeEqual(utf8(await keyDigest(key)), utf8(license.claims.key_digest))) return;
  throw new Refusal({
    code: 'LICENSE_NOT_FOUND',
    message: 'This relay does not serve this license key.',
  });
}

async function signedReply(service: LeaseService, request: LeaseRequest): Promise<Reply> {
  const { license } = service;
  try {
    const data = await service.answer(request);
    return { status: 200, body: { data, signature: license.sign(JSON.stringify(data)) } };
  } catch (refusal) {
    if (!(refusal instanceof Refusal)) throw refusal;
    const { fingerprint, nonce, product } = request.body;
    const error: SignedRefusal = {
      ...refusal.body,
      operation: request.operation,
      key_digest: license.claims.key_digest,
      issued_at: new Date(license.now()).toISOString(),
      fingerprint: TEXT.read(fingerprint),
      nonce: SHORT_TEXT.read(nonce),
      product: SHORT_TEXT.read(product),
    };
    return {
      status: refusal.status,
      body: { error, signature: license.sign(JSON.stringify(error)) },
    };
  }
}

async function health({ license, table }: LeaseService): Promise<Reply> {
  const { valid, code } = await license.verdict();
  const seats = { seats: license.claims.seats, seats_in_use: table.seatsInUse(license.now()) };
  return { status: valid ? 200 : 503, body: { data: { status: valid ? 'ok' : code, ...seats } } };
}

async function route(service: LeaseService, request: IncomingMessage): Promise<Reply> {
  const { method, url = '', headers } = request;
  const [path = ''] = url.split('?');
  if (method === 'OPTIONS') return { status: 204 };
  if (method === 'GET' && path === '/health') return health(service);
  if (method !== 'POST' || !Object.hasOwn(ROUTES, path)) {
    const message = 'This is a relay. It serves floating seats, and nothing else.';
    throw new Refusal({ code: 'NOT_FOUND', message });
  }
  await authenticate(service, headers.authorization);
  return signedReply(service, {
    operation: ROUTES[path as keyof typeof ROUTES],
    body: await readBody(request),
    idempotencyKey: TEXT.read(headers['idempotency-key']),
  });
}

export function createHandler(
  service: LeaseService,
  warn: (problem: unknown) => void,
): RequestListener {
  return async (request, response) => {
    const { status, body } = await route(service, request).catch((error: unknown): Reply => {
      // A client that hangs up in mid-request is no fault of the relay's.
      if (!(error instanceof Refusal) && request.complete) warn(error);
      const refusal = error instanceof Refusal ? error : UNAVAILABLE;
      return { status: refusal.status, body: { error: refusal.body } };
    });
    const meta = { request_id: randomUUID(), timestamp: new Date() };
    if (!request.complete) response.setHeader('connection', 'close');
    response.writeHead(status, { ...HEADERS, 'x-request-id': meta.request_id });
    response.end(body && JSON.stringify({ ...body, meta }));
  };
}
