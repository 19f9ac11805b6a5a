import type { LicenseOptions } from '../session/options';
import type { WaitUntil } from '../session/seat';
import { requireFeature, type Verdict } from '../verdict';
import {
  blockedAction,
  blockedPage,
  blockedRedirect,
  blockedResponse,
  isApiRequest,
  isInApp,
  redirectedPath,
} from './blocked';
import { combine, copyOf, goesOn, goOn } from './going-on';
import { locate } from './locate';
import { MiddlewareGuard, type Admission } from './middleware-guard';
import { misconfigured } from './options';
import { localeOf, routeNeeds, type RouteNeeds, type RouteOptions } from './routes';

/** What a middleware returns: a response, or nothing to let the request go on. */
// eslint-disable-next-line @typescript-eslint/no-invalid-void-type -- as in Next's own type
type Reply = Response | null | undefined | void;

export interface MiddlewareOptions extends LicenseOptions, RouteOptions {
  /**
   * Where a blocked visitor is sent: a path in this app, which is then left open, or the URL of
   * another site. A function makes the response itself. Without either, the answer is a 403.
   */
  onInvalid?: string | ((verdict: Verdict, request: Request) => Reply | Promise<Reply>);
  /** `false` neither sets nor reads the cookie that carries a restart through an outage. */
  cookie?: boolean;
}

interface Setup {
  needsOf: RouteNeeds;
  explains: RouteNeeds;
  guard?: MiddlewareGuard;
  /** The verdict on options that are wrong. */
  fault?: Verdict;
}

function setUp(options: MiddlewareOptions): Setup {
  const { onInvalid, publicRoutes = [], locales } = options;
  const page =
    typeof onInvalid === 'string' && isInApp(onInvalid) ? onInvalid.split(/[?#]/, 1) : [];
  // Until the routes have been read, all are protected.
  const setup: Setup = { needsOf: routeNeeds({}), explains: () => undefined };
  try {
    setup.explains = routeNeeds({ protectedRoutes: page, locales });
    setup.needsOf = routeNeeds({ ...options, publicRoutes: page.concat(publicRoutes) });
    setup.guard = new MiddlewareGuard(options, options.cookie !== false);
  } catch (error) {
    setup.fault = misconfigured(error);
  }
  return setup;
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
  const { onInvalid, locales } = options;
  const { needsOf, explains, guard, fault } = setUp(options);

  /** Whether a response redirects to a page that this license does not open either. */
  function leadsToBlock(response: Response, request: Incoming, license: Verdict): boolean {
    const path = redirectedPath(response, request);
    const needs = path === undefined ? undefined : needsOf(path);
    return needs !== undefined && !needs.reduce(requireFeature, license).valid;
  }

  function explain(verdict: Verdict, request: Incoming): Reply | Promise<Reply> {
    if (typeof onInvalid === 'function') return onInvalid(verdict, request);
    if (!onInvalid) return undefined;
    const keepsLocale = isInApp(onInvalid) && !localeOf(onInvalid, locales);
    const locale = keepsLocale ? localeOf(locate(request).pathname, locales) : '';
    return blockedRedirect(verdict, request, locale + onInvalid);
  }

  async function block(
    verdict: Verdict,
    license: Verdict,
    request: Incoming,
    event?: Event,
  ): Promise<Response> {
    const isAction = request.headers.has('next-action');
    if (!isAction && isApiRequest(request)) return blockedResponse(verdict);
    const given = await explain(verdict, request);
    const response = given && !leadsToBlock(given, request, license) ? given : undefined;
    if (isAction) return blockedAction(verdict, request, response);
    if (!response || !goesOn(response)) return response ?? blockedPage(verdict);

    // To let a visitor past the license is not to let them past the sign-in.
    const after = await next?.(request, event as Event);
    if (!after) return response;
    return goesOn(after) ? combine(response, after, request) : after;
  }

  return async (request, event) => {
    const { pathname } = locate(request);
    const header = request.headers.get('cookie');
    const cookie = guard?.cookieIn(header);
    const admit = (): Admission | Promise<Admission> =>
      guard?.admit(header, cookie, (work) =>
        (event as { waitUntil?: WaitUntil } | undefined)?.waitUntil?.(work),
      ) ?? { verdict: fault as Verdict };

    const needs = needsOf(pathname);
    const admission = needs && (await admit());
    const verdict = admission && needs.reduce(requireFeature, admission.verdict);
    let given: Reply;
    if (admission && verdict?.valid === false) {
      given = await block(verdict, admission.verdict, request, event);
    } else if (next) {
      given = await next(request, event as Event);
      // `next` may send the explaining page on to a protected one, such as a sign-in: that would loop.
      const target = given && explains(pathname) && redirectedPath(given, request);
      const targetNeeds = target ? needsOf(target) : undefined;
      const there = targetNeeds?.reduce(requireFeature, (await admit()).verdict);
      if (there?.valid === false) given = blockedPage(there);
    }

    const response = given ? copyOf(given) : goOn();
    guard?.finish(request, response, cookie, admission);
    return response;
  };
}
