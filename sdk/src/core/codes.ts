export type LicenseStatus = 'missing' | 'invalid' | 'active' | 'warning' | 'degraded' | 'blocked';

/** Why a license that has not expired is refused with `LICENSE_INACTIVE`. */
export const INACTIVE_REASONS = [
  'suspended',
  'revoked',
  'deleted',
  'not_started',
  'key_replaced',
  'unpaid',
] as const;

export type InactiveReason = (typeof INACTIVE_REASONS)[number];

/** Refusals of the license or the device. Signed, one of these ends whatever a client has cached. */
export const LICENSE_REFUSALS = [
  'LICENSE_EXPIRED',
  'LICENSE_INACTIVE',
  'PRODUCT_MISMATCH',
  'HARDWARE_MISMATCH',
  'DOMAIN_NOT_ALLOWED',
  'ENVIRONMENT_NOT_ALLOWED',
  'VERSION_NOT_ENTITLED',
  'WALLET_NOT_ENTITLED',
  'DEVICE_BLACKLISTED',
  'DEVICE_NOT_ACTIVATED',
  'BINDING_PENDING',
  'ACTIVATION_LIMIT_EXCEEDED',
] as const;

export type LicenseRefusalCode = (typeof LICENSE_REFUSALS)[number];

export type UsableCode = 'VALID' | 'EXPIRING_SOON' | 'GRACE_PERIOD' | 'DEGRADED';

export interface Refusal {
  code: LicenseRefusalCode;
  message: string;
  reason?: InactiveReason;
}
