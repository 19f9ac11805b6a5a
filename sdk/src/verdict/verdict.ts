import type { InactiveReason, LicenseStatus } from '../core/codes';
import type { LicenseTerms } from '../core/terms';
import { FAILURE_STATUS, isFailureCode, type FailureCode, type VerdictCode } from './codes';

/**
 * What a verdict rests on: an answer just received (`online`), a kept one that is not yet due
 * (`cache`), a kept one that is overdue because the server cannot be reached (`grace`), a license
 * file, a wallet, an app's own validator (`custom`), or nothing.
 */
export type VerdictSource = 'online' | 'cache' | 'grace' | 'file' | 'wallet' | 'custom' | 'none';

/** The result of every check. It is plain data, so it survives JSON. */
export interface Verdict {
  /** Whether the app may run: true for the statuses `active`, `warning` and `degraded`. */
  valid: boolean;
  status: LicenseStatus;
  code: VerdictCode;
  /** A sentence or two that can be shown to the app's user. */
  message: string;
  /** Why, when the code is `LICENSE_INACTIVE`. */
  reason?: InactiveReason;
  /** From the server's error, if the verdict follows from one. */
  detail?: string;
  requestId?: string;
  /** Present whenever the terms were read under a good signature, even if they are refused. */
  license?: LicenseTerms;
  /** The codes of the features that are on now. */
  features: string[];
  /** The codes of the features that the license lists, but that are off now. */
  disabledFeatures: string[];
  /** Empty unless the verdict is valid. */
  config: Record<string, string>;
  /** Days until the present period ends, when the status is `warning` or `degraded`. */
  graceDaysRemaining?: number;
  source: VerdictSource;
  /** Present when the app runs on its free tier: its limits, and what is the matter with the license. */
  freeTier?: Pick<Fault, 'message' | 'reason'> & {
    code: VerdictCode;
    limits: Record<string, number>;
  };
  /** Present while the license holds although the last check failed. */
  outage?: Outage;
  /** The verdict rests on a cookie alone, which has no config, licensee or metadata. */
  configUnknown?: true;
}

export interface Outage {
  /** When this process first failed to get an answer. */
  since: string;
  message: string;
  /** When the last answer stops counting. Absent if a license file stands in. */
  graceEndsAt?: string;
}

/** Why something failed, in the catalogue's words. */
export interface Fault {
  code: FailureCode;
  message: string;
  reason?: InactiveReason;
  detail?: string;
  requestId?: string;
}

/**
 * The verdict for a fault or for an error from the server. A code that is not in the catalogue
 * becomes `REQUEST_REJECTED`.
 */
export function refuse(
  fault: Omit<Fault, 'code'> & { code: FailureCode | (string & {}) },
  source: VerdictSource,
  license?: LicenseTerms,
): Verdict {
  const { message, reason, detail, requestId } = fault;
  const code = isFailureCode(fault.code) ? fault.code : 'REQUEST_REJECTED';
  return {
    valid: false,
    status: FAILURE_STATUS[code],
    code,
    message,
    ...(reason && { reason }),
    ...(detail && { detail }),
    ...(requestId && { requestId }),
    ...(license && { license }),
    features: [],
    disabledFeatures: license?.features.map((feature) => feature.code) ?? [],
    config: {},
    source,
  };
}
