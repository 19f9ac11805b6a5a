import { evaluate, type LicenseType, type Standing, type Timeline } from '@licet/sdk/core';
import type { Policy } from '@/lib/platform/generated/client';

export const LICENSE_STATUSES = [
  'active',
  'suspended',
  'expired',
  'revoked',
  'grace_period',
] as const;

export type LicenseStatus = (typeof LICENSE_STATUSES)[number];

export const RENEWABLE: LicenseType[] = ['subscription', 'time_limited', 'trial'];

/** A time from Prisma, or from a row that PostgreSQL gave as JSON. */
type StoredTime = Date | string | null;

type LicenseDates = Record<'starts_at' | 'expires_at' | 'suspended_at' | 'revoked_at', StoredTime>;
type Periods = Pick<Policy, 'grace_period_days' | 'degraded_period_days'>;

export function isoTime(time: StoredTime | undefined): string | undefined {
  return time ? new Date(time).toISOString() : undefined;
}

export function timelineOf(license: LicenseDates, policy: Periods): Timeline {
  return {
    starts_at: isoTime(license.starts_at),
    expires_at: isoTime(license.expires_at),
    grace_period_days: policy.grace_period_days,
    degraded_period_days: policy.degraded_period_days,
  };
}

export function standingOf(license: LicenseDates, policy: Periods, now: Date): Standing {
  const hold = license.revoked_at ? 'revoked' : license.suspended_at ? 'suspended' : undefined;
  return evaluate(timelineOf(license, policy), now, hold);
}

/** The API has no status for "not started" or "degraded": they are `active` and `grace_period`. */
export function statusOf(standing: Standing): LicenseStatus {
  if (standing.valid) return standing.status === 'active' ? 'active' : 'grace_period';
  if (standing.reason === 'revoked' || standing.reason === 'suspended') return standing.reason;
  return standing.code === 'LICENSE_EXPIRED' ? 'expired' : 'active';
}
