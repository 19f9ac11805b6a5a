import { assertLicense } from '@licet/sdk/next';
import { license } from './license';

/** A job has no request, and no middleware before it. */
export async function sendDigest(): Promise<string> {
  await assertLicense(license, undefined, { feature: 'reports' });
  return 'The digest is ready.';
}
