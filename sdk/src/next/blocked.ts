import type { Verdict } from '../verdict';
import { locate } from './locate';
import { spellingsOf } from './spellings';

function headersFor({ code }: Verdict, more: Record<string, string>): Record<string, string> {
  return { 'cache-control': 'no-store', 'x-licet-code': code, ...more };
}

export function isApiRequest(request: Request): boolean {
  const accept = request.headers.get('accept') ?? '';
  return (
    spellingsOf(locate(request).pathname).some((path) => /^\/api(\/|$)/i.test(path)) ||
    (accept.includes('json') && !accept.includes('html'))
  );
}

/**
 * The 403 in JSON that the middleware gives API requests.
 *
 * @example
 * if (!verdict.valid) return blockedResponse(verdict);
 */
export function blockedResponse(verdict: Verdict): Response {
  const { code, message, reason } = verdict;
  const headers = headersFor(verdict, { 'content-type': 'application/json' });
  return new Response(JSON.stringify({ error: { code, message, reason } }), {
    status: 403,
    headers,
  });
}

export function blockedPage(verdict: Verdict): Response {
  const message = verdict.message.replace(/[&<>]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const page = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="light dark"><title>License required</title>
<main style="font:1rem/1.5 system-ui;max-width:32rem;margin:20vh auto;padding:1rem">
<h1>License required</h1><p>${message}</p><code>${verdict.code}</code></main></html>`;
  const headers = headersFor(verdict, { 'content-type': 'text/html; charset=utf-8' });
  return new Response(page, { status: 403, headers });
}

export const isInApp = (target: string): boolean => /^\/(?!\/)/.test(target);

/** A form's POST is answered with 303, so that it is not sent again to the page that explains. */
export function blockedRedirect(verdict: Verdict, request: Request, target: string): Response {
  const location = new URL(
    isInApp(target) ? locate(request).basePath + target : target,
    request.url,
  ).href;
  const status = ['GET', 'HEAD'].includes(request.method) ? 307 : 303;
  return new Response(null, { status, headers: headersFor(verdict, { location }) });
}

/** The path within this app to which a response redirects, if it does. */
export function redirectedPath(response: Response, request: Request): string | undefined {
  const location = response.headers.get('location');
  if (location === null) return undefined;
  const { host, pathname } = new URL(location, request.url);
  const { headers, url } = request;
  const ownHosts = [new URL(url).host, headers.get('host'), headers.get('x-forwarded-host')];
  const { basePath } = locate(request);
  const inApp = ownHosts.includes(host) && `${pathname}/`.startsWith(`${basePath}/`);
  return inApp ? pathname.slice(basePath.length) : undefined;
}

/**
 * Next's client follows no ordinary redirect out of a server action, and shows an error's text only
 * under exactly this content type.
 */
export function blockedAction(verdict: Verdict, request: Request, explained?: Response): Response {
  const headers = headersFor(verdict, { 'content-type': 'text/plain' });
  const location = explained?.headers.get('location');
  if (explained && location) {
    const { href, search, hash } = new URL(location, request.url);
    const path = redirectedPath(explained, request);
    // The client adds the base path itself, and takes a semicolon for the end of the address.
    const target = path === undefined ? href : (path || '/') + search + hash;
    headers['x-action-redirect'] = target.replaceAll(';', '%3B');
  }
  return new Response(verdict.message, { status: 403, headers });
}
