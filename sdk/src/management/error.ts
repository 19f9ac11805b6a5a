import type { Trace } from '../transport';

export interface ErrorBody {
  code: string;
  message: string;
  detail?: string;
  fields?: Record<string, string[]>;
}

/** The portal's error, or `UNREACHABLE` if it was not the portal that answered. */
export class ManagementError extends Error {
  override readonly name = 'ManagementError';
  readonly code: string;
  readonly detail?: string;
  /** What is wrong with each field, for `VALIDATION_ERROR`. */
  readonly fields?: Record<string, string[]>;
  /** If there was an answer. */
  readonly httpStatus?: number;
  readonly requestId?: string;
  /** Seconds to wait, for `RATE_LIMITED`. */
  readonly retryAfter?: number;

  constructor(
    { code, message, detail, fields }: ErrorBody,
    trace: Trace = {},
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.code = code;
    this.detail = detail;
    this.fields = fields;
    this.httpStatus = trace.httpStatus;
    this.requestId = trace.requestId;
    this.retryAfter = trace.retryAfter;
  }
}
