import {
  checkMachine,
  DAY_MS,
  FORMAT_VERSION,
  usableUntil,
  wrapLicenseFile,
  type Activation,
  type FileClaims,
  type MachineLock,
  type RelayClaims,
} from '@licet/sdk/core';
import { transaction, emitEvent } from '@/lib/api/transaction';
import type { Context } from '@/lib/api/context';
import { conflict, invalidField } from '@/lib/api/errors';
import { LATEST_TIME } from '@/lib/api/input';
import { slugOf } from '@/lib/api/slug';
import { canonicalFingerprint } from '@/lib/licensing/devices/binding';
import { machineLockOf } from '@/lib/licensing/devices/machine-lock';
import { hasFileOut, holdingSeat } from '@/lib/licensing/devices/seats';
import type { Device } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { activeSigner } from '@/lib/vendor/signing/signing-keys';
import { loadLicenseSnapshot, type LicenseSnapshot } from '@/lib/licensing/model/snapshot';
import { lockLicense } from '@/lib/licensing/model/find-license';
import { isPaid } from '@/lib/licensing/model/payment';
import { configOf, termsOf } from '@/lib/licensing/model/terms';

export interface LicenseFile {
  file: string;
  filename: string;
}

function machineFor(
  { license, policy }: LicenseSnapshot,
  fingerprint?: string,
): MachineLock | undefined {
  const lock = machineLockOf(license, policy);
  if (fingerprint === undefined) return lock;
  const mismatch = checkMachine(lock, fingerprint);
  if (mismatch) throw invalidField('fingerprint', mismatch.message);
  // A threshold of 0 would unbind a file that was asked to be bound. There, all four parts count.
  return lock ?? { fingerprint, threshold: policy.fingerprint_match_threshold || 4 };
}

export function claimsOf(snapshot: LicenseSnapshot, fingerprint?: string): FileClaims {
  const now = Date.now();
  const license = termsOf(snapshot);
  // A file without an end would outlast the sale of a wallet's token.
  const usualDays = snapshot.license.wallet_address
    ? snapshot.policy.offline_grace_days || 1
    : Infinity;
  const lifetime = (snapshot.policy.file_lifetime_days ?? usualDays) * DAY_MS;
  const end = Math.min(now + lifetime, usableUntil(license));
  return {
    v: FORMAT_VERSION,
    iat: Math.floor(now / 1000),
    exp: end === Infinity ? undefined : Math.ceil(end / 1000),
    license,
    config: configOf(snapshot),
    machine: machineFor(snapshot, fingerprint),
  };
}

function headingOf(productName: string, { license, machine }: FileClaims): string[] {
  return [
    `Product: ${productName}`,
    `Plan: ${license.plan.name}`,
    license.licensee?.name && `Licensed to: ${license.licensee.name}`,
    `Expires: ${license.expires_at?.slice(0, 10) ?? 'never'}`,
    machine && 'Bound to one machine',
  ].filter((line) => typeof line === 'string');
}

/** A file carries its dates but cannot carry a hold, so a held license gets none. Locks the license. */
export async function snapshotForFile(ctx: Context, id: string): Promise<LicenseSnapshot> {
  await lockLicense(ctx, id);
  const snapshot = await loadLicenseSnapshot(ctx, id);
  const { revoked_at, suspended_at } = snapshot.license;
  if (revoked_at || suspended_at)
    throw conflict(`A ${revoked_at ? 'revoked' : 'suspended'} license has no file.`);
  if (snapshot.policy.require_payment && !isPaid(snapshot.license, new Date()))
    throw conflict('This license has no file until it is paid for.');
  return snapshot;
}

export function fileNameOf({ product, license }: LicenseSnapshot, ending: string): string {
  return `${slugOf(product.code)}-${license.id.slice(-6)}${ending}`;
}

/** Signs a file. The seats that `holder` has then stay taken for as long as the file works. */
export async function signFile(
  ctx: Context,
  snapshot: LicenseSnapshot,
  claims: FileClaims | RelayClaims,
  holder?: Pick<Device, 'id' | 'file_until'>,
): Promise<LicenseFile> {
  const relay_seats = 'seats' in claims ? claims.seats : undefined;
  if (holder) {
    const end = Math.min((claims.exp ?? Infinity) * 1000, LATEST_TIME);
    await ctx.db.device.updateMany({
      where: { id: holder.id },
      data: {
        file_until: new Date(Math.max(end, Number(holder.file_until))),
        activation_id: claims.activation?.id ?? null,
        activation_key: claims.activation?.key ?? null,
        relay_seats,
      },
    });
  }
  const details = { bound: claims.machine !== undefined, device_id: holder?.id, relay_seats };
  await emitEvent(ctx, 'license.file_issued', snapshot.license, details);
  const kind = relay_seats ? 'relay' : 'file';
  const jws = (await activeSigner(ctx)).signToken(kind, claims);
  return {
    file: wrapLicenseFile(jws, headingOf(snapshot.product.name, claims), kind),
    filename: fileNameOf(snapshot, relay_seats ? '-relay.lic' : '.lic'),
  };
}

/**
 * What every file of a seat repeats, so that one deactivation gives them all back. A machine that
 * has ever sent a request can give its first file back too, however it gets that.
 */
export function activationOf(device: Device | null, now: Date): Activation | undefined {
  const { activation_id: id, activation_key: key } = device ?? {};
  if (!device || !key) return undefined;
  if (!hasFileOut(device, now)) return { id: newId('act'), key };
  return id ? { id, key } : undefined;
}

/** A license file, bound if there is a fingerprint. It takes no seat, but holds one that is taken. */
export function issueLicenseFile(
  ctx: Context,
  id: string,
  fingerprint?: string,
): Promise<LicenseFile> {
  return transaction(ctx, async (ctx) => {
    const snapshot = await snapshotForFile(ctx, id);
    if (fingerprint === undefined) return signFile(ctx, snapshot, claimsOf(snapshot));
    const now = new Date();
    const where = {
      license_id: id,
      fingerprint: canonicalFingerprint(fingerprint),
      ...holdingSeat(now),
    };
    const device = await ctx.db.device.findFirst({ where });
    const claims = { ...claimsOf(snapshot, fingerprint), activation: activationOf(device, now) };
    return signFile(ctx, snapshot, claims, device ?? undefined);
  });
}
