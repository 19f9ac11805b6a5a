import { requireProduct } from '../core/product';
import { pinKeys, type PublicKeyInput } from '../keys';
import type { LicenseStore } from '../store';
import { apiRoot, type Asker, type HttpOptions } from '../transport';

/**
 * Which license this is, and where to check it. Options that usually come from the environment may
 * be `undefined`: one that is needed and missing blocks the app with a verdict that names it.
 */
export interface LicenseOptions extends HttpOptions {
  /** The server's address. Leave it out to rely on `licenseFile` alone. */
  baseUrl?: string;
  licenseKey?: string;
  publicKey: PublicKeyInput | undefined;
  /** The product's code or id. */
  product: string | undefined;
  /** The seat that this installation takes. By default all replicas under one key share one. */
  instanceId?: string;
  /** Where the app is served. Needed for a license that is locked to domains. */
  domain?: string;
  /** The app's version, to hold against the license's version range. */
  version?: string;
  /** The text of a license file: the only proof without `baseUrl`, a fallback for outages with it. */
  licenseFile?: string;
  /** Keeps the server's last answer across restarts. */
  store?: LicenseStore;
  /** Seconds between requests to the server: 300, or the policy's interval if that is shorter. */
  revalidateInterval?: number;
  /** Seconds that an answer lasts in an outage: 259,200, or the policy's grace if that is shorter. */
  gracePeriod?: number;
}

export const DEFAULT_INSTANCE_ID = 'next-app';

/** The options, checked and with their defaults. `baseUrl` is set only if there is a key to ask with. */
export interface Settings
  extends Asker, Omit<LicenseOptions, keyof Asker | 'revalidateInterval' | 'gracePeriod'> {
  instanceId: string;
  intervalMs: number;
  graceMs: number;
}

function milliseconds(name: string, seconds: number): number {
  if (seconds >= 0) return seconds * 1000;
  throw new TypeError(`${name} is wrong: use a number of seconds.`);
}

/** An environment variable that is set but empty counts as unset. */
const given = (text: string | undefined): string | undefined => text?.trim() || undefined;

/** Throws a `TypeError` that names the option that is wrong. */
export function readOptions(options: LicenseOptions): Settings {
  const { revalidateInterval = 300, gracePeriod = 259_200 } = options;
  const [baseUrl, product] = [given(options.baseUrl), given(options.product)];
  const [licenseKey = '', licenseFile] = [given(options.licenseKey), given(options.licenseFile)];
  const keys = pinKeys(options.publicKey);
  requireProduct(product);
  if (licenseKey && !baseUrl && !licenseFile) {
    throw new TypeError('baseUrl is missing: a license key is checked with the server.');
  }
  return {
    ...options,
    baseUrl: baseUrl && licenseKey ? apiRoot(baseUrl) : undefined,
    licenseKey,
    licenseFile,
    keys,
    product,
    instanceId: given(options.instanceId) ?? DEFAULT_INSTANCE_ID,
    domain: given(options.domain),
    version: given(options.version),
    intervalMs: milliseconds('revalidateInterval', revalidateInterval),
    graceMs: milliseconds('gracePeriod', gracePeriod),
  };
}
