import { CLOCK_TOLERANCE_MS, utcMinute } from '../clock';
import { checkApp, type App } from '../core/app';
import { checkMachine } from '../core/hardware';
import { checkProduct } from '../core/product';
import type { FileClaims } from '../core/signed-formats';
import { judge, refuse, type Fault, type Verdict } from '../verdict';
import type { OpenedFile } from './open-license-file';

/** What the app knows about itself. */
export interface FileContext extends App {
  /** The product's code or id. */
  product?: string;
  /** This machine's. Needed for a file that is bound to one. */
  fingerprint?: string;
  now?: Date;
}

function checkFit({ license, machine }: FileClaims, context: FileContext): Fault | undefined {
  const { product, fingerprint } = context;
  return (
    checkProduct(license, product) ??
    checkMachine(machine, fingerprint) ??
    checkApp(license, context)
  );
}

function checkFileLife({ iat, exp = Infinity }: FileClaims, now: Date): Fault | undefined {
  if (now.getTime() < iat * 1000 - CLOCK_TOLERANCE_MS) {
    const message = `The clock is wrong: it is set before ${utcMinute(iat * 1000)}, when this license file was made.`;
    return { code: 'CLOCK_ROLLBACK', message };
  }
  if (now.getTime() >= exp * 1000) {
    const message = `This license file lasted until ${utcMinute(exp * 1000)}. Download a new one.`;
    return { code: 'FILE_EXPIRED', message };
  }
  return undefined;
}

/** The checks run in this order: product, machine, domain, version, start, expiry, the file's life. */
function judgeClaims(claims: FileClaims, context: FileContext): Verdict {
  const { license, config, iat } = claims;
  const misfit = checkFit(claims, context);
  if (misfit) return refuse(misfit, 'file', license);

  // It is never earlier than the signing, so a slow clock cannot delay a license that starts at once.
  const { now = new Date() } = context;
  const earliest = new Date(Math.max(now.getTime(), iat * 1000 + 999));
  const verdict = judge(license, { now: earliest, source: 'file', config });
  const lapse = verdict.valid ? checkFileLife(claims, now) : undefined;
  return lapse ? refuse(lapse, 'file', license) : verdict;
}

/** Of several files, the newest that is valid counts; if none is, the newest. */
export function judgeLicenseFile(opened: OpenedFile, context: FileContext): Verdict {
  if (!Array.isArray(opened)) return refuse(opened, 'file');
  const verdicts = opened.map((claims) => judgeClaims(claims, context));
  return verdicts.find(({ valid }) => valid) ?? judgeClaims(opened[0], context);
}
