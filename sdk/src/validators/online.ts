import { LicenseClient, type LicenseClientOptions } from '../client';
import { normalizeLicenseKey } from '../core/license-key';
import { refuse } from '../verdict';
import { validator, type Validator } from './validator';

export interface OnlineValidatorOptions extends Omit<
  LicenseClientOptions,
  'licenseKey' | 'licenseFile' | 'freeTier' | 'onInvalid'
> {
  name?: string;
  /** Lets the signed answer pass during the policy's offline grace. By default, that is unreachable. */
  offlineGrace?: boolean;
}

/** More keys than an app holds. It bounds what a stream of mistyped ones can take up. */
const MAX_CLIENTS = 1000;

/**
 * Checks a key against the server, through one `LicenseClient` for each key.
 *
 * @example
 * const online = onlineValidator({ baseUrl, publicKey, product, offlineGrace: true });
 */
export function onlineValidator(options: OnlineValidatorOptions): Validator {
  const { name = 'online', offlineGrace = false } = options;
  // Either would pass any key at all.
  const shared = { ...options, licenseFile: undefined, freeTier: undefined };
  // The first client is made now, so that a mistake in the options throws here.
  const clients = new Map([['', new LicenseClient({ ...shared, licenseKey: '' })]]);

  function clientFor(licenseKey: string): LicenseClient {
    const client = clients.get(licenseKey) ?? new LicenseClient({ ...shared, licenseKey });
    clients.delete(licenseKey);
    clients.set(licenseKey, client);
    const [leastRecent = ''] = clients.keys();
    if (clients.size > MAX_CLIENTS) clients.delete(leastRecent);
    return client;
  }

  return validator(name, async (key) => {
    const verdict = await clientFor(normalizeLicenseKey(key)).validate();
    const { source, valid, error, license } = verdict;
    const unconfirmed = error && source === 'grace' && !(valid && offlineGrace);
    return unconfirmed ? { ...refuse(error, 'none', license), error } : verdict;
  });
}
