// Each way to use the engine, as a function that checks once and tells what that shell shows.
import type { IncomingMessage, ServerResponse } from 'node:http';
import { LicenseClient, type LicenseClientOptions, type Verdict } from '../src';
import { requireLicense, withLicense } from '../src/next';
import { licenseGuard } from '../src/node';
import { LicenseHolder } from '../src/react/license-holder';

export type Check = (force: boolean) => Promise<Partial<Verdict>>;

/** In the order in which verdicts list them. */
const FEATURES = ['reports', 'export', 'notes'];

function client(options: LicenseClientOptions): Check {
  const license = new LicenseClient(options);
  return (force) => (force ? license.validate({ force }) : license.current());
}

function nodeGuard(options: LicenseClientOptions): Check {
  const license = new LicenseClient(options);
  const guard = licenseGuard(license, {
    onInvalid: (_verdict, _request, _response, next) => next(),
  });
  return async (force) => {
    if (force) return license.validate({ force });
    const response = { locals: { license: {} } };
    await new Promise((next) =>
      guard({} as IncomingMessage, response as unknown as ServerResponse, next),
    );
    return response.locals.license;
  };
}

function react(options: LicenseClientOptions): Check {
  const holder = new LicenseHolder(options);
  return (force) => holder.refresh(force).then(holder.snapshot);
}

/** Of a valid verdict, a middleware shows only which routes it opens. */
function middleware(options: LicenseClientOptions): Check {
  let refusal: Verdict | undefined;
  let notes = 0;
  const guard = withLicense({
    ...options,
    protectedRoutes: ['/', ...FEATURES.map((feature) => ({ path: `/${feature}`, feature }))],
    onInvalid: (verdict) => void (refusal = verdict),
  });
  const opens = async (path: string, cookie = ''): Promise<boolean> =>
    (await guard(new Request(`https://app.example.com/${path}`, { headers: { cookie } }))).ok;

  return async (force) => {
    if (!(await opens('', force ? `licet_atlas.changed=${++notes}` : ''))) return { ...refusal };
    const open = await Promise.all(FEATURES.map((feature) => opens(feature)));
    return { valid: true, features: FEATURES.filter((_, index) => open[index]) };
  };
}

export const SHELLS: Record<string, (options: LicenseClientOptions) => Check> = {
  LicenseClient: client,
  withLicense: middleware,
  requireLicense: (options) => (force) => requireLicense(options, undefined, { force }),
  licenseGuard: nodeGuard,
  LicenseProvider: react,
};
