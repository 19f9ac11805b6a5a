import { FILE_KINDS, type FileKind } from '../core/armour';
import { TOKEN_TYPES } from '../core/signed-formats';
import { fromBase64 } from '../keys';
import { parseUntrusted, type Json } from './fields';
import { findTokens, type Found } from './find-tokens';

/** One of Licet's own files as it describes itself. Nothing in it has been verified. */
export interface Peeked extends Found {
  kind: FileKind;
  header?: Json;
  claims?: Json;
}

function peekAt(found: Found): Peeked {
  const [header, claims] = found.jws.split('.', 2).map((part) => parseUntrusted(fromBase64(part)));
  const kind = FILE_KINDS.find((one) => TOKEN_TYPES[one] === header?.typ) ?? found.kind ?? 'file';
  return { ...found, kind, header, claims };
}

/** The distinct files of these kinds in a text. */
export function peek(text: string, kinds: readonly FileKind[] = FILE_KINDS): Peeked[] {
  const distinct = new Map<string, Found>();
  for (const found of findTokens(text, kinds)) {
    if (distinct.get(found.jws)?.cutOff ?? true) distinct.set(found.jws, found);
  }
  return [...distinct.values()].map(peekAt).filter(({ kind }) => kinds.includes(kind));
}
