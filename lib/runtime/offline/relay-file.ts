import type { RelayClaims, RequestClaims } from '@licet/sdk/core';
import { keyDigest } from '@licet/sdk/keys';
import type { Context } from '@/lib/api/context';
import { ApiError, conflict } from '@/lib/api/errors';
import { canonicalFingerprint } from '@/lib/licensing/devices/binding';
import { floatingSeatsInUse } from '@/lib/licensing/devices/floating-seats';
import { hasFileOut } from '@/lib/licensing/devices/seats';
import {
  activationOf,
  claimsOf,
  signFile,
  type LicenseFile,
} from '@/lib/licensing/files/license-file';
import type { Device } from '@/lib/platform/generated/client';
import { newId } from '@/lib/platform/ids';
import { vault } from '@/lib/platform/vault';
import type { RequestContext } from '@/lib/runtime/request-context';
import { forgetGivenBack } from './given-back';

/** A relay is a device apart from any app on its host, and takes none of the ordinary seats. */
async function relayDevice(
  ctx: Context,
  license_id: string,
  request: RequestClaims,
): Promise<Device> {
  const binding_key = `relay ${canonicalFingerprint(request.fingerprint)}`;
  const identity = { license_id, binding_kind: 'hardware', binding_key } as const;
  const seen = { hostname: request.hostname, os: request.os, last_seen_at: new Date() };
  return ctx.db.device.upsert({
    where: { license_id_binding_kind_binding_key: identity },
    create: { ...identity, ...seen, id: newId('dev'), vendor_id: ctx.vendorId, state: 'floating' },
    update: seen,
  });
}

/** Hands floating seats to an on-site relay. They count as in use for as long as its file works. */
export async function issueRelayFile(
  ctx: Context,
  { snapshot, now }: RequestContext,
  request: RequestClaims,
  seats: number,
): Promise<LicenseFile> {
  const { license, policy } = snapshot;
  const device = await forgetGivenBack(ctx, await relayDevice(ctx, license.id, request), request);
  if (device.state === 'blacklisted')
    throw new ApiError('DEVICE_BLACKLISTED', 'This relay may not use this license.');

  const isOut = hasFileOut(device, now);
  const activation = (isOut && activationOf(device, now)) || { id: newId('act'), key: request.key };
  const held = isOut ? (device.relay_seats ?? 0) : 0;
  if (activation.key !== request.key || seats < held)
    throw conflict(
      `A file for ${held} seats is out for this host. Upload its deactivation file first. If the host can make none, the vendor frees its seats.`,
    );

  const inUse = (await floatingSeatsInUse(ctx, [license.id], now)).get(license.id) ?? 0;
  const free = Math.max(0, (policy.max_floating_users ?? 0) - inUse + held);
  if (seats > free)
    throw new ApiError(
      'FLOATING_LIMIT_EXCEEDED',
      `The request is for ${seats} floating seats, and this license has ${free} free.`,
    );

  const base = claimsOf(snapshot, request.fingerprint);
  const claims: RelayClaims = {
    ...base,
    machine: base.machine as RelayClaims['machine'],
    activation,
    seats,
    lease_seconds: policy.floating_timeout_minutes * 60,
    key_digest: await keyDigest((await vault()).open(license.sealed_key)),
  };
  await ctx.db.device.updateMany({ where: { id: device.id }, data: { state: 'floating' } });
  return signFile(ctx, snapshot, claims, device);
}
