import { DAY_MS } from '@licet/sdk/core';
import { invalidField } from '@/lib/api/errors';
import { LATEST_TIME } from '@/lib/api/input';
import type { License, Policy } from '@/lib/platform/generated/client';

type Draft = Pick<License, 'product_id'> &
  Partial<Pick<License, 'starts_at' | 'expires_at' | 'maintenance_expires_at'>>;

export function checkDates({ starts_at, expires_at }: Draft): void {
  if (starts_at && expires_at && expires_at <= starts_at)
    throw invalidField('expires_at', 'The license must expire after it starts.');
}

/** The rules that span several fields of a license, judged on the license as it would be. */
export function checkLicense(draft: Draft, policy: Policy): void {
  if (policy.product_id !== draft.product_id)
    throw invalidField('policy_id', 'This policy is for another product.');
  if (draft.maintenance_expires_at && policy.license_type !== 'perpetual')
    throw invalidField(
      'maintenance_expires_at',
      'Only a perpetual license has a maintenance date.',
    );
  checkDates(draft);
}

export function daysAfter(start: Date, days: number): Date {
  return new Date(Math.min(start.getTime() + days * DAY_MS, LATEST_TIME));
}

/** When a license ends that is issued without an expiry of its own. */
export function defaultExpiry({ duration_days }: Policy, startsAt?: Date | null): Date | null {
  return duration_days ? daysAfter(startsAt ?? new Date(), duration_days) : null;
}
