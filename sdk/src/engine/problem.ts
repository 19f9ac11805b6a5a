import { LicetError } from '../platform/licet-error';
import type { Failure } from '../transport';
import type { Verdict } from '../verdict';

/** What went wrong with one request. It is plain data, so a verdict can carry it. */
export interface Problem {
  /** As the server gave it, even if this version of the SDK does not know it. */
  code: string;
  message: string;
  detail?: string;
  /** Finds the request in the server's log. */
  requestId?: string;
  httpStatus?: number;
}

export function problemOf({ code, message, detail, requestId, httpStatus }: Failure): Problem {
  return { code, message, detail, requestId, httpStatus };
}

/** A genuine answer to another request, in a respect that the transport does not compare. */
export function madeForAnother(what: string): Failure {
  const message = `The license server's answer was made for another ${what}.`;
  return { kind: 'untrusted', code: 'INVALID_SIGNATURE', message };
}

/** Thrown where there is no verdict to return: by `checkout`, `deactivate` and guarded functions. */
export class LicenseError extends LicetError {
  override readonly name = 'LicenseError';
  readonly detail?: string;
  readonly requestId?: string;

  constructor(readonly verdict: Verdict & { error?: Problem }) {
    super(verdict.code, verdict.message);
    this.detail = verdict.error?.detail;
    this.requestId = verdict.error?.requestId;
  }
}
