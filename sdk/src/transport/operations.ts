import type { SignedAnswer, SignedEntitlement } from '../core/signed-formats';

/** The signed runtime operations, by `operationId`, with their paths under `/api/v1/license/`. */
export const RUNTIME_PATHS = {
  activateLicense: 'activate',
  validateLicense: 'validate',
  checkLicense: 'check',
  consumeLicense: 'consume',
  heartbeatLicense: 'heartbeat',
  deactivateLicense: 'deactivate',
  checkoutFloatingLicense: 'floating/checkout',
  heartbeatFloatingLicense: 'floating/heartbeat',
  checkinFloatingLicense: 'floating/checkin',
} as const;

export type RuntimeOperation = keyof typeof RUNTIME_PATHS;

export type AnswerTo<Operation extends RuntimeOperation> = Operation extends
  'deactivateLicense' | 'checkinFloatingLicense'
  ? SignedAnswer
  : SignedEntitlement;
