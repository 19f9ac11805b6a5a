import type { IncomingMessage, ServerResponse } from 'node:http';
import type { LicenseClient } from '../client';
import { noticePage, type NoticeOptions } from '../on-invalid/notice';
import { logInvalid, type Reaction } from '../on-invalid/reaction';
import { requireFeature, type Verdict } from '../verdict';

type Next = (error?: unknown) => void;

export interface GuardOptions<Request, Response> {
  /** A feature that must be on as well. */
  feature?: string;
  /** Default `page`. Only a function can let a request through, by calling `next`. */
  onInvalid?:
    Reaction | ((verdict: Verdict, request: Request, response: Response, next: Next) => unknown);
}

const httpStatusOf = ({ code }: Verdict): number => (code === 'UNREACHABLE' ? 503 : 403);

function send(response: ServerResponse, status: number, headers = {}, body = ''): void {
  response.writeHead(status, { 'cache-control': 'no-store', ...headers }).end(body);
}

/** A page for a browser, and JSON for everything else. */
function explain(
  verdict: Verdict,
  request: IncomingMessage,
  response: ServerResponse,
  notice?: NoticeOptions,
): void {
  const { code, message } = verdict;
  const [type, body] = request.headers.accept?.includes('text/html')
    ? ['text/html', noticePage(verdict, notice)]
    : ['application/json', JSON.stringify({ error: { code, message } })];
  send(response, httpStatusOf(verdict), { 'content-type': `${type}; charset=utf-8` }, body);
}

const pathOf = (url = ''): string | undefined => url.split(/[?#]/)[0];

function turnAway(
  reaction: Reaction,
  verdict: Verdict,
  request: IncomingMessage & { originalUrl?: string },
  response: ServerResponse,
  next: Next,
): void {
  if (reaction === 'silent' || reaction === 'log') send(response, httpStatusOf(verdict));
  else if (typeof reaction === 'string') explain(verdict, request, response);
  else if ('show' in reaction) explain(verdict, request, response, reaction);
  // The redirect's own target stays open, or it would redirect to itself.
  else if (pathOf(request.originalUrl ?? request.url) === pathOf(reaction.redirect)) next();
  else send(response, 303, { location: reaction.redirect });
}

/**
 * Middleware for Express, Connect or plain `node:http` that lets requests through only under a valid
 * license. Later handlers find the verdict in `response.locals.license`.
 *
 * @example
 * app.use(licenseGuard(license));
 * app.get('/export', licenseGuard(license, { feature: 'export' }), sendExport);
 */
export function licenseGuard<Request extends IncomingMessage, Response extends ServerResponse>(
  license: Pick<LicenseClient, 'current'>,
  { feature, onInvalid = 'page' }: GuardOptions<Request, Response> = {},
): (request: Request, response: Response, next: Next) => void {
  let lastCode: string | undefined;

  async function guard(request: Request, response: Response, next: Next): Promise<unknown> {
    const verdict = requireFeature(await license.current(), feature);
    const holder = response as { locals?: object };
    holder.locals = Object.assign(holder.locals ?? {}, { license: verdict });

    if (onInvalid === 'log' && !verdict.valid && verdict.code !== lastCode) logInvalid(verdict);
    lastCode = verdict.code;

    if (verdict.valid) return next();
    if (typeof onInvalid === 'function') return onInvalid(verdict, request, response, next);
    return turnAway(onInvalid, verdict, request, response, next);
  }

  return (request, response, next) =>
    void guard(request, response, next).catch((error: unknown) => {
      // Not `next(error)`: under plain `node:http`, `next` is often the guarded handler itself.
      console.error(error);
      if (response.headersSent) response.destroy();
      else send(response, 500);
    });
}
