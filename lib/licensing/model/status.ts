import {
  evaluate,
  usableUntil,
  type LicenseType,
  type Evaluation,
  type Timeline,
} from '@licet/sdk/core';
import type { Policy, Suspender } from '@/lib/platform/generated/client';
import { isoOf } from '@/lib/platform/iso-time';
import {
  awaitsRenewal,
  isPaid,
  RENEWAL_GRACE_DAYS,
  type Purchased,
  type StoredTime,
} from './payment';

export const LICENSE_STATUSES = [
  'active',
  'suspended',
  'expired',
  'revoked',
  'grace_period',
] as const;

export type LicenseStatus = (typeof LICENSE_STATUSES)[number];

/** Under these, apps are let in. Every figure of "active licenses" counts them. */
export const WORKING_STATUSES = ['active', 'grace_period', 'degraded'] as const;

export const DETAILED_STATUSES = [
  ...WORKING_STATUSES,
  'not_started',
  'unpaid',
  'suspended',
  'expired',
  'revoked',
] as const;

export type DetailedStatus = (typeof DETAILED_STATUSES)[number];

export const RENEWABLE: LicenseType[] = ['subscription', 'time_limited', 'trial'];

type Judged = Purchased &
  Record<'starts_at' | 'suspended_at' | 'revoked_at', StoredTime> & { suspended_by?: Suspender[] };
type Periods = Pick<Policy, 'grace_period_days' | 'degraded_period_days'>;
type Rules = Periods & Pick<Policy, 'require_payment'>;

const TOKEN_MOVED: Evaluation = {
  valid: false,
  status: 'blocked',
  code: 'WALLET_NOT_ENTITLED',
  message: 'The wallet that claimed this license no longer holds its token.',
};

export function isoTime(time: StoredTime | undefined): string | undefined {
  // A snapshot's times have this form already.
  if (typeof time === 'string' && time.length === 24 && time.endsWith('Z')) return time;
  return time ? isoOf(+new Date(time)) : undefined;
}

export function timelineOf(license: Judged, policy: Periods): Timeline {
  const { grace_period_days, degraded_period_days } = policy;
  const endsAbruptly = grace_period_days + degraded_period_days === 0;
  return {
    starts_at: isoTime(license.starts_at),
    expires_at: isoTime(license.expires_at),
    grace_period_days:
      endsAbruptly && awaitsRenewal(license) ? RENEWAL_GRACE_DAYS : grace_period_days,
    degraded_period_days,
  };
}

export function evaluateLicense(license: Judged, policy: Rules, now: Date): Evaluation {
  const timeline = timelineOf(license, policy);
  const hold = license.revoked_at ? 'revoked' : license.suspended_at ? 'suspended' : undefined;
  if (hold === 'suspended' && license.suspended_by?.join() === 'wallet') return TOKEN_MOVED;
  const evaluation = evaluate(timeline, now, hold);
  const unpaid = evaluation.valid && policy.require_payment && !isPaid(license, now);
  return unpaid ? evaluate(timeline, now, 'unpaid') : evaluation;
}

/** The status that people are shown, wherever that is. `DETAILED_STATUS_SQL` is its twin. */
export function detailedStatusOf(license: Judged, policy: Rules, now: Date): DetailedStatus {
  if (license.revoked_at) return 'revoked';
  if (license.suspended_at) return 'suspended';
  const evaluation = evaluateLicense(license, policy, now);
  if (evaluation.valid) return evaluation.status === 'warning' ? 'grace_period' : evaluation.status;
  const { reason } = evaluation;
  return reason === 'not_started' || reason === 'unpaid' ? reason : 'expired';
}

/** The API's `status` has no "not started", "unpaid" or "degraded": those go by the expiry. */
export function statusOf(license: Judged, policy: Periods, now: Date): LicenseStatus {
  if (license.revoked_at) return 'revoked';
  if (license.suspended_at) return 'suspended';
  if (!license.expires_at || now < new Date(license.expires_at)) return 'active';
  return +now < usableUntil(timelineOf(license, policy)) ? 'grace_period' : 'expired';
}
