import { LicetError } from '../platform/licet-error';
import type { Trace } from '../transport';

export interface ErrorBody {
  code: string;
  message: string;
  detail?: string;
  fields?: Record<string, string[]>;
}

/** The server's error, or `UNREACHABLE` if it was not the server that answered. */
export class ManagementError extends LicetError {
  override readonly name = 'ManagementError';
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
    super(code, message, options);
    this.detail = detail;
    this.fields = fields;
    this.httpStatus = trace.httpStatus;
    this.requestId = trace.requestId;
    this.retryAfter = trace.retryAfter;
  }
}
