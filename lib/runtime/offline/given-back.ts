import type { RequestClaims } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import type { Device } from '@/lib/platform/generated/client';

/**
 * A machine may have given its file back without its deactivation file ever being uploaded. Its next
 * request says so, under the same key. Gives the device as it is once that file no longer counts.
 */
export async function forgetGivenBack(
  ctx: Context,
  device: Device,
  { key, given_back = [] }: RequestClaims,
): Promise<Device> {
  const { id, activation_id, activation_key } = device;
  if (!activation_id || activation_key !== key || !given_back.includes(activation_id))
    return device;
  const data = { file_until: null, activation_id: null, relay_seats: null };
  return ctx.db.device.update({ where: { id }, data });
}
