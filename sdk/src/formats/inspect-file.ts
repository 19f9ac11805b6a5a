import { coveredDomain, type FileClaims, type FileKind } from '../core';
import { readExchangeFile } from '../exchange/read-exchange-file';
import type { LicenseFileInput } from '../file/decode-text';
import type { Json } from '../file/fields';
import { faultOf, FileError, malformed } from '../file/file-error';
import { judgeLicenseFile, type FileContext } from '../file/judge-license-file';
import { openLicenseFile } from '../file/open-license-file';
import { refuse, type Verdict, type VerdictCode } from '../verdict';
import { contentOf, type Specimen } from './format';
import { FORMATS, type FormatName, type OtherFormat } from './formats';
import { identify } from './identify';
import { judgeSnapshot } from './judge-snapshot';
import { TrustedKeys } from './keys';
import { checkOptions, type ReadLicenseOptions } from './read-license';

export interface Inspection {
  format?: FormatName;
  kind?: 'license' | Exclude<FileKind, 'file'>;
  /** Whether a given key signed it. A request or a deactivation file is signed by the key in it. */
  genuine: boolean;
  /** Whether it is genuine and can be used now. */
  valid: boolean;
  code: VerdictCode;
  /** Where it stands, or why it fails. */
  message: string;
  /** What the file says. Unless it is genuine, this is any JSON that somebody chose to write. */
  contents?: Json;
  /** The fingerprint or MAC address that a genuine license is bound to. */
  boundTo?: string;
  /** For a genuine license. */
  verdict?: Verdict;
}

export type InspectOptions = Omit<ReadLicenseOptions, 'formats'>;

function judged(verdict: Verdict): Inspection {
  const { valid, code, message } = verdict;
  return { genuine: true, valid, code, message, verdict };
}

/** The place for which a file was made, wherever the caller has not named another. */
function atHome({ machine, license }: FileClaims, options: InspectOptions): FileContext {
  const fingerprint = options.fingerprint ?? machine?.fingerprint;
  const domain = options.domain ?? coveredDomain(license);
  return { ...options, fingerprint, domain };
}

async function inspectOwn(
  input: LicenseFileInput,
  kind: FileKind,
  options: InspectOptions,
): Promise<Inspection> {
  if (kind === 'manifest') {
    throw malformed("This is a manifest of an app's files, not a license.");
  }
  if (kind === 'request' || kind === 'deactivation') {
    const reading = await readExchangeFile(input);
    if (reading.kind === 'fault') throw new FileError(reading);
    const message = 'This file is intact. It is no license: upload it in the portal.';
    return { genuine: true, valid: true, code: 'VALID', message };
  }
  const opened = await openLicenseFile(input, new TrustedKeys(options).pinned, kind);
  if (!Array.isArray(opened)) throw new FileError(opened);
  const [{ jws: _, ...newest }] = opened;
  const verdict = judgeLicenseFile([newest], atHome(newest, options));
  return { ...judged(verdict), contents: { ...newest }, boundTo: newest.machine?.fingerprint };
}

async function inspectOther(
  format: OtherFormat,
  specimen: Specimen,
  options: InspectOptions,
): Promise<Inspection> {
  const contents = contentOf(await specimen.open(new TrustedKeys(options)));
  try {
    const snapshot = FORMATS[format].snapshot(contents);
    const verdict = judgeSnapshot(snapshot, {
      ...options,
      fingerprint: options.fingerprint ?? snapshot.mac,
    });
    return { ...judged(verdict), contents, boundTo: snapshot.mac };
  } catch (error) {
    return { ...judged(refuse(faultOf(error), 'file')), contents };
  }
}

/**
 * Says what any file holds, and why it fails. It is for people, and must not guard an app: a product,
 * fingerprint or domain that is not given is not held against the file. It never throws.
 *
 * @example
 * const { format, contents, message } = await inspectFile(upload, { publicKey: everyKey });
 */
export async function inspectFile(
  input: LicenseFileInput,
  options: InspectOptions = {},
): Promise<Inspection> {
  let seen: Partial<Inspection> = {};
  try {
    checkOptions(options);
    const found = identify(input);
    if (found.format === 'licet') {
      const { kind, claims } = found.own;
      seen = { format: 'licet', kind: kind === 'file' ? 'license' : kind, contents: claims };
      return { ...seen, ...(await inspectOwn(input, kind, options)) };
    }
    seen = { format: found.format, kind: 'license', contents: found.specimen.stated };
    return { ...seen, ...(await inspectOther(found.format, found.specimen, options)) };
  } catch (error) {
    return { ...seen, genuine: false, valid: false, ...faultOf(error) };
  }
}
