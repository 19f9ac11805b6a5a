import {
  decodeText,
  isTooLarge,
  MAX_FILE_MEBIBYTES,
  type LicenseFileInput,
} from '../file/decode-text';
import { decodeUnicode } from '../file/decode-unicode';
import { FileError } from '../file/file-error';
import { notAFile } from '../file/open-license-file';
import { peek, type Peeked } from '../file/peek';
import { fromBase64 } from '../keys';
import type { Specimen } from './format';
import { FORMATS, type OtherFormat } from './formats';

export type Identified =
  { format: 'licet'; own: Peeked } | { format: OtherFormat; specimen: Specimen };

/** Licet's bare token and a `device-token` both start with `eyJ`, but only one has a JWS header. */
const hasHeader = ({ header }: Peeked): boolean => header?.alg !== undefined;

function findOther(text: string): Identified | undefined {
  for (const format of Object.keys(FORMATS) as OtherFormat[]) {
    const specimen = FORMATS[format].find(text);
    if (specimen) return { format, specimen };
  }
  return undefined;
}

/** Tells the formats apart by content. Throws a `FileError` for what is in none of them. */
export function identify(input: LicenseFileInput): Identified {
  if (isTooLarge(input))
    throw new FileError(notAFile(`it is larger than ${MAX_FILE_MEBIBYTES} MiB`));
  const ascii = decodeText(input);
  if (ascii === '')
    throw new FileError({ code: 'LICENSE_MISSING', message: 'No license file was given.' });

  const peeked = peek(ascii);
  const own = peeked.find(hasHeader);
  if (own) return { format: 'licet', own };
  const other =
    findOther(decodeUnicode(input)) ??
    findOther(decodeUnicode(fromBase64(ascii.replace(/\s+/g, ''))));
  if (other) return other;
  if (peeked[0]) return { format: 'licet', own: peeked[0] };
  throw new FileError(notAFile('it is in none of the known formats'));
}
