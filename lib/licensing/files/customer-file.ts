import { transaction } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { ApiError, invalidField } from '@/lib/api/errors';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { holdingSeat } from '@/lib/licensing/devices/seats';
import { findLicense } from '@/lib/licensing/model/find-license';
import { issueLicenseFile, type LicenseFile } from './license-file';

export function requireOfflineActivation(policy: { allow_offline_activation: boolean }): void {
  if (!policy.allow_offline_activation)
    throw new ApiError('OFFLINE_NOT_ALLOWED', 'This license cannot be activated offline.');
}

export function requireUnboundFiles(policy: { allow_unbound_files: boolean }): void {
  if (!policy.allow_unbound_files)
    throw new ApiError('OFFLINE_NOT_ALLOWED', 'Files of this license are bound to a device.');
}

/** The file that a customer may download: unbound if the policy allows, or bound to a seat they hold. */
export function customerLicenseFile(
  ctx: Context,
  licenseId: string,
  fingerprint?: string,
): Promise<LicenseFile> {
  return transaction(ctx, async (ctx) => {
    const license = await findLicense(ctx, licenseId);
    const { policy } = license;
    if (fingerprint === undefined) {
      if (!machineLockOf(license, policy)) requireUnboundFiles(policy);
      return issueLicenseFile(ctx, licenseId);
    }

    requireOfflineActivation(policy);
    const where = { license_id: licenseId, fingerprint, ...holdingSeat(new Date()) };
    if (!(await ctx.db.device.findFirst({ where })))
      throw invalidField('fingerprint', 'No device with this fingerprint holds a seat.');
    return issueLicenseFile(ctx, licenseId, fingerprint);
  });
}
