import type { InactiveReason } from '../core';
import { LicetError } from '../platform/licet-error';

const HTTP_STATUS: Record<string, number> = {
  INVALID_REQUEST: 400,
  LICENSE_NOT_FOUND: 401,
  NOT_FOUND: 404,
  LEASE_NOT_FOUND: 404,
  FLOATING_LIMIT_EXCEEDED: 409,
  PAYLOAD_TOO_LARGE: 413,
  VALIDATION_ERROR: 422,
  UNAVAILABLE: 503,
};

/** Ends a request, with the code and the status that the server would give. */
export class Refusal extends LicetError {
  readonly status: number;

  constructor(readonly body: { code: string; message: string; reason?: InactiveReason }) {
    super(body.code, body.message);
    this.status = HTTP_STATUS[body.code] ?? 403;
  }
}
