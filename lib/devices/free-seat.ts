import { change, record } from '@/lib/api/change';
import type { Context } from '@/lib/api/context';
import { conflict } from '@/lib/api/errors';
import { findLicense } from '@/lib/licenses/find-license';
import { readDevice } from './read-devices';
import { freeSeats, refuseWhileFileIsOut } from './seats';

/** Frees a seat for someone who signed in with the license's key. */
export function freeSeatAsCustomer(ctx: Context, license_id: string, id: string): Promise<void> {
  return change(ctx, async (ctx) => {
    const license = await findLicense(ctx, license_id);
    if (!license.policy.customer_can_free_seats)
      throw conflict('Only the vendor, or the device itself, can free a seat of this license.');
    const device = await readDevice(ctx, { id, license_id });
    if (device.status !== 'active') return;
    refuseWhileFileIsOut(device, new Date());
    await freeSeats(ctx, { id, license_id }, 'deactivated');
    await record(ctx, 'license.deactivated', license, { device_id: id });
  });
}
