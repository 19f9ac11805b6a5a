import { CLOCK_TOLERANCE_MS } from '../clock';
import { checkApp, type App } from '../core/app';
import type { FeatureUsage, SignedEntitlement } from '../core/signed-formats';
import type { Failure } from '../transport';
import { judge, refuse, type Fault, type Verdict } from '../verdict';
import { dueAt, grantIn, trustedUntil, type Answer } from './answer';
import { problemOf, type Problem } from './problem';

export interface ClientVerdict extends Verdict {
  deviceId?: string;
  /** False while the license's order or subscription waits for money, as of `checkedAt`. */
  paid?: boolean;
  /** Each feature's quota and use, as of `checkedAt`. */
  usage?: FeatureUsage[];
  /** When the server signed the answer that this rests on. */
  checkedAt?: string;
  /** Until when that answer is trusted while the server cannot be reached. */
  offlineUntil?: string;
  /** What went wrong with the last request. A valid verdict has one while it rests on the cache. */
  error?: Problem;
}

export interface Situation extends App {
  now: number;
  /** The latest time that this license is known to have seen. */
  lastSeen?: number;
}

export const NOT_CHECKED: Fault = {
  code: 'NOT_CHECKED',
  message: 'The license has not been checked yet.',
};
const DEACTIVATED: Fault = {
  code: 'DEVICE_NOT_ACTIVATED',
  message: 'This device has been deactivated.',
};
const CLOCK_ROLLBACK: Fault = {
  code: 'CLOCK_ROLLBACK',
  message: "This device's clock is earlier than the last license check. Correct it, or go online.",
};
const GRACE_EXPIRED: Fault = {
  code: 'OFFLINE_GRACE_EXPIRED',
  message: 'The license has gone unchecked for too long. Go online to continue.',
};

export function verdictOnFailure(failure: Failure): ClientVerdict {
  const source = failure.kind === 'refused' ? 'online' : 'none';
  return { ...refuse(failure, source), error: problemOf(failure) };
}

/** What a grant's terms say here and now: the app may have been updated or moved since it was made. */
export function verdictOnGrant(grant: SignedEntitlement, situation: Situation): ClientVerdict {
  const { now } = situation;
  const { license, config } = grant;
  const source = now < dueAt(grant) ? 'cache' : 'grace';
  const misfit = checkApp(license, situation);
  return {
    ...(misfit
      ? refuse(misfit, source, license)
      : judge(license, { now: new Date(now), source, config })),
    deviceId: grant.device_id,
    paid: grant.paid,
    usage: grant.features,
    checkedAt: grant.issued_at,
    offlineUntil: grant.offline_until,
  };
}

function lapseOf(grant: SignedEntitlement, { now, lastSeen = 0 }: Situation): Fault | undefined {
  const latest = Math.max(Date.parse(grant.issued_at), lastSeen);
  if (now < latest - CLOCK_TOLERANCE_MS) return CLOCK_ROLLBACK;
  return now < trustedUntil(grant) ? undefined : GRACE_EXPIRED;
}

/** Where things stand, given the last signed answer and the request that has failed since, if any. */
export function verdictOn(
  answer: Answer | undefined,
  failure: Failure | undefined,
  situation: Situation,
): ClientVerdict {
  if (!answer) return failure ? verdictOnFailure(failure) : refuse(NOT_CHECKED, 'none');
  if (answer.kind === 'refused') return { ...verdictOnFailure(answer), source: 'cache' };
  const grant = grantIn(answer);
  if (!grant) return refuse(DEACTIVATED, 'cache');

  const error = failure && { error: problemOf(failure) };
  const verdict = verdictOnGrant(grant, situation);
  const lapse = verdict.valid && lapseOf(grant, situation);
  if (!lapse) return { ...verdict, ...error };
  // "Go online" would mislead when the server does answer, but not in a way that can be believed.
  const fault = failure && failure.kind !== 'unreachable' ? failure : lapse;
  return { ...refuse(fault, 'grace', grant.license), ...error };
}
