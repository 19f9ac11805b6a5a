import { checkApp } from '../core/app';
import { judgeLicenseFile } from '../file/judge-license-file';
import type { OpenedFile } from '../file/open-license-file';
import type { Failure } from '../transport';
import { judge, refuse, type Fault, type Verdict, type VerdictSource } from '../verdict';
import type { Settings } from './options';
import type { Grant, CheckResult } from './check-result';

/** All that a process knows about its license. */
export interface Knowledge {
  result?: CheckResult;
  file?: OpenedFile;
  /** Why the last request to the server brought no result. */
  outage?: Failure;
  /** The result came in while this very request waited, so it holds however short its life is. */
  justHeard?: boolean;
}

function judgeGrant(grant: Grant, source: VerdictSource, settings: Settings): Verdict {
  const { license, config, issuedAt } = grant;
  const misfit = checkApp(license, settings);
  if (misfit) return refuse(misfit, source, license);
  return judge(license, { now: new Date(Math.max(Date.now(), issuedAt)), source, config });
}

function describeOutage(outage: Failure | undefined): string {
  if (outage?.kind === 'unreachable' || outage?.kind === 'untrusted') return outage.message;
  const said = outage ? ` What answered for it said: "${outage.message}"` : '';
  return `The license server could not be reached.${said}`;
}

function explainLack({ result, outage }: Knowledge, fileVerdict: Verdict | undefined): Fault {
  const cause = describeOutage(outage);
  if (result) {
    const message = `${cause} The grace period for working without it has ended.`;
    return { code: 'OFFLINE_GRACE_EXPIRED', message };
  }
  const lack = fileVerdict?.message ?? 'There is no earlier answer or license file to rely on.';
  const code = outage?.kind === 'untrusted' ? outage.code : 'UNREACHABLE';
  return { code, message: `${cause} ${lack}`, requestId: outage?.requestId };
}

/** A denial outranks everything; then comes a grant that is still in grace, and then the file. */
export function decide(knowledge: Knowledge, settings: Settings): Verdict {
  const { result, file, justHeard } = knowledge;
  const now = Date.now();
  if (result?.kind === 'denial') return refuse(result.fault, justHeard ? 'online' : 'cache');
  if (result && justHeard) return judgeGrant(result, 'online', settings);

  const kept = result && judgeGrant(result, now < result.freshUntil ? 'cache' : 'grace', settings);
  if (kept?.valid && result && now < result.graceUntil) return kept;

  const { product, instanceId: fingerprint, domain, version, baseUrl } = settings;
  const fileVerdict = file && judgeLicenseFile(file, { product, fingerprint, domain, version });
  if (fileVerdict?.valid) return fileVerdict;
  if (kept && !kept.valid) return kept;
  if (baseUrl) return refuse(explainLack(knowledge, fileVerdict), 'none');

  const message = 'This app has no license key or license file yet.';
  return fileVerdict ?? refuse({ code: 'LICENSE_MISSING', message }, 'none');
}
