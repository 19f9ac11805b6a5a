import type { Activation, RequestClaims } from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { ApiError, isApiError } from '@/lib/api/errors';
import { identityOf } from '@/lib/licensing/devices/binding';
import { hasFileOut } from '@/lib/licensing/devices/seats';
import {
  activationOf,
  claimsOf,
  signFile,
  type LicenseFile,
} from '@/lib/licensing/files/license-file';
import type { Device } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { hasSeat } from '@/lib/runtime/check-request';
import { activateDevice } from '@/lib/runtime/activate-device';
import type { RequestContext } from '@/lib/runtime/request-context';
import { forgetGivenBack } from './given-back';

export type Uploader = 'staff' | 'customer';

/** Where the file is not all that was hoped for: why, and the next step. */
type Noticed = { notice?: string };

const UNRETURNABLE =
  'This file works, but cannot be given back, because an earlier file for this machine cannot be and still works.';

function activationFor(
  device: Device,
  request: RequestClaims,
  uploader: Uploader,
  now: Date,
): Noticed & { activation?: Activation } {
  const { key, given_back } = request;
  if (!hasFileOut(device, now)) return { activation: { id: newId('act'), key } };
  const activation = activationOf(device, now);
  if (!activation) {
    const next = uploader === 'staff' ? 'free it under Devices' : 'ask the vendor to free it';
    return { notice: `${UNRETURNABLE} To move the seat, ${next}.` };
  }
  if (activation.key === key) {
    // Only a request from an SDK that lists what it gave back is sure to get a live file.
    const notice =
      'This machine had a file already. If that was deactivated there, so is this one: upload the deactivation file, and then this request again.';
    return { activation, notice: given_back ? undefined : notice };
  }
  // With the same id, giving the new file back ends the earlier ones too.
  if (uploader === 'staff') return { activation: { id: activation.id, key } };
  // Anyone with the license key can write a request in another machine's name.
  const notice =
    'This file works, but the machine no longer has the key that could give it back. To mend that, send this request to the vendor to upload.';
  return { activation, notice };
}

/** Keeps the key of a waiting machine, so that it can give back whichever file it gets later. */
async function awaitApproval(
  ctx: Context,
  context: RequestContext,
  key: string,
): Promise<ApiError> {
  const { kind: binding_kind, key: binding_key } = identityOf(context.body);
  const which = context.device ? { id: context.device.id } : { binding_kind, binding_key };
  await ctx.db.device.updateMany({
    where: { license_id: context.snapshot.license.id, ...which, state: 'pending' },
    data: { activation_key: key },
  });
  return new ApiError(
    'BINDING_PENDING',
    'This device is waiting for the vendor to approve it. Once they have, upload this request again.',
  );
}

/** Gives the machine a seat, unless it has one, and a file that is bound to it. */
export async function activateByFile(
  ctx: Context,
  context: RequestContext,
  request: RequestClaims,
  uploader: Uploader,
): Promise<(LicenseFile & Noticed) | ApiError> {
  const { snapshot, now } = context;
  let id = hasSeat(context) ? context.device?.id : undefined;
  if (!id) {
    const bound = await activateDevice(ctx, context);
    if (isApiError(bound))
      return bound.code === 'BINDING_PENDING' ? awaitApproval(ctx, context, request.key) : bound;
    id = bound.device_id;
    // The machine will never call, so the file alone holds this seat, and the seat ends with it.
    await ctx.db.device.updateMany({ where: { id }, data: { seat_expires_at: new Date(0) } });
  }
  const stored = await ctx.db.device.findUniqueOrThrow({ where: { id } });
  const device = await forgetGivenBack(ctx, stored, request);
  const { activation, notice } = activationFor(device, request, uploader, now);
  const claims = { ...claimsOf(snapshot, context.body.fingerprint), activation };
  return { ...(await signFile(ctx, snapshot, claims, device)), notice };
}
