import type { InactiveReason } from '../core/codes';
import type { SignedRefusal } from '../core/signed-formats';

/** What the HTTP response said about itself. None of it is signed. */
export interface Trace {
  httpStatus?: number;
  requestId?: string;
  /** Seconds, from `Retry-After`. */
  retryAfter?: number;
}

interface Failed extends Trace {
  code: string;
  message: string;
  detail?: string;
}

/** The server did what was asked. `proof` is text to keep, for `reopenAnswer`. */
export interface Granted<Data> extends Trace {
  kind: 'granted';
  data: Data;
  proof: string;
}

/** The server said no, under its signature. `endsLicense(code)` tells whether that ends a grant. */
export interface Refused extends Failed {
  kind: 'refused';
  reason?: InactiveReason;
  refusal: SignedRefusal;
  /** Signed by an on-site relay, whose word counts for its leases alone. */
  relayed?: true;
  proof: string;
}

/** An answer whose signature is wrong or missing, or that was made for another request. */
export interface Untrusted extends Failed {
  kind: 'untrusted';
  code: 'INVALID_SIGNATURE';
}

/** A network fault, a timeout, a 429, a 5xx, or something that is not the server. Worth a retry. */
export interface Unreachable extends Failed {
  kind: 'unreachable';
  code: 'UNREACHABLE';
}

/** An unsigned 4xx, such as `LICENSE_NOT_FOUND`. Any proxy could have sent it, so it ends nothing. */
export interface Rejected extends Failed {
  kind: 'rejected';
}

export type Failure = Refused | Untrusted | Unreachable | Rejected;

export type Outcome<Data> = Granted<Data> | Failure;
