import { keyDigestInput } from '../core/license-key';
import { sha256Hex } from './bytes';

/** Names a license key in signed answers and in stores, without giving the key away. */
export function keyDigest(licenseKey: string): Promise<string> {
  return sha256Hex(keyDigestInput(licenseKey));
}
