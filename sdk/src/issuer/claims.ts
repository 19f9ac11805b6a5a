import {
  DAY_MS,
  FORMAT_VERSION,
  usableUntil,
  type FileClaims,
  type LicenseTerms,
  type RelayClaims,
  type RequestClaims,
} from '../core';
import { keyDigest, randomId, sha256Hex } from '../keys';
import type { CheckedTerms } from './terms';

export function licenseOf(
  product: string,
  plan: string,
  terms: CheckedTerms,
  now: Date,
): LicenseTerms {
  const { name, email, starts_at, duration_days: days } = terms;
  const start = starts_at ? Date.parse(starts_at) : +now;
  const expires_at = days ? new Date(start + days * DAY_MS).toISOString() : terms.expires_at;
  if (starts_at && expires_at && Date.parse(expires_at) <= start) {
    throw new TypeError('The license would expire before it starts.');
  }
  if (terms.type === 'perpetual' && expires_at)
    throw new TypeError('A perpetual license cannot expire.');
  return {
    id: terms.id ?? `lic_${randomId()}`,
    type: terms.type ?? (expires_at ? 'time_limited' : 'perpetual'),
    product: { id: product, code: product },
    plan: { code: plan, name: terms.plan_name ?? plan },
    licensee: { name, email },
    starts_at,
    expires_at,
    maintenance_expires_at: terms.maintenance_expires_at,
    grace_period_days: terms.grace_period_days ?? 0,
    degraded_period_days: terms.degraded_period_days ?? 0,
    version_range: terms.version_range,
    domains: terms.domains?.length ? terms.domains : undefined,
    features: terms.features ?? [],
    limits: terms.limits ?? {},
    metadata: terms.metadata,
  };
}

export function fileClaims(
  license: LicenseTerms,
  terms: CheckedTerms,
  now: Date,
  fingerprint?: string,
): FileClaims {
  const { file_lifetime_days = Infinity, fingerprint_match_threshold: threshold = 2 } = terms;
  const end = Math.min(+now + file_lifetime_days * DAY_MS, usableUntil(license));
  return {
    v: FORMAT_VERSION,
    iat: Math.floor(+now / 1000),
    exp: Number.isFinite(end) ? Math.ceil(end / 1000) : undefined,
    license,
    config: terms.config ?? {},
    machine: fingerprint === undefined ? undefined : { fingerprint, threshold },
  };
}

/** With no server to remember a seat, the request itself names it: answering it twice gives one. */
export async function answering(request: RequestClaims, claims: FileClaims): Promise<FileClaims> {
  const id = (await sha256Hex(JSON.stringify(request))).slice(0, 32);
  return { ...claims, activation: { id, key: request.key } };
}

export async function relayClaims(
  claims: FileClaims,
  seats: number,
  { limits, floating_timeout_minutes = 10 }: CheckedTerms,
  licenseKey?: string,
): Promise<RelayClaims> {
  const allowed = limits?.max_floating_users ?? 0;
  if (seats > allowed) {
    throw new TypeError(
      `The request asks for ${seats} floating seats, and the limit max_floating_users allows ${allowed}.`,
    );
  }
  if (!licenseKey)
    throw new TypeError("A relay's file needs the license key that its clients will use.");
  const relay = {
    seats,
    lease_seconds: floating_timeout_minutes * 60,
    key_digest: await keyDigest(licenseKey),
  };
  return { ...claims, ...relay } as RelayClaims;
}
