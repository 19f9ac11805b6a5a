import { randomId } from '../keys';
import type { Draft, Format } from './format';
import { FormatError } from './format-error';
import { FORMATS, type OtherFormat } from './formats';
import { generateKeyPair } from './keys';

export interface FormatKey {
  /** PKCS #8 in PEM, or the shared secret of `smc-pem`. */
  privateKey: string;
  /** SPKI in PEM. `smc-pem` has none. */
  publicKey?: string;
}

/** Nothing in these formats names a product, so use each key for one format of one product. */
export async function generateFormatKey(format: OtherFormat): Promise<FormatKey> {
  const { keyType } = FORMATS[format];
  return keyType === 'secret' ? { privateKey: randomId() + randomId() } : generateKeyPair(keyType);
}

/** A limit of the license that the file would silently lift. */
function lostLimit({ carries }: Format, { license, fingerprint, now }: Draft): string | undefined {
  const end = license.expires_at ? Date.parse(license.expires_at) : Infinity;
  const endsEarly = license.features.find(({ enabled, expires_at = '' }) => {
    const featureEnd = Date.parse(expires_at);
    return enabled && featureEnd > +now && featureEnd < end;
  });
  if (Date.parse(license.starts_at ?? '') > +now) return 'a start in the future';
  if (license.domains) return 'a lock to domains';
  if (license.version_range) return 'a version range';
  if (license.maintenance_expires_at) return 'a maintenance date';
  if (fingerprint && !carries.mac) return 'a binding to one machine';
  if (endsEarly && carries.features) return `the earlier end of the feature "${endsEarly.code}"`;
  return undefined;
}

/**
 * Writes a license in another vendor's format. Throws a `FormatError` if the format cannot express it.
 *
 * @example
 * const file = await writeLicense('device-token', { license, fingerprint: mac }, privateKey);
 */
export async function writeLicense(
  format: OtherFormat,
  { now = new Date(), ...rest }: Omit<Draft, 'now'> & { now?: Date },
  privateKey: string,
): Promise<string> {
  const draft = { ...rest, now };
  const lost = lostLimit(FORMATS[format], draft);
  if (lost) throw new FormatError(`The format ${format} cannot express ${lost}.`);
  if (!privateKey) throw new FormatError('No private key or secret was given.');
  return FORMATS[format].write(draft, privateKey);
}
