import { LicenseError, type ClientVerdict } from '../engine';
import type { LicenseOptions } from '../session/options';
import { requireFeature } from '../verdict';
import { FORWARDED_HEADER } from './forwarded-answer';
import { cookieName, readCookie } from './grant-cookie';
import type { Guard } from './guard';
import { misconfigured } from './options';
import { sharedGuard } from './shared-guard';

type HeaderList = Pick<Headers, 'get'>;

/** A `Request`, `await headers()`, or the `req` of the Pages Router. */
export type RequestLike =
  HeaderList | { headers: HeaderList | Record<string, string | string[] | undefined> };

export interface Requirement {
  /** Makes the verdict `FEATURE_NOT_LICENSED` unless this feature is on. */
  feature?: string;
  /** Reads the key and asks the server now: for "check again", and after the app has saved a new key. */
  force?: boolean;
}

const isList = (value: object): value is HeaderList =>
  typeof (value as HeaderList).get === 'function';

function headerOf(request: RequestLike | null | undefined, name: string): string | undefined {
  const headers = request && (isList(request) ? request : request.headers);
  return (
    (headers && (isList(headers) ? headers.get(name) : headers[name]?.toString())) ?? undefined
  );
}

/** What comes with a request keeps this in step with the middleware, but never spares it a call. */
export async function confirm(
  guard: Guard,
  request: RequestLike | null | undefined,
  force?: boolean,
): Promise<ClientVerdict> {
  const { installation, settings } = guard;
  await guard.update();
  const { seat } = installation;
  const text =
    headerOf(request, FORWARDED_HEADER) ??
    readCookie(headerOf(request, 'cookie'), cookieName(settings));
  const kept = text && seat?.rules.online && (await guard.read(text, seat));
  if (kept) seat.apply({ type: 'forwarded', ...kept });
  seat?.use(settings);
  return force ? guard.force() : (seat?.current() ?? installation.verdict);
}

/**
 * The verdict for a route handler, a server action, a server component or a job. Like every check it
 * returns a verdict and does not throw: act on `valid`. Give it the request, or `await headers()`,
 * which also keeps Next from rendering the page once, at build time.
 *
 * @example
 * export async function GET(request: Request) {
 *   const verdict = await requireLicense(license, request, { feature: 'export' });
 *   if (!verdict.valid) return blockedResponse(verdict);
 * }
 */
export async function requireLicense(
  options: LicenseOptions,
  request?: RequestLike | null,
  { feature, force }: Requirement = {},
): Promise<ClientVerdict> {
  let guard: Guard;
  try {
    guard = sharedGuard(options);
  } catch (error) {
    return misconfigured(error);
  }
  return requireFeature(await confirm(guard, request, force), feature);
}

/**
 * `requireLicense`, but it throws a `LicenseError` in place of a verdict that is not valid.
 *
 * @example
 * await assertLicense(license, await headers(), { feature: 'export' });
 */
export async function assertLicense(
  options: LicenseOptions,
  request?: RequestLike | null,
  requirement?: Requirement,
): Promise<ClientVerdict> {
  const verdict = await requireLicense(options, request, requirement);
  if (verdict.valid) return verdict;
  throw new LicenseError(verdict);
}
