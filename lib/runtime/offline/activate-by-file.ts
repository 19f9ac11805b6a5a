import type { Context } from '@/lib/api/context';
import { isApiError, type ApiError } from '@/lib/api/errors';
import {
  activationOf,
  claimsOf,
  signFile,
  type LicenseFile,
} from '@/lib/licensing/files/license-file';
import { newId } from '@/lib/platform/ids';
import { hasSeat } from '@/lib/runtime/check-request';
import { activateDevice } from '@/lib/runtime/activate-device';
import type { RequestContext } from '@/lib/runtime/request-context';

/** Gives the machine a seat, unless it has one, and a file that is bound to it. */
export async function activateByFile(
  ctx: Context,
  context: RequestContext,
  machineKey: string,
): Promise<LicenseFile | ApiError> {
  const { snapshot, now } = context;
  let id = hasSeat(context) ? context.device?.id : undefined;
  if (!id) {
    const bound = await activateDevice(ctx, context);
    if (isApiError(bound)) return bound;
    id = bound.device_id;
    // The machine will never call, so the file alone holds this seat, and the seat ends with it.
    await ctx.db.device.updateMany({ where: { id }, data: { seat_expires_at: new Date(0) } });
  }
  const device = await ctx.db.device.findUniqueOrThrow({ where: { id } });
  const activation = activationOf(device, now) ?? { id: newId('act'), key: machineKey };
  return signFile(
    ctx,
    snapshot,
    { ...claimsOf(snapshot, context.body.fingerprint), activation },
    device,
  );
}
