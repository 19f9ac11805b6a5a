import { KIND_NAMES, type DeactivationClaims, type RequestClaims } from '../core';
import { decodeText, isTooLarge, type LicenseFileInput } from '../file/decode-text';
import { Fields } from '../file/fields';
import { faultOf, FileError, malformed } from '../file/file-error';
import { peek, type Peeked } from '../file/peek';
import { fromBase64, verifyToken } from '../keys';
import type { Fault } from '../verdict';
import { deactivationClaims, KEY, requestClaims } from './claims';

export const MAX_EXCHANGE_MEBIBYTES = 1;

export type ExchangeFile =
  { kind: 'request'; claims: RequestClaims } | { kind: 'deactivation'; claims: DeactivationClaims };

export type ExchangeReading = ExchangeFile | ({ kind: 'fault' } & Fault);

const WANTED = `${KIND_NAMES.request} or ${KIND_NAMES.deactivation}`;

function findOne(text: string): Peeked {
  const found = peek(text, ['request', 'deactivation']);
  const whole = found.filter(({ cutOff }) => !cutOff);
  if (whole.length > 1) {
    throw malformed(`This text holds ${whole.length} different files. Give one at a time.`);
  }
  const one = whole[0] ?? found[0];
  if (one) return one;
  const [other] = peek(text);
  throw malformed(
    other
      ? `This is ${KIND_NAMES[other.kind]}, not ${WANTED}.`
      : `This is not ${WANTED}. Make one with "licet-license request" or "licet-license deactivate".`,
  );
}

async function open({ jws, kind, cutOff, claims: stated }: Peeked): Promise<ExchangeFile> {
  const name = KIND_NAMES[kind].replace(/^an? /, '');
  if (cutOff) {
    const message = `This ${name} is cut off. Copy all of it, with its BEGIN and END lines.`;
    throw new FileError({ code: 'FILE_TRUNCATED', message });
  }
  const { claims, fault } = await verifyToken(jws, kind, [fromBase64(KEY.read(stated?.key) ?? '')]);
  if (fault === 'other_version') {
    const message = `This ${name} is in a newer format than can be read here.`;
    throw new FileError({ code: 'UNSUPPORTED_FORMAT', message });
  }
  if (!claims) {
    const message = `This ${name} was edited or damaged after it was made. Make it again.`;
    throw new FileError({ code: 'INVALID_SIGNATURE', message });
  }
  const fields = new Fields({ ...claims }, `this ${name}`);
  return kind === 'request'
    ? { kind, claims: requestClaims(fields) }
    : { kind: 'deactivation', claims: deactivationClaims(fields) };
}

/**
 * Reads an activation request or a deactivation file, however it was passed on, and checks that the
 * key in it signed it. Whether that key holds the seat is the caller's to check. It never throws.
 */
export async function readExchangeFile(input: LicenseFileInput): Promise<ExchangeReading> {
  try {
    if (isTooLarge(input, MAX_EXCHANGE_MEBIBYTES)) {
      throw malformed(`This is not ${WANTED}: it is larger than ${MAX_EXCHANGE_MEBIBYTES} MiB.`);
    }
    const text = decodeText(input);
    if (text === '')
      return { kind: 'fault', code: 'LICENSE_MISSING', message: 'The file is empty.' };
    return await open(findOne(text));
  } catch (error) {
    return { kind: 'fault', ...faultOf(error) };
  }
}
