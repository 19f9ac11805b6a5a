import type { LicenseRefusalCode, LicenseStatus, UsableCode } from '../core/codes';

type FailureStatus = Extract<LicenseStatus, 'missing' | 'invalid' | 'blocked'>;

const SIGNED_REFUSALS = {
  LICENSE_EXPIRED: 'blocked',
  LICENSE_INACTIVE: 'blocked',
  DEVICE_BLACKLISTED: 'blocked',
  DEVICE_NOT_ACTIVATED: 'blocked',
  BINDING_PENDING: 'blocked',
  ACTIVATION_LIMIT_EXCEEDED: 'blocked',
  PRODUCT_MISMATCH: 'invalid',
  HARDWARE_MISMATCH: 'invalid',
  DOMAIN_NOT_ALLOWED: 'invalid',
  ENVIRONMENT_NOT_ALLOWED: 'invalid',
  VERSION_NOT_ENTITLED: 'invalid',
  WALLET_NOT_ENTITLED: 'invalid',
} as const satisfies Record<LicenseRefusalCode, FailureStatus>;

/**
 * Every code of a verdict that is not valid, with its status. `invalid` means that what was shown
 * is no license for this app here; `blocked`, that it may well be one but cannot be used now.
 */
export const FAILURE_STATUS = {
  ...SIGNED_REFUSALS,

  // What was shown.
  LICENSE_MISSING: 'missing',
  NOT_CHECKED: 'missing',
  LICENSE_NOT_FOUND: 'invalid',
  INVALID_SIGNATURE: 'invalid',
  UNKNOWN_SIGNING_KEY: 'invalid',
  UNSUPPORTED_FORMAT: 'invalid',
  FILE_MALFORMED: 'invalid',
  FILE_TRUNCATED: 'invalid',
  FILE_EXPIRED: 'blocked',
  WALLET_PROOF_INVALID: 'invalid',

  // One request, which says nothing against the license.
  FEATURE_NOT_LICENSED: 'blocked',
  FEATURE_QUOTA_EXCEEDED: 'blocked',
  FLOATING_LIMIT_EXCEEDED: 'blocked',
  LEASE_NOT_FOUND: 'blocked',
  OFFLINE_NOT_ALLOWED: 'blocked',
  REQUEST_REJECTED: 'blocked',

  // The app's surroundings.
  UNREACHABLE: 'blocked',
  OFFLINE_GRACE_EXPIRED: 'blocked',
  CLOCK_ROLLBACK: 'blocked',
  LEASE_LOST: 'blocked',
  MISCONFIGURED: 'invalid',

  // An app's own validator: it said no, or it threw.
  VALIDATOR_REFUSED: 'invalid',
  VALIDATOR_FAILED: 'invalid',
} as const satisfies Record<string, FailureStatus>;

export type FailureCode = keyof typeof FAILURE_STATUS;

export type VerdictCode = UsableCode | 'FREE_TIER' | FailureCode;

export function isFailureCode(code: string): code is FailureCode {
  return Object.hasOwn(FAILURE_STATUS, code);
}

/** Whether a signed refusal with this code is about the license or the device, not one request. */
export function endsLicense(code: string): code is LicenseRefusalCode {
  return Object.hasOwn(SIGNED_REFUSALS, code);
}
