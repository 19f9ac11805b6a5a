import { markersOf, type FileKind } from '../core/armour';
import { fromBase64 } from '../keys';
import { decodeText } from './decode-text';

/** A JWS, or what is left of one. */
export interface Found {
  jws: string;
  cutOff: boolean;
  /** By its markers, if it has any. */
  kind?: FileKind;
}

/** A mail thread may quote several files. Each costs a signature check, so only the first are read. */
export const MAX_FILES_IN_TEXT = 16;

const SIGNATURE_LENGTH = 86;

/** Line breaks and spaces as strings, shells, rich text and HTML spell them. */
const SPELLED_SPACE =
  /\\(?:par\b|u00[\da-fA-F]{2}|[nrt])|`[nr]|&#?\w{1,6};|<\/?(?:w?br|BR|p|div|span|pre|code)\b[^<>\n]{0,300}>/g;

/** A byte as URLs and quoted-printable mail spell it. */
const SPELLED_BYTE = /[%=]([\dA-F]{2})/g;

/** Undoes the escapes that a text picks up on its way. */
export function unspell(text: string): string {
  return text
    .replace(/=\r?\n/g, '')
    .replace(SPELLED_BYTE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)))
    .replace(SPELLED_SPACE, '');
}

/** Keeps only what a JWS is made of, which undoes wrapping, indenting and quoting of any kind. */
export const squeeze = (text: string): string => unspell(text).replace(/[^\w.-]+/g, '');

// Word processors turn the markers' dashes into others, so only their words are looked for.
const wordsOf = (marker: string): string => marker.replace(/\W/g, '');

/** A JWS neither starts nor ends with a dash, so those belong to the markers. */
function inspect(block: string, hasBothMarkers: boolean): Found {
  const jws = /[^-](.*[^-])?/.exec(block)?.[0] ?? '';
  const parts = jws.split('.');
  const lastLength = parts.at(-1)?.length ?? 0;
  const endsEarly =
    parts.length < 3 ? lastLength !== SIGNATURE_LENGTH : lastLength < SIGNATURE_LENGTH;
  return { jws, cutOff: !hasBothMarkers || endsEarly };
}

function findMarked(squeezed: string, kind: FileKind): Found[] {
  const markers = markersOf(kind);
  const [begin, end] = [wordsOf(markers.begin), wordsOf(markers.end)];
  const blocks = squeezed.split(begin, MAX_FILES_IN_TEXT + 1).slice(1);
  if (blocks.length === 0) return squeezed.includes(end) ? [inspect('', false)] : [];
  return blocks.map((block) => inspect(block.split(end, 1).join(), block.includes(end)));
}

/** The files of these kinds in a text: between markers, as a bare JWS, or all of it in base64. */
export function findTokens(text: string, kinds: readonly FileKind[] = ['file']): Found[] {
  const markedIn = (squeezed: string): Found[] =>
    kinds.flatMap((kind) => findMarked(squeezed, kind).map((found) => ({ ...found, kind })));
  const squeezed = squeeze(text);
  const marked = markedIn(squeezed);
  if (marked.length > 0) return marked;
  if (squeezed.startsWith('eyJ') && squeezed.includes('.')) return [inspect(squeezed, true)];
  return markedIn(squeeze(decodeText(fromBase64(text.replace(/\s+/g, '')))));
}
