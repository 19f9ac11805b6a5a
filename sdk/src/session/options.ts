import type { ClockAnchors } from '../clock';
import { requireProduct } from '../core/product';
import { pinKeys, type PinnedKeys, type PublicKeyInput } from '../keys';
import type { LicenseStore } from '../store';
import { apiRoot, type HttpOptions } from '../transport';
import type { FreeTier } from '../verdict';
import { domainOf, type DeviceInput } from './device';
import type { RetryOptions } from './retry';
import { given, type Source } from './source';

/**
 * Which license this is, and where to check it. The client, the middleware and `requireLicense` all
 * take these. Those that usually come from the environment may be `undefined`.
 */
export interface LicenseOptions extends HttpOptions, RetryOptions {
  /** The server's address. Leave it out to rely on `licenseFile` alone. */
  baseUrl?: string;
  /** As the user typed it. A function is called once an interval, and at every forced check. */
  licenseKey?: Source;
  /** The text of a license file: the only proof without a key, and a fallback for outages with one. */
  licenseFile?: Source;
  publicKey: PublicKeyInput | undefined;
  /** The product's code or id. */
  product: string | undefined;
  /** The seat that this installation takes, with all its replicas. See `storedInstanceId`. */
  instanceId?: Source;
  /** The seat that this machine takes. See `machineFingerprint`. */
  fingerprint?: DeviceInput;
  /** Keeps the server's last answer across restarts. In a browser, `localStorage` by default. */
  store?: LicenseStore;
  /** Judged against the license's version range. */
  version?: string;
  /** Judged against the license's domains. In a browser, the page's by default. */
  domain?: string;
  /** What the app offers with no license, and when its license has ended. */
  freeTier?: FreeTier;
  /** Seconds between checks, unless the policy's interval is shorter. In Next, 300 by default. */
  revalidateInterval?: number;
  /**
   * Seconds that an answer lasts in an outage, unless the policy's offline grace is shorter. In Next
   * the default is 259,200, and for a client it is `'policy'`.
   */
  gracePeriod?: number | 'policy';
  /** Takes a seat unasked, where the policy wants an activation. By default only in Next. */
  autoActivate?: boolean;
  /** Makes a clock that is set back between runs show. `clockAnchors()` of `./node` gives them. */
  anchors?: ClockAnchors;
  /** This machine's clock. */
  now?: () => Date;
}

/** The options, checked and with their defaults. */
export interface Settings extends LicenseOptions {
  keys: PinnedKeys;
  product: string;
  intervalMs: number;
  graceMs: number;
  autoActivate: boolean;
}

export const NO_SERVER = 'baseUrl is missing: a license key is checked with the server.';

function milliseconds(name: string, seconds: unknown = Infinity): number {
  if (Number(seconds) >= 0) return Number(seconds) * 1000;
  throw new TypeError(`${name} is wrong: use a number of seconds.`);
}

function checkFreeTier({ features = [], limits = {} }: FreeTier): void {
  if (Array.isArray(features) && Object.values(limits).every((limit) => limit >= 0)) return;
  throw new TypeError('freeTier is wrong: features is a list of codes, and each limit a number.');
}

/** Throws a `TypeError` that names the option that is wrong. */
export function readOptions(options: LicenseOptions): Settings {
  const { gracePeriod, licenseKey, licenseFile } = options;
  const [baseUrl, product] = [given(options.baseUrl), given(options.product)];
  const keys = pinKeys(options.publicKey);
  requireProduct(product);
  if (!baseUrl && typeof licenseKey === 'string' && given(licenseKey) && !licenseFile) {
    throw new TypeError(NO_SERVER);
  }
  checkFreeTier(options.freeTier ?? {});
  return {
    ...options,
    baseUrl: baseUrl && apiRoot(baseUrl),
    keys,
    product,
    domain: given(domainOf(options)),
    version: given(options.version),
    intervalMs: milliseconds('revalidateInterval', options.revalidateInterval),
    graceMs: milliseconds('gracePeriod', gracePeriod === 'policy' ? Infinity : gracePeriod),
    autoActivate: options.autoActivate ?? false,
  };
}
