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

export const KIND_NAMES: Record<FileKind, string> = {
  file: 'license file',
  relay: "relay's license file",
  request: 'activation request',
  deactivation: 'deactivation file',
  manifest: 'manifest',
};

function peekAt(found: Found, marked: FileKind): Peeked {
  const [header, claims] = found.jws.split('.', 2).map((part) => parseUntrusted(fromBase64(part)));
  // A bare token has no markers, and is found as every kind.
  const kind = FILE_KINDS.find((one) => TOKEN_TYPES[one] === header?.typ) ?? marked;
  return { ...found, kind, header, claims };
}

/** The distinct files of these kinds in a text. */
export function peek(text: string, kinds: readonly FileKind[] = FILE_KINDS): Peeked[] {
  const distinct = new Map<string, Peeked>();
  for (const kind of kinds) {
    for (const found of findTokens(text, kind)) {
      if (distinct.get(found.jws)?.cutOff ?? true) distinct.set(found.jws, peekAt(found, kind));
    }
  }
  return [...distinct.values()].filter(({ kind }) => kinds.includes(kind));
}
