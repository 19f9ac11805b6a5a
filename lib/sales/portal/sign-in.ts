import { invalidField } from '@/lib/api/errors';
import { rateLimit } from '@/lib/api/rate-limit';
import { findLicenseByKey } from '@/lib/licensing/licenses/find-by-key';
import { networkOf } from '@/lib/platform/address';
import { sealSession } from './session';

const LONGEST_KEY = 4096;

const countFailure = rateLimit('portal.sign-in', {
  points: 20,
  seconds: 15 * 60,
  refusal: 'Too many wrong keys have come from your network. Your vendor can send you yours.',
});

/**
 * Trades a license key for a session. The key is looked at before the count of failures: a whole
 * company may share one address, and a colleague's typos must not shut out a paying customer.
 */
export async function signInWithKey(key: string, address?: string): Promise<string> {
  if (!key.trim()) throw invalidField('key', 'Enter your license key.');
  const holder = key.length <= LONGEST_KEY && (await findLicenseByKey(key));
  if (holder) return sealSession({ by: 'key', keyHash: holder.keyHash });

  await countFailure(networkOf(address));
  throw invalidField('key', 'No license has this key. If it was replaced, use the new one.');
}
