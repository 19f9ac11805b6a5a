import { FILE_KINDS, KIND_NAMES, markersOf } from '../core/armour';
import type { FileClaims } from '../core/signed-formats';
import { verifyToken, type ClaimsOf, type PinnedKeys, type TokenFault } from '../keys';
import type { Fault } from '../verdict';
import { decodeText, isTooLarge, MAX_FILE_MEBIBYTES, type LicenseFileInput } from './decode-text';
import { findTokens, type Found } from './find-tokens';

/** The genuine files in the input, newest first, or the reason why there is none. */
export type OpenedFile<Claims = FileClaims> = [Claims, ...Claims[]] | Fault;

type LicenseKind = 'file' | 'relay';

/** Claims, with the token that they came in. */
type Signed<Kind extends LicenseKind> = ClaimsOf[Kind] & { jws: string };

export const CUT_OFF: Fault = {
  code: 'FILE_TRUNCATED',
  message: 'This license file is cut off. Copy all of it, with its BEGIN and END lines.',
};

const TOKEN_FAULTS: Record<TokenFault, Fault> = {
  altered: {
    code: 'INVALID_SIGNATURE',
    message: 'This license file was edited or damaged after it was signed. Download it again.',
  },
  unknown_key: {
    code: 'UNKNOWN_SIGNING_KEY',
    message: 'This license file is not signed with a key that this app trusts.',
  },
  other_type: {
    code: 'FILE_MALFORMED',
    message: 'This is a signed token, but not a license file.',
  },
  other_version: {
    code: 'UNSUPPORTED_FORMAT',
    message: 'This license file is in a newer format. Update the app.',
  },
};

export function notAFile(why: string, kind: LicenseKind = 'file'): Fault {
  return { code: 'FILE_MALFORMED', message: `This is not ${KIND_NAMES[kind]}: ${why}.` };
}

/** Names the things that people most often give in a file's place. */
function describeStranger(text: string, kind: LicenseKind): string {
  if (/^.{1,300}\.lic$/i.test(text)) return "it is a file's name, and its contents are needed";
  if (/^\w{1,16}(-\w{5}){4,8}$/.test(text)) return 'it looks like a license key';
  const other = FILE_KINDS.find((one) => text.includes(markersOf(one).begin));
  if (other) return `it is ${KIND_NAMES[other]}`;
  return `it has no line ${markersOf(kind).begin}`;
}

async function openToken(
  { jws, cutOff }: Found,
  keys: PinnedKeys,
  kind: LicenseKind,
): Promise<Signed<LicenseKind> | Fault> {
  if (cutOff) return CUT_OFF;
  const { claims, fault } = await verifyToken(jws, kind, keys);
  return claims ? { ...claims, jws } : TOKEN_FAULTS[fault];
}

/** Finds the license in whatever a person passed on, and checks its signature. */
export async function openLicenseFile<Kind extends LicenseKind = 'file'>(
  input: LicenseFileInput,
  keys: PinnedKeys,
  kind = 'file' as Kind,
): Promise<OpenedFile<Signed<Kind>>> {
  if (isTooLarge(input)) return notAFile(`it is larger than ${MAX_FILE_MEBIBYTES} MiB`);
  const text = decodeText(input);
  if (text === '') return { code: 'LICENSE_MISSING', message: 'No license file was given.' };

  const opened = await Promise.all(
    findTokens(text, [kind]).map((found) => openToken(found, keys, kind)),
  );
  const [newest, ...older] = opened.filter((one) => 'v' in one).sort((a, b) => b.iat - a.iat);
  if (newest) return [newest, ...older] as OpenedFile<Signed<Kind>>;
  return opened.findLast((one) => 'code' in one) ?? notAFile(describeStranger(text, kind), kind);
}
