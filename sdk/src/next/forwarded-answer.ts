import type { Settings } from './options';
import { readGrant, readProof, type CheckResult } from './check-result';

/**
 * Middleware shares no memory with pages and route handlers, so it passes the server's last result
 * on in this request header. It is signed, and verified again: a visitor gains nothing by sending it.
 */
export const FORWARDED_HEADER = 'x-licet-ruling';

const MAX_FORWARDED_LENGTH = 8192;

// How `NextResponse.next({ request: { headers } })` tells Next the request's new headers.
const OVERRIDDEN = 'x-middleware-override-headers';
const OVERRIDE_PREFIX = 'x-middleware-request-';

/** Adds the result to the request that goes on, if `response` is one that lets it go on. */
export function forwardAnswer(
  result: CheckResult | undefined,
  request: Request,
  cookie: string | undefined,
  { headers }: Response,
): void {
  const text = result?.kind === 'denial' ? encodeURIComponent(result.proof) : result?.token;
  // Adding a header means listing all the others, and a cookie that is up to date says the same.
  const isCarried = text === cookie && !request.headers.has(FORWARDED_HEADER);
  if (isCarried && !headers.has(OVERRIDDEN)) return;
  const goesOn = headers.has('x-middleware-next') || headers.has('x-middleware-rewrite');
  if (!text || text.length > MAX_FORWARDED_LENGTH || !goesOn) return;

  const names = new Set(headers.get(OVERRIDDEN)?.split(','));
  if (names.size === 0) {
    request.headers.forEach((value, name) => {
      names.add(name);
      headers.set(OVERRIDE_PREFIX + name, value);
    });
  }
  headers.set(OVERRIDE_PREFIX + FORWARDED_HEADER, text);
  headers.set(OVERRIDDEN, [...names.add(FORWARDED_HEADER)].join());
}

export async function readForwarded(
  text: string,
  settings: Settings,
): Promise<CheckResult | undefined> {
  if (!text.startsWith('%')) return readGrant(text, settings);
  try {
    return await readProof(decodeURIComponent(text), settings);
  } catch {
    return undefined;
  }
}
