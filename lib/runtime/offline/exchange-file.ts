import type { DeactivationClaims } from '@licet/sdk/core';
import { readExchangeFile } from '@licet/sdk/exchange';
import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError, conflict, invalidField, isApiError } from '@/lib/api/errors';
import { freeSeats } from '@/lib/licensing/devices/seats';
import { findLicense, type FullLicense } from '@/lib/licensing/model/find-license';
import type { LicenseFile } from '@/lib/licensing/files/license-file';
import { activateByFile, type Uploader } from './activate-by-file';
import { checkRequestFile } from './check-request-file';
import { issueRelayFile } from './relay-file';

/** A request is answered with a file. A deactivation has no answer. */
export type Exchanged = {
  kind: 'request' | 'deactivation';
  notice?: string;
} & Partial<LicenseFile>;

async function deactivateByFile(
  ctx: Context,
  license: FullLicense,
  claims: DeactivationClaims,
): Promise<void> {
  const { license_id, activation_id, key: activation_key } = claims;
  if (license_id !== license.id)
    throw invalidField('file', 'This deactivation file is for another license.');
  const device = await ctx.db.device.findFirst({
    where: { license_id, activation_id, activation_key },
  });
  if (!device)
    throw conflict(
      'This file gives back no seat that is taken: it was used before, a new request has replaced it, or it was made on another machine.',
      'file',
    );
  await freeSeats(ctx, { license_id, id: device.id }, 'deactivated');
  await emitEvent(ctx, 'license.deactivated', license, { device_id: device.id, by_file: true });
}

/** Takes a request or deactivation file from a machine with no network. */
export async function exchangeFile(
  ctx: Context,
  licenseId: string,
  input: string | Uint8Array,
  uploader: Uploader,
): Promise<Exchanged> {
  const outcome = await transaction(ctx, async (ctx): Promise<Exchanged | ApiError> => {
    const license = await findLicense(ctx, licenseId);
    const reading = await readExchangeFile(input);
    if (reading.kind === 'fault') throw invalidField('file', reading.message);
    if (reading.kind === 'deactivation') {
      await deactivateByFile(ctx, license, reading.claims);
      return { kind: 'deactivation' };
    }

    const { claims } = reading;
    const context = await checkRequestFile(ctx, licenseId, claims);
    // An upload by staff is their approval.
    if (uploader === 'staff') context.snapshot.policy.binding = 'explicit';
    if (claims.floating_seats && context.snapshot.policy.binding === 'approval')
      throw new ApiError(
        'OFFLINE_NOT_ALLOWED',
        'Send this request to the vendor, who approves each relay.',
      );
    const answer = claims.floating_seats
      ? await issueRelayFile(ctx, context, claims, claims.floating_seats)
      : await activateByFile(ctx, context, claims, uploader);
    return isApiError(answer) ? answer : { kind: 'request', ...answer };
  });
  // Thrown only now, so that a device which has to wait for approval stays in the queue.
  if (isApiError(outcome)) throw outcome;
  return outcome;
}
