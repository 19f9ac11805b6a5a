import { checkClock } from '../clock';
import type { FileClaims } from '../core';
import type { LicenseFileInput, VerifyFileOptions } from '../file';
import { judgeLicenseFile, type FileContext } from '../file/judge-license-file';
import type { OpenedFile } from '../file/open-license-file';
import { verifyWith } from '../file/verify-license-file';
import { messageOf } from '../platform/errors';
import { refuse, type Fault, type Verdict } from '../verdict';
import { clockAnchors } from './clock-anchors';
import type { AnchorOptions } from './copies';
import { wasGivenBack } from './given-back';
import { machineFingerprint } from './machine/fingerprint';

export interface CheckFileOptions extends VerifyFileOptions, AnchorOptions {}

const GIVEN_BACK: Fault = {
  code: 'DEVICE_NOT_ACTIVATED',
  message:
    'This license file was given back from this machine. Make a new request. If its answer is refused too, upload the deactivation file first.',
};

/** The verdict on one genuine file, with all that this machine remembers of it. */
export async function judgeOnMachine(
  claims: FileClaims,
  context: FileContext,
  memory: AnchorOptions,
): Promise<Verdict> {
  const { license, activation, iat } = claims;
  if (activation && (await wasGivenBack(activation, memory))) {
    return refuse(GIVEN_BACK, 'file', license);
  }
  const { now = new Date() } = context;
  const verdict = judgeLicenseFile([claims], { ...context, now });
  // An expired file is witnessed too: that is when a clock gets set back.
  const lastSeen = await clockAnchors(memory).witness(license.id, +now, iat * 1000);
  const setBack = (verdict.valid || verdict.reason === 'not_started') && checkClock(+now, lastSeen);
  return setBack ? refuse(setBack, 'file', license) : verdict;
}

async function judgeHere(
  opened: OpenedFile,
  context: FileContext,
  options: CheckFileOptions,
): Promise<Verdict> {
  if (!Array.isArray(opened)) return refuse(opened, 'file');
  let { fingerprint } = context;
  if (fingerprint === undefined && opened.some(({ machine }) => machine)) {
    try {
      ({ fingerprint } = await machineFingerprint(options.product, options));
    } catch (error) {
      return refuse({ code: 'MISCONFIGURED', message: messageOf(error) }, 'none');
    }
  }
  const [newest, ...older] = opened;
  const verdict = await judgeOnMachine(newest, { ...context, fingerprint }, options);
  for (const claims of verdict.valid ? [] : older) {
    const second = await judgeOnMachine(claims, { ...context, fingerprint }, options);
    if (second.valid) return second;
  }
  return verdict;
}

/**
 * `verifyLicenseFile` for an app with a disk. It finds this machine's fingerprint, notices a clock
 * that was set back, and refuses a file that was given back. It never throws.
 *
 * @example
 * const verdict = await checkLicenseFile(await readFile('atlas.lic'), { publicKey, product: 'atlas' });
 */
export function checkLicenseFile(
  file: LicenseFileInput,
  options: CheckFileOptions,
): Promise<Verdict> {
  return verifyWith((opened, context) => judgeHere(opened, context, options), file, options);
}
