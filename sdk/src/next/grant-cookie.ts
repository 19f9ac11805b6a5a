import { locate } from './locate';
import type { Settings } from './options';
import type { CheckResult } from './check-result';

/** Browsers drop a cookie of 4 KB, and nginx by default refuses 4 KB of response headers in all. */
export const MAX_COOKIE_LENGTH = 3000;

/** Apps on one host share cookies whatever their ports, so each product has a name of its own. */
function cookieName({ product }: Settings): string {
  return `licet_${product.replace(/[^\w-]/g, '_')}`;
}

export function readCookie(headers: Pick<Headers, 'get'>, settings: Settings): string | undefined {
  const start = `${cookieName(settings)}=`;
  const pairs = headers.get('cookie')?.split(';') ?? [];
  return pairs
    .map((pair) => pair.trim())
    .find((pair) => pair.startsWith(start))
    ?.slice(start.length);
}

/** The `Set-Cookie` that brings a visitor up to date, if one is needed. A denial removes the cookie. */
export function cookieUpdate(
  result: CheckResult | undefined,
  request: Request,
  cookie: string | undefined,
  settings: Settings,
): string | undefined {
  if (!result) return undefined;
  const { token = '', graceUntil = 0 } = result.kind === 'grant' ? result : {};
  const seconds = Math.ceil((graceUntil - Date.now()) / 1000);
  const value = seconds > 0 && token.length <= MAX_COOKIE_LENGTH ? token : '';
  if (value === (cookie ?? '')) return undefined;

  const { basePath } = locate(request);
  return [
    `${cookieName(settings)}=${value}`,
    `Path=${basePath || '/'}`,
    `Max-Age=${value ? seconds : 0}`,
    'HttpOnly',
    'SameSite=Lax',
    ...(request.url.startsWith('https:') ? ['Secure'] : []),
  ].join('; ');
}
