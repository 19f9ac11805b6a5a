import { dueAt, trustedUntil, type Kept } from '../engine';
import type { Guard } from './guard';
import { locate } from './locate';

/** Browsers drop a cookie of 4 KB, and nginx by default refuses 4 KB of response headers in all. */
export const MAX_COOKIE_LENGTH = 3000;

const ASSET = /^\/_next\/image|\.(avif|css|gif|ico|jpe?g|js|png|svg|webp|woff2?)$/i;

/** Apps on one host share cookies whatever their ports, so each product has a name of its own. */
export function cookieName({ product }: { product: string }): string {
  return `licet_${product.replace(/[^\w-]/g, '_')}`;
}

export function readCookie(header: string | null | undefined, name: string): string | undefined {
  const start = `${name}=`;
  if (!header?.includes(start)) return undefined;
  return header
    .split(';')
    .map((pair) => pair.trim())
    .find((pair) => pair.startsWith(start))
    ?.slice(start.length);
}

export function setCookie(name: string, value: string, seconds: number, request: Request): string {
  return [
    `${name}=${value}`,
    `Path=${locate(request).basePath || '/'}`,
    `Max-Age=${seconds}`,
    'HttpOnly',
    'SameSite=Lax',
    ...(request.url.startsWith('https:') ? ['Secure'] : []),
  ].join('; ');
}

/** A response with a cookie is one that no shared cache keeps. */
function isAsset(request: Request): boolean {
  const destination = request.headers.get('sec-fetch-dest');
  return destination
    ? !/^(document|empty|iframe)$/.test(destination)
    : ASSET.test(locate(request).pathname);
}

/**
 * The `Set-Cookie` that brings a visitor up to date, if one is needed. `brought` is what the visitor's
 * cookie says. Each replica has a grant of its own, so that is replaced only once it is an interval behind.
 */
export function cookieUpdate(
  guard: Guard,
  request: Request,
  cookie: string | undefined,
  brought: Kept | undefined,
): string | undefined {
  const { seat } = guard.installation;
  const result = seat?.state.result;
  if (!seat || !result) return undefined;

  let [value, seconds] = ['', 0];
  if (result.kind === 'grant') {
    const { text } = guard;
    const lead = result.issuedAt - (brought?.result.issuedAt ?? -Infinity);
    if (!text || lead <= 0 || lead < dueAt(result, seat.rules) - result.issuedAt) return undefined;
    const left = Math.ceil((trustedUntil(result, seat.rules) - seat.now) / 1000);
    if (left > 0 && text.length <= MAX_COOKIE_LENGTH) [value, seconds] = [text, left];
  }
  if (value === (cookie ?? '') || isAsset(request)) return undefined;
  return setCookie(cookieName(guard.settings), value, seconds, request);
}
