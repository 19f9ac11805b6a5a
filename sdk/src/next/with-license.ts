import type { Verdict } from '../verdict';
import {
  blockedPage,
  blockedRedirect,
  blockedResponse,
  isApiRequest,
  redirectedPath,
} from './blocked';
import { cookieUpdate, readCookie } from './grant-cookie';
import { Guard, type WaitUntil } from './guard';
import { locate } from './locate';
import { openGuard } from './open-guard';
import type { LicenseOptions } from './options';
import { forwardAnswer } from './forwarded-answer';
import { routeFilter, type RouteOptions } from './routes';

/** What a middleware returns: a response, or nothing to let the request go on. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- as in Next's own type
type Reply = Response | null | undefined | void;

export interface MiddlewareOptions extends LicenseOptions, RouteOptions {
  /**
   * Where a blocked visitor is sent: a path in this app, which is then left open, or the URL of
   * another site. A function makes the response itself. Without either, the answer is a 403.
   */
  onInvalid?: string | ((verdict: Verdict, request: Request) => Reply | Promise<Reply>);
}

/** What `NextResponse.next()` is made of. Without that import, this entry runs anywhere. */
const goOn = (): Response => new Response(null, { headers: { 'x-middleware-next': '1' } });

/** The path of an `onInvalid` that is a page of this app. */
function ownPage(onInvalid: MiddlewareOptions['onInvalid']): string[] {
  const isPath = typeof onInvalid === 'string' && /^\/(?!\/)/.test(onInvalid);
  return isPath ? onInvalid.split(/[?#]/, 1) : [];
}

/**
 * A Next middleware (or proxy) that lets requests through while the license is valid. Call it once,
 * at the top of the module: what it returns holds the cache. `next` runs for all that is let through.
 *
 * @example
 * export default withLicense({
 *   baseUrl: 'https://licenses.example.com',
 *   licenseKey: process.env.LICENSE_KEY,
 *   publicKey: 'O2onvM62pC1io6jQKm8Nc2UyFXcd4kOmOsBIoYtZ2ik=',
 *   product: 'atlas',
 *   onInvalid: '/license',
 * });
 */
export function withLicense<Incoming extends Request = Request, Event = unknown>(
  options: MiddlewareOptions,
  next?: (request: Incoming, event: Event) => Reply | Promise<Reply>,
): (request: Incoming, event?: Event) => Promise<Response> {
  const { onInvalid, protectedRoutes, publicRoutes = [] } = options;
  const guard = openGuard(options);
  const explainer = ownPage(onInvalid);
  const isProtected = routeFilter({
    protectedRoutes,
    publicRoutes: [...publicRoutes, ...explainer],
  });
  const isExplainer = routeFilter({ protectedRoutes: explainer });

  function check(cookie: string | undefined, event?: Event): Verdict | Promise<Verdict> {
    if (!(guard instanceof Guard)) return guard;
    const lifetime = event as { waitUntil?: WaitUntil } | undefined;
    return guard.admit(cookie, (work) => lifetime?.waitUntil?.(work));
  }

  function leadsToBlock(response: Response, request: Incoming): boolean {
    const path = redirectedPath(response, request);
    return path !== undefined && isProtected(path);
  }

  async function block(verdict: Verdict, request: Incoming): Promise<Response> {
    if (isApiRequest(request)) return blockedResponse(verdict);
    const response =
      typeof onInvalid === 'function'
        ? await onInvalid(verdict, request)
        : onInvalid && blockedRedirect(verdict, request, onInvalid);
    return response && !leadsToBlock(response, request) ? response : blockedPage(verdict);
  }

  /** Gives nothing for a request that simply goes on. */
  async function respond(
    request: Incoming,
    guarded: boolean,
    cookie?: string,
    event?: Event,
  ): Promise<Reply> {
    if (guarded) {
      const verdict = await check(cookie, event);
      if (!verdict.valid) return block(verdict, request);
    }
    const response = await next?.(request, event as Event);

    // `next` may send the explaining page on to a protected one, such as a sign-in: that would loop.
    if (response && leadsToBlock(response, request) && isExplainer(locate(request).pathname)) {
      const verdict = await check(cookie, event);
      if (!verdict.valid) return blockedPage(verdict);
    }
    return response;
  }

  return async (request, event) => {
    const guarded = isProtected(locate(request).pathname);
    const cookie = guard instanceof Guard ? readCookie(request.headers, guard.settings) : undefined;
    const given = await respond(request, guarded, cookie, event);
    if (!(guard instanceof Guard)) return given ?? goOn();

    // The headers of a redirect or of a fetched response cannot be changed, but a copy's can.
    const response = given ? new Response(given.body, given) : goOn();
    const update = guarded && cookieUpdate(guard.result, request, cookie, guard.settings);
    if (update) response.headers.append('set-cookie', update);
    forwardAnswer(guard.result, request, cookie, response);
    return response;
  };
}
