import type { LicenseOptions } from '@licet/sdk/next';
import { settings } from './settings';

/** The license under which this deployment runs, or `undefined` if it is its own issuer. */
export function ownLicense(): LicenseOptions | undefined {
  const given = settings();
  if (given.LICET_LICENSE_PRODUCT === undefined) return undefined;
  return {
    baseUrl: given.LICET_LICENSE_SERVER,
    licenseKey: given.LICET_LICENSE_KEY,
    licenseFile: given.LICET_LICENSE_FILE,
    publicKey: given.LICET_LICENSE_PUBLIC_KEY,
    product: given.LICET_LICENSE_PRODUCT,
    domain: new URL(given.LICET_URL).hostname,
  };
}
