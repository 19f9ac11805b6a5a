import {
  checkMachine,
  countAgreeingParts,
  hardwareParts,
  type MachineLock,
  type Refusal,
} from '@licet/sdk/core';
import type { Context } from '@/lib/api/context';
import { lockLicense } from '@/lib/licensing/model/find-license';
import type { License, Policy } from '@/lib/platform/generated/client';
import { canonicalFingerprint, type Identity } from './binding';
import { freeSeats } from './seats';

type Lockable = Pick<License, 'id' | 'fingerprint'>;
type Threshold = Pick<Policy, 'fingerprint_match_threshold'>;

/** The one machine that a node-locked license runs on. */
export function machineLockOf(
  { fingerprint }: Partial<Lockable>,
  policy: Threshold,
): MachineLock | undefined {
  const threshold = policy.fingerprint_match_threshold;
  if (!fingerprint || threshold === 0) return undefined;
  return { fingerprint: canonicalFingerprint(fingerprint), threshold };
}

/** Like `checkMachine`, but the parts may also come as `components` beside an opaque fingerprint. */
export function checkLock(
  lock: MachineLock | undefined,
  { fingerprint, parts }: Pick<Identity, 'fingerprint' | 'parts'>,
): Refusal | undefined {
  if (lock && countAgreeingParts(hardwareParts(lock.fingerprint) ?? [], parts) >= lock.threshold)
    return undefined;
  return checkMachine(lock, fingerprint);
}

/** Once a license is locked to a machine, other machines' seats must not keep that one out. */
export async function applyMachineLock(
  ctx: Context,
  license: Lockable,
  policy: Threshold,
): Promise<void> {
  const lock = machineLockOf(license, policy);
  if (!lock) return;
  const license_id = license.id;
  const devices = await ctx.db.device.findMany({ where: { license_id } });
  const kept = devices
    .filter(
      (seen) => !checkLock(lock, { fingerprint: seen.fingerprint ?? '', parts: seen.components }),
    )
    .map(({ id }) => id);
  await freeSeats(ctx, { license_id, id: { notIn: kept } }, 'reset');
  await ctx.db.device.updateMany({
    where: { id: { in: kept } },
    data: { components: hardwareParts(lock.fingerprint) },
  });
}

/** Whether a machine that passed a lock under one policy may fail it under the other. */
export function locksTighter(after: Threshold, before: Threshold): boolean {
  return after.fingerprint_match_threshold > before.fingerprint_match_threshold;
}

/** `applyMachineLock`, for those of a policy's licenses that another machine may hold a seat of. */
export async function applyMachineLocks(ctx: Context, policy: Policy): Promise<void> {
  const shared = await ctx.db.$queryRaw<{ id: string }[]>`
    SELECT id FROM licenses l
    WHERE vendor_id = ${ctx.vendorId} AND policy_id = ${policy.id} AND fingerprint IS NOT NULL
      AND EXISTS (SELECT FROM devices WHERE license_id = l.id AND fingerprint IS DISTINCT FROM l.fingerprint)
    ORDER BY id`;
  for (const { id } of shared) {
    await lockLicense(ctx, id);
    const license = await ctx.db.license.findUnique({ where: { id, policy_id: policy.id } });
    if (license) await applyMachineLock(ctx, license, policy);
  }
}
