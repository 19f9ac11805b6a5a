import type { Policy } from '@/lib/platform/generated/client';

export const dayOf = (time: Date): string => time.toISOString().slice(0, 10);

/** Of an expiry that a form gives, or that a new license would take from its policy. */
export function expiryWarning(expiry: Date | null | undefined, policy: Policy): string | undefined {
  if (!expiry) return undefined;
  if (expiry < new Date())
    return `${dayOf(expiry)} has passed, so this license would be expired at once.`;
  if (policy.license_type !== 'perpetual') return undefined;
  return `This perpetual license would stop working on ${dayOf(expiry)}. To limit only updates, use a maintenance date, and no expiry or duration.`;
}
