import { Readable } from 'node:stream';
import type { ApiRequest, Reply } from '@/lib/api/http';
import { clientAddress } from '@/lib/platform/address';
import { router } from '@/lib/app/router';

function streamBody({ body }: Request): ReturnType<ApiRequest['streamBody']> {
  return body?.values({ preventCancel: true }) ?? [];
}

export function responseOf({ status, headers, body, stream }: Reply): Response {
  const bytes = stream && Readable.toWeb(Readable.from(stream, { objectMode: false }));
  return new Response((bytes as ReadableStream | undefined) ?? body, { status, headers });
}

async function readBody(request: Request, maxBytes: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of streamBody(request)) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export function apiRequestOf(request: Request): ApiRequest {
  const { pathname, search } = new URL(request.url);
  return {
    method: request.method,
    path: pathname,
    search: search.slice(1),
    address: clientAddress(request.headers),
    header: (name) => request.headers.get(name) ?? undefined,
    readBody: (maxBytes) => readBody(request, maxBytes),
    streamBody: () => streamBody(request),
  };
}

/** Serves the API as a route handler, so that plain `next start` has all of it. */
export async function serveApi(request: Request): Promise<Response> {
  return responseOf(await router.respond(apiRequestOf(request)));
}
