import type { IncomingMessage, ServerResponse } from 'node:http';
import { pipeline } from 'node:stream';
import { addressBehind } from '@/lib/platform/address';
import { log } from '@/lib/platform/log';
import { router } from '@/lib/app/router';

/** What lies past the limit is read and dropped, so that the client still gets its answer. */
function readBody(request: IncomingMessage, maxBytes: number): Promise<Uint8Array | undefined> {
  return new Promise((resolve) => {
    const chunks: Buffer[] = [];
    let size = 0;
    request.on('data', (chunk: Buffer) => {
      size += chunk.length;
      if (size > maxBytes) resolve(undefined);
      else chunks.push(chunk);
    });
    request.on('end', () => resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks)));
    request.on('close', () => resolve(undefined));
    if (request.destroyed) resolve(undefined);
  });
}

async function* streamBody(request: IncomingMessage): AsyncIterable<Uint8Array> {
  try {
    yield* request.iterator({ destroyOnReturn: false });
  } finally {
    request.resume();
  }
}

/** A stream that fails cuts the connection, so that half a file cannot pass for a whole one. */
function sendStream(stream: AsyncIterable<string | Uint8Array>, response: ServerResponse): void {
  pipeline(stream, response, (error) => {
    if (error) log().warn({ cause: error.message }, 'a download was cut short');
  });
}

/** Serves the API without passing through Next. False for a request that is not the API's. */
export function handleApiRequest(request: IncomingMessage, response: ServerResponse): boolean {
  const { url = '/', method = 'GET' } = request;
  const queryStart = url.includes('?') ? url.indexOf('?') : url.length;
  const path = url.slice(0, queryStart);
  if (!router.owns(path)) return false;

  const header = (name: string): string | undefined => request.headers[name]?.toString();
  void router
    .respond({
      method,
      path,
      search: url.slice(queryStart + 1),
      address: addressBehind(request.socket.remoteAddress, header('x-forwarded-for')),
      header,
      readBody: (maxBytes) => readBody(request, maxBytes),
      streamBody: () => streamBody(request),
    })
    .then(({ status, headers = {}, body, stream }) => {
      if (stream) return sendStream(stream, response.writeHead(status, headers));
      if (body !== undefined) headers['Content-Length'] = String(Buffer.byteLength(body));
      response.writeHead(status, headers).end(body);
    });
  return true;
}
