import { CLOCK_TOLERANCE_MS } from '../clock';
import { checkApp, type App } from '../core/app';
import { judgeLicenseFile } from '../file/judge-license-file';
import type { OpenedFile } from '../file/open-license-file';
import type { Failure } from '../transport';
import { endsLicense, judge, refuse, withFreeTier, type Fault, type Verdict } from '../verdict';
import { problemOf, type Problem } from './problem';
import { dueAt, trustedUntil } from './state';
import type { AnswerFacts, Denial, Grant, Rules, State } from './state';
import { serverTime, type Time } from './time';

export interface ClientVerdict extends Verdict, AnswerFacts {
  /** What went wrong with the last request. A valid verdict has one while it rests on the cache. */
  error?: Problem;
}

export const NOT_CHECKED: Fault = {
  code: 'NOT_CHECKED',
  message: 'The license has not been checked yet.',
};
const MISSING: Fault = {
  code: 'LICENSE_MISSING',
  message: 'This app has no license key or license file yet.',
};
const CLOCK_ROLLBACK: Fault = {
  code: 'CLOCK_ROLLBACK',
  message: "This device's clock is earlier than the last license check. Correct it, or go online.",
};
const GRACE_EXPIRED: Fault = {
  code: 'OFFLINE_GRACE_EXPIRED',
  message: 'The license has gone unchecked for too long. Go online to continue.',
};

const iso = (time: number): string => new Date(time).toISOString();

export function verdictOnFailure(failure: Failure): ClientVerdict {
  const source = failure.kind === 'refused' ? 'online' : 'none';
  return { ...refuse(failure, source), error: problemOf(failure) };
}

/** What a grant's terms say here and now: the app may have been updated or moved since it was made. */
export function verdictOnGrant(
  grant: Grant,
  app: App & Partial<Pick<Rules, 'intervalMs'>>,
  now: number,
): ClientVerdict {
  const { license, config, issuedAt } = grant;
  const source = now < dueAt(grant, { intervalMs: app.intervalMs ?? Infinity }) ? 'cache' : 'grace';
  const misfit = checkApp(license, app);
  const verdict = misfit
    ? refuse(misfit, source, license)
    : judge(license, { now: new Date(Math.max(now, issuedAt)), source, config });
  if (!config) verdict.configUnknown = true;
  // This runs for every request, and V8 takes many times as long for a spread.
  return Object.assign(verdict, grant.facts);
}

/** The server signs every refusal of a license, so an unsigned one is from something in between. */
function faultOf(failure: Failure): Pick<Failure, 'code' | 'message'> {
  if (failure.kind !== 'rejected' || !endsLicense(failure.code)) return failure;
  const message = `The license server could not be reached. What answered for it said: "${failure.message}"`;
  return { ...failure, code: 'UNREACHABLE', message };
}

function lapseOf(grant: Grant, state: State, rules: Rules, now: number): Fault | undefined {
  if (now < Math.max(grant.issuedAt, state.lastSeen) - CLOCK_TOLERANCE_MS) return CLOCK_ROLLBACK;
  return now < trustedUntil(grant, rules) ? undefined : GRACE_EXPIRED;
}

/** What the grant alone is worth, with no file to fall back on. */
export function keptVerdict(grant: Grant, state: State, rules: Rules, now: number): ClientVerdict {
  const verdict = verdictOnGrant(grant, rules, now);
  const lapse = verdict.valid && lapseOf(grant, state, rules, now);
  if (!lapse) return verdict;
  // "Go online" would mislead when the server does answer, but not in a way that can be believed.
  const cause = state.failure && faultOf(state.failure);
  return refuse(cause && cause.code !== 'UNREACHABLE' ? cause : lapse, 'grace', grant.license);
}

function fileVerdict(file: OpenedFile, rules: Rules, now: number): Verdict {
  const { product, fingerprint, domain, version } = rules;
  return judgeLicenseFile(file, { product, fingerprint, domain, version, now: new Date(now) });
}

/** Of a refusal and a file, the one that was signed later counts. */
function deniedVerdict(denial: Denial, { file }: State, rules: Rules, now: number): ClientVerdict {
  const files = Array.isArray(file) ? file : [];
  const [newer, ...more] = files.filter(({ iat }) => iat * 1000 > denial.issuedAt);
  const verdict = newer && fileVerdict([newer, ...more], rules, now);
  if (verdict?.valid) return verdict;
  return { ...refuse(denial.fault, 'cache'), ...(denial.error && { error: denial.error }) };
}

function unprovenVerdict({ failure }: State, rules: Rules, byFile?: Verdict): Verdict {
  if (!rules.online) return byFile ?? refuse(MISSING, 'none');
  if (!failure) return refuse(NOT_CHECKED, 'none');
  const fault = faultOf(failure);
  if (fault.code !== 'UNREACHABLE') return refuse(fault, verdictOnFailure(failure).source);
  const lack = byFile?.message ?? 'There is no earlier answer or license file to rely on.';
  return refuse({ ...fault, message: `${fault.message} ${lack}` }, 'none');
}

/** A refusal outranks all that is older; then comes a grant that is still in grace, and then the file. */
function bestProof(state: State, rules: Rules, now: number): ClientVerdict {
  const { result, file } = state;
  if (result?.kind === 'denial') return deniedVerdict(result, state, rules, now);
  const kept = result && keptVerdict(result, state, rules, now);
  if (kept?.valid) return kept;
  const byFile = file && fileVerdict(file, rules, now);
  return byFile?.valid ? byFile : (kept ?? unprovenVerdict(state, rules, byFile));
}

/** Where the license itself stands, whatever the free tier allows. */
export function licenseVerdict(state: State, rules: Rules, now: number): ClientVerdict {
  const { result, failure, failingSince = now } = state;
  const verdict = bestProof(state, rules, now);
  if (!failure) return verdict;
  verdict.error ??= problemOf(failure);
  if (verdict.valid) {
    const byGrant = result?.kind === 'grant' && verdict.source !== 'file';
    verdict.outage = {
      since: iso(failingSince),
      message: faultOf(failure).message,
      ...(byGrant && { graceEndsAt: iso(trustedUntil(result, rules)) }),
    };
  }
  return verdict;
}

/** `justHeard` is for the caller who waited for the result: it then holds however short its life is. */
export function verdictOf(
  state: State,
  rules: Rules,
  time: Time,
  justHeard = false,
): ClientVerdict {
  const { result } = state;
  const now = serverTime(state.clock, time);
  const verdict =
    justHeard && result?.kind === 'grant'
      ? verdictOnGrant(result, rules, now)
      : licenseVerdict(state, rules, now);
  if (justHeard && verdict.source !== 'file') verdict.source = 'online';
  return withFreeTier(verdict, rules.freeTier);
}
