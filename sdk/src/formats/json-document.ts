// What the two JSON formats share: an object, with its signature in base64 beside it.
import { Fields, MAX_NESTING, OBJECT, parseUntrusted, TEXT, type Json } from '../file/fields';
import { malformed } from '../file/file-error';
import { fromBase64, toBase64, utf8 } from '../keys';
import { cutOff, type Specimen } from './format';
import { signWith, type KeyType } from './keys';

export interface JsonLayout {
  /** The field that holds the signed object. */
  field: string;
  keyType: KeyType;
  /** The text that is signed. */
  serialize(content: Json): string;
  /** Throws a `FileError` if the unsigned rest of the document rules it out. */
  checkDocument?(document: Json): void;
}

/** A string, a literal `\n`, or any other single character. */
const PIECE = /"(?:[^"\\]|\\[^])*"?|\\[nrt]|[^]/g;

/**
 * The object that opens at the start of `text`, up to its closing brace. What quoting or an
 * environment variable put between its tokens is dropped. Strings are signed, and stay as they are.
 */
function leadingObject(text: string): string | undefined {
  let [json, depth] = ['', 0];
  for (const [piece] of text.matchAll(PIECE)) {
    if (/^["\w{}[\]:,.+-]/.test(piece)) json += piece;
    if (piece === '{') depth++;
    if (piece === '}' && --depth === 0) return json;
  }
  return undefined;
}

export function findJsonDocument(text: string, layout: JsonLayout): Specimen | undefined {
  const { field, keyType, serialize, checkDocument } = layout;
  const fieldAt = text.search(new RegExp(`"${field}"\\s*:`));
  const start = fieldAt < 0 ? -1 : text.lastIndexOf('{', fieldAt);
  if (start < 0) return undefined;
  const json = leadingObject(text.slice(start));
  const document = parseUntrusted(json ?? '');
  return {
    stated: OBJECT.read(document?.[field]),
    async open(keys) {
      if (json === undefined) throw cutOff();
      if (!document) {
        throw malformed(
          `This license file was edited: it is not JSON, or nests deeper than ${MAX_NESTING} levels.`,
        );
      }
      checkDocument?.(document);
      const fields = new Fields(document);
      const signature = fromBase64(fields.required('signature', TEXT));
      return keys.verify(keyType, signature, utf8(serialize(fields.required(field, OBJECT))));
    },
  };
}

export async function signJson(
  content: Json,
  layout: JsonLayout,
  privateKey: string,
): Promise<Json> {
  const signature = await signWith(layout.keyType, privateKey, utf8(layout.serialize(content)));
  return { [layout.field]: content, signature: toBase64(signature) };
}

export const prettyJson = (document: Json): string => `${JSON.stringify(document, null, 2)}\n`;
