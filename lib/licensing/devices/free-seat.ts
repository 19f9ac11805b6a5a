import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import { findLicense } from '@/lib/licensing/model/find-license';
import { readDevice } from './read-devices';
import { freeSeats, refuseWhileFileIsOut } from './seats';

/** Frees a seat from the customer portal. Anyone but the license's owner needs the policy's leave. */
export function freeSeatAsCustomer(
  ctx: Context,
  license_id: string,
  id: string,
  isOwner: boolean,
): Promise<void> {
  return transaction(ctx, async (ctx) => {
    const license = await findLicense(ctx, license_id);
    if (!isOwner && !license.policy.customer_can_free_seats)
      throw conflict(
        'Only the vendor, the owner signed in by email, or the device itself can free this seat.',
      );
    const device = await readDevice(ctx, { id, license_id });
    if (device.status !== 'active') return;
    refuseWhileFileIsOut(device, new Date());
    await freeSeats(ctx, { id, license_id }, 'deactivated');
    await emitEvent(ctx, 'license.deactivated', license, { device_id: id });
  });
}
