import {
  checkMachine,
  DAY_MS,
  FORMAT_VERSION,
  usableUntil,
  wrapLicenseFile,
  type FileClaims,
  type MachineLock,
} from '@licet/sdk/core';
import { change, record } from '@/lib/api/change';
import type { Context } from '@/lib/api/context';
import { conflict, invalidField } from '@/lib/api/errors';
import { slugOf } from '@/lib/api/slug';
import { machineLockOf } from '@/lib/devices/machine-lock';
import { activeSigner } from '@/lib/signing/signing-keys';
import { loadLicenseFacts, type LicenseFacts } from './facts';
import { configOf, termsOf } from './terms';

export interface LicenseFile {
  file: string;
  filename: string;
}

function machineFor(
  { license, policy }: LicenseFacts,
  fingerprint?: string,
): MachineLock | undefined {
  const lock = machineLockOf(license, policy);
  if (fingerprint === undefined) return lock;
  const mismatch = checkMachine(lock, fingerprint);
  if (mismatch) throw invalidField('fingerprint', mismatch.message);
  // A threshold of 0 would unbind a file that was asked to be bound. There, all four parts count.
  return lock ?? { fingerprint, threshold: policy.fingerprint_match_threshold || 4 };
}

function claimsOf(facts: LicenseFacts, fingerprint?: string): FileClaims {
  const now = Date.now();
  const license = termsOf(facts);
  const lifetime = (facts.policy.file_lifetime_days ?? Infinity) * DAY_MS;
  const end = Math.min(now + lifetime, usableUntil(license));
  return {
    v: FORMAT_VERSION,
    iat: Math.floor(now / 1000),
    exp: end === Infinity ? undefined : Math.ceil(end / 1000),
    license,
    config: configOf(facts),
    machine: machineFor(facts, fingerprint),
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

/** A file carries its dates but cannot carry a hold, so a held license gets none. */
export function issueLicenseFile(
  ctx: Context,
  id: string,
  fingerprint?: string,
): Promise<LicenseFile> {
  return change(ctx, async (ctx) => {
    const facts = await loadLicenseFacts(ctx, id);
    const { license, product } = facts;
    if (license.revoked_at || license.suspended_at)
      throw conflict(`A ${license.revoked_at ? 'revoked' : 'suspended'} license has no file.`);

    const claims = claimsOf(facts, fingerprint);
    const jws = (await activeSigner(ctx)).signToken('file', claims);
    await record(ctx, 'license.file_issued', license, { bound: claims.machine !== undefined });
    return {
      file: wrapLicenseFile(jws, headingOf(product.name, claims)),
      filename: `${slugOf(product.code)}-${id.slice(-6)}.lic`,
    };
  });
}
