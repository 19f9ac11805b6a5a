// Stopping a license, whoever does it. The license must have been read under its lock.
import { emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { freeSeats } from '@/lib/licensing/devices/seats';
import type { License, Suspender } from '@/lib/platform/generated/client';
import { reviseLicense } from '@/lib/licensing/model/find-license';

/** A suspension that names nobody, such as an imported one, is the staff's. */
export function suspendersOf({ suspended_at, suspended_by }: License): Suspender[] {
  if (!suspended_at) return [];
  return suspended_by.length > 0 ? suspended_by : ['staff'];
}

export async function suspend(ctx: Context, license: License, by: Suspender): Promise<void> {
  const earlier = suspendersOf(license);
  if (earlier.includes(by)) return;
  const suspended_by = [...earlier, by];
  const suspended_at = license.suspended_at ?? new Date();
  await reviseLicense(ctx, license.id, { suspended_at, suspended_by });
  await emitEvent(ctx, 'license.suspended', license, { suspended_by });
}

/** The license works again once nobody's suspension is left. */
export async function liftSuspension(ctx: Context, license: License, by: Suspender): Promise<void> {
  const earlier = suspendersOf(license);
  if (!earlier.includes(by)) return;
  const suspended_by = earlier.filter((suspender) => suspender !== by);
  const suspended_at = suspended_by.length > 0 ? license.suspended_at : null;
  await reviseLicense(ctx, license.id, { suspended_at, suspended_by });
  if (suspended_at) await emitEvent(ctx, 'license.updated', license, { suspended_by });
  else await emitEvent(ctx, 'license.reinstated', license);
}

export async function revoke(ctx: Context, license: License, reason?: string): Promise<void> {
  if (license.revoked_at) return;
  await reviseLicense(ctx, license.id, { revoked_at: new Date() });
  await freeSeats(ctx, { license_id: license.id }, 'deactivated');
  await emitEvent(ctx, 'license.revoked', license, { reason });
}
