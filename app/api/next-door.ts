import { clientAddress } from '@/lib/platform/address';
import { router } from '@/lib/router';

async function readBody({ body }: Request, maxBytes: number): Promise<Uint8Array | undefined> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body?.values({ preventCancel: true }) ?? []) {
    size += chunk.length;
    if (size > maxBytes) return undefined;
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** Serves the API as a route handler, so that plain `next start` has all of it. */
export async function serveApi(request: Request): Promise<Response> {
  const { pathname, search } = new URL(request.url);
  const { status, headers, body } = await router.respond({
    method: request.method,
    path: pathname,
    search: search.slice(1),
    address: clientAddress(request.headers),
    header: (name) => request.headers.get(name) ?? undefined,
    readBody: (maxBytes) => readBody(request, maxBytes),
  });
  return new Response(body, { status, headers });
}
