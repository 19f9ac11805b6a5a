// The ordinary rate limit would let one key draw megabytes two hundred times a second.
import { MIB } from '@licet/sdk/content';
import { ApiError } from '@/lib/api/errors';
import { createLimiter } from '@/lib/platform/limiter';
import { settings } from '@/lib/platform/settings';

const LARGE_A_MINUTE = 60;

const limiter = createLimiter('large-deliveries', { points: LARGE_A_MINUTE, seconds: 60 });

export async function countDelivery(licenseId: string, bytes: number): Promise<void> {
  if (bytes <= MIB || settings().LICET_RATE_LIMIT === 0) return;
  const { allowed, msUntilReset } = await limiter.hit(licenseId);
  if (allowed) return;
  throw new ApiError(
    'RATE_LIMITED',
    `A license gets over 1 MiB of content at most ${LARGE_A_MINUTE} times a minute. Try again in ${Math.ceil(msUntilReset / 1000)} s.`,
  );
}
