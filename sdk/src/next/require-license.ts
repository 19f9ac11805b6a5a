import { requireFeature, type Verdict } from '../verdict';
import { readCookie } from './grant-cookie';
import { Guard } from './guard';
import { openGuard } from './open-guard';
import type { LicenseOptions } from './options';
import { FORWARDED_HEADER } from './forwarded-answer';

/** Next bundles a copy of this module into each route, so the guards live where all can see them. */
const GUARDS = Symbol.for('licet.next.guards.v1');

type Check = (headers: Pick<Headers, 'get'>) => Promise<Verdict>;

function createCheck(options: LicenseOptions): Check {
  const guard = openGuard(options);
  return async (headers) =>
    guard instanceof Guard
      ? guard.confirm(
          readCookie(headers, guard.settings),
          headers.get(FORWARDED_HEADER) ?? undefined,
        )
      : guard;
}

function sharedCheck(options: LicenseOptions): Check {
  const checks = ((globalThis as { [GUARDS]?: Map<string, Check> })[GUARDS] ??= new Map());
  const identity = JSON.stringify({ ...options, store: undefined });
  const check: Check = checks.get(identity) ?? createCheck(options);
  checks.set(identity, check);
  return check;
}

export interface Requirement {
  /** Makes the verdict `FEATURE_NOT_LICENSED` unless this feature is on. */
  feature?: string;
}

/**
 * The verdict for a route handler, a server action or a server component. Like every check it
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
  request: Pick<Request, 'headers'> | Pick<Headers, 'get'>,
  { feature }: Requirement = {},
): Promise<Verdict> {
  const source = request ?? new Headers();
  const verdict = await sharedCheck(options)('get' in source ? source : source.headers);
  return requireFeature(verdict, feature);
}
