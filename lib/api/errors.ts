import type { InactiveReason, Refusal, SeatLoss } from '@licet/sdk/core';
import { databaseFault } from '@/lib/platform/database-faults';

export const STATUS_BY_CODE = {
  INVALID_REQUEST: 400,
  INVALID_QUERY: 400,
  IDEMPOTENCY_KEY_REQUIRED: 400,
  UNAUTHORIZED: 401,
  LICENSE_NOT_FOUND: 401,
  TOKEN_SCOPE_DENIED: 403,
  LICENSE_EXPIRED: 403,
  LICENSE_INACTIVE: 403,
  DEVICE_BLACKLISTED: 403,
  PRODUCT_MISMATCH: 403,
  HARDWARE_MISMATCH: 403,
  BINDING_PENDING: 403,
  DOMAIN_NOT_ALLOWED: 403,
  ENVIRONMENT_NOT_ALLOWED: 403,
  VERSION_NOT_ENTITLED: 403,
  FEATURE_NOT_LICENSED: 403,
  OFFLINE_NOT_ALLOWED: 403,
  WALLET_NOT_ENTITLED: 403,
  NOT_FOUND: 404,
  DEVICE_NOT_ACTIVATED: 404,
  LEASE_NOT_FOUND: 404,
  METHOD_NOT_ALLOWED: 405,
  ACTIVATION_LIMIT_EXCEEDED: 409,
  FLOATING_LIMIT_EXCEEDED: 409,
  FEATURE_QUOTA_EXCEEDED: 409,
  IDEMPOTENCY_CONFLICT: 409,
  CONFLICT: 409,
  PAYLOAD_TOO_LARGE: 413,
  VALIDATION_ERROR: 422,
  RATE_LIMITED: 429,
  INTERNAL_ERROR: 500,
  UNAVAILABLE: 503,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;
export type FieldErrors = Record<string, string[]>;

interface Particulars extends SeatLoss {
  detail?: string;
  reason?: InactiveReason;
  fields?: FieldErrors;
}

export type ErrorBody = { code: ErrorCode; message: string } & Particulars;

/** An error that the caller is meant to see. */
export class ApiError extends Error {
  override readonly name = 'ApiError';
  readonly code: ErrorCode;
  readonly status: number;
  readonly fields?: FieldErrors;
  /** Seconds, for the Retry-After header. */
  readonly retryAfter?: number;
  readonly body: ErrorBody;

  constructor(
    code: ErrorCode,
    message: string,
    { retryAfter, ...particulars }: Particulars & { retryAfter?: number } = {},
  ) {
    // A message may quote what was sent, and must still be fit to sign.
    super(message.toWellFormed());
    this.code = code;
    this.status = STATUS_BY_CODE[code];
    this.fields = particulars.fields;
    this.retryAfter = retryAfter ?? (code === 'UNAVAILABLE' ? 1 : undefined);
    this.body = { code, message: this.message, ...particulars };
  }
}

/** By name, because the HTTP server and Next each have their own copy of the class. */
export function isApiError(error: unknown): error is ApiError {
  return error instanceof Error && error.name === 'ApiError';
}

export function describeFields(fields: FieldErrors): string {
  return Object.entries(fields)
    .map(([field, messages]) => `${field}: ${messages.join(' ')}`)
    .join(' ');
}

export function invalidField(field: string, message: string): ApiError {
  const fields = { [field]: [message] };
  return new ApiError('VALIDATION_ERROR', describeFields(fields), { fields });
}

export function conflict(message: string, field?: string): ApiError {
  return new ApiError('CONFLICT', message, field ? { fields: { [field]: [message] } } : {});
}

export function refused({ code, message, reason }: Refusal): ApiError {
  return new ApiError(code, message, { reason });
}

/** The row, or a 404 that reads the same whether it never existed or is another vendor's. */
export function found<T>(row: T | null | undefined, noun: string, field?: string): T {
  if (row !== null && row !== undefined) return row;
  const message = `There is no such ${noun}.`;
  throw new ApiError('NOT_FOUND', message, field ? { fields: { [field]: [message] } } : {});
}

/** The error as a caller may see it, or `undefined` for a fault of ours. */
export function asApiError(error: unknown): ApiError | undefined {
  if (isApiError(error)) return error;
  const fault = databaseFault(error);
  switch (fault?.kind) {
    case 'duplicate': {
      const field = /_(code|version|external_id|email)_key$/.exec(fault.index)?.[1];
      return conflict(`This ${field?.replace('_', ' ') ?? 'value'} is already in use.`, field);
    }
    case 'linked':
      return conflict('A linked record was added or removed at the same time. Try again.');
    case 'missing':
      return new ApiError('NOT_FOUND', 'This record no longer exists.');
    case 'deadlock':
    case 'busy':
      return new ApiError('UNAVAILABLE', 'The server is too busy. Try again shortly.');
    case 'unavailable':
      return new ApiError('UNAVAILABLE', 'The database cannot be reached. Try again shortly.');
    default:
      return undefined;
  }
}
