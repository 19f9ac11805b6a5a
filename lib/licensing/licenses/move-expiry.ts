import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import type { License } from '@/lib/platform/generated/client';
import { reviseLicense } from '@/lib/licensing/model/find-license';

/** A renewal, whoever makes it. The license must have been read under its lock. */
export async function moveExpiry(
  ctx: Context,
  license: License,
  expires_at: Date,
  details: object = {},
): Promise<void> {
  await reviseLicense(ctx, license.id, { expires_at });
  const dates = { expires_at, previous_expires_at: license.expires_at };
  await emitEvent(ctx, 'license.renewed', license, { ...details, ...dates });
}
