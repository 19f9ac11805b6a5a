import type { InactiveReason, Refusal, UsableCode } from './codes';
import type { FeatureTerms, LicenseTerms } from './terms';

export const DAY_MS = 86_400_000;
const EXPIRING_SOON_DAYS = 30;

export type Timeline = Pick<
  LicenseTerms,
  'starts_at' | 'expires_at' | 'grace_period_days' | 'degraded_period_days'
>;

/** A stop that somebody put on the license, as opposed to one that follows from its dates. */
export type Hold = Exclude<InactiveReason, 'not_started'>;

export type Evaluation =
  | {
      valid: true;
      status: 'active' | 'warning' | 'degraded';
      code: UsableCode;
      message: string;
      /** Whole days, rounded up, until the present period (warning or degraded) ends. */
      graceDaysRemaining?: number;
    }
  | ({ valid: false; status: 'blocked' } & Refusal);

const HOLD_MESSAGES: Record<Hold, string> = {
  suspended: 'This license is suspended.',
  revoked: 'This license has been revoked.',
  deleted: 'This license has been deleted.',
  key_replaced: 'This key has been replaced by a new one.',
  unpaid: 'This license has not been paid for.',
};

const day = (time: number): string => new Date(time).toISOString().slice(0, 10);

export function refusalFor(hold: Hold): Refusal {
  return { code: 'LICENSE_INACTIVE', reason: hold, message: HOLD_MESSAGES[hold] };
}

/** The moment, in milliseconds, at which the grace and degraded periods have both run out. */
export function usableUntil(terms: Timeline): number {
  if (terms.expires_at === undefined) return Infinity;
  return (
    Date.parse(terms.expires_at) + (terms.grace_period_days + terms.degraded_period_days) * DAY_MS
  );
}

/** Where a license stands. The checks run in this order: hold, start, expiry. */
export function evaluate(terms: Timeline, now: Date, hold?: Hold): Evaluation {
  const time = now.getTime();
  if (hold) return { valid: false, status: 'blocked', ...refusalFor(hold) };

  const start = terms.starts_at === undefined ? -Infinity : Date.parse(terms.starts_at);
  if (time < start) {
    const message = `This license starts on ${day(start)}.`;
    return {
      valid: false,
      status: 'blocked',
      code: 'LICENSE_INACTIVE',
      reason: 'not_started',
      message,
    };
  }

  const expiry = terms.expires_at === undefined ? Infinity : Date.parse(terms.expires_at);
  if (time < expiry - EXPIRING_SOON_DAYS * DAY_MS) {
    return { valid: true, status: 'active', code: 'VALID', message: 'This license is active.' };
  }
  if (time < expiry) {
    const message = `This license expires on ${day(expiry)}.`;
    return { valid: true, status: 'active', code: 'EXPIRING_SOON', message };
  }

  const expired = `This license expired on ${day(expiry)}.`;
  const graceEnd = expiry + terms.grace_period_days * DAY_MS;
  const end = usableUntil(terms);
  if (time < graceEnd) {
    return {
      valid: true,
      status: 'warning',
      code: 'GRACE_PERIOD',
      message: `${expired} Everything keeps working until ${day(graceEnd)}.`,
      graceDaysRemaining: Math.ceil((graceEnd - time) / DAY_MS),
    };
  }
  if (time < end) {
    return {
      valid: true,
      status: 'degraded',
      code: 'DEGRADED',
      message: `${expired} Advanced features are off, and the rest stops on ${day(end)}.`,
      graceDaysRemaining: Math.ceil((end - time) / DAY_MS),
    };
  }
  return { valid: false, status: 'blocked', code: 'LICENSE_EXPIRED', message: expired };
}

export type FeatureOffReason = 'license' | 'disabled' | 'expired' | 'degraded';

/** Why a feature that the license lists is off, or `undefined` if it is on. */
export function featureOffReason(
  feature: FeatureTerms,
  evaluation: Evaluation,
  now: Date,
): FeatureOffReason | undefined {
  if (!evaluation.valid) return 'license';
  if (!feature.enabled) return 'disabled';
  if (feature.expires_at !== undefined && now.getTime() >= Date.parse(feature.expires_at))
    return 'expired';
  if (feature.advanced && evaluation.status === 'degraded') return 'degraded';
  return undefined;
}
