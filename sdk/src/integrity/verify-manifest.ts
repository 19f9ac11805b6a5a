import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { ManifestClaims } from '../core';
import { decodeText, isTooLarge, type LicenseFileInput } from '../file/decode-text';
import { findTokens } from '../file/find-tokens';
import { pinKeys, verifyToken, type PinnedKeys, type PublicKeyInput } from '../keys';
import { messageOf } from '../platform/errors';
import { digestFolder, MANIFEST_NAME } from './digest-folder';

export const MAX_MANIFEST_MEBIBYTES = 64;

export interface VerifyManifestOptions {
  dir: string;
  publicKey: PublicKeyInput;
  product: string;
  /** If given, the manifest must be that version's. */
  version?: string;
  /** By default, the file `licet.manifest` in `dir`. */
  manifest?: LicenseFileInput;
}

export interface Integrity {
  intact: boolean;
  code: 'INTACT' | 'FILES_CHANGED' | 'UNVERIFIED';
  message: string;
  modified: string[];
  missing: string[];
  added: string[];
}

async function openManifest(
  options: VerifyManifestOptions,
  keys: PinnedKeys,
): Promise<ManifestClaims> {
  const { dir, product, version } = options;
  const manifest = options.manifest ?? (await readFile(join(dir, MANIFEST_NAME)));
  if (isTooLarge(manifest, MAX_MANIFEST_MEBIBYTES)) {
    throw new Error(`the manifest is larger than ${MAX_MANIFEST_MEBIBYTES} MiB`);
  }
  const [found] = findTokens(decodeText(manifest), ['manifest']);
  if (!found) throw new Error('that is not a manifest');
  if (found.cutOff) throw new Error('the manifest is cut off');
  const { claims } = await verifyToken(found.jws, 'manifest', keys);
  if (!claims) throw new Error('the manifest was edited, or is not signed with a trusted key');
  if (claims.product !== product) throw new Error('the manifest is for another product');
  if (version && claims.version !== version) throw new Error('the manifest is for another version');
  return claims;
}

function compare(signed: Map<string, string>, present: Map<string, string>): Integrity {
  const listed = [...signed.keys()];
  const changes = {
    modified: listed.filter((path) => present.has(path) && present.get(path) !== signed.get(path)),
    missing: listed.filter((path) => !present.has(path)),
    added: [...present.keys()].filter((path) => !signed.has(path)),
  };
  const [first, ...more] = Object.values(changes).flat();
  if (first === undefined) {
    return {
      intact: true,
      code: 'INTACT',
      message: "This app's files are as they were shipped.",
      ...changes,
    };
  }
  const message = `This app's files have changed: ${first}${more.length ? ` and ${more.length} more` : ''}.`;
  return { intact: false, code: 'FILES_CHANGED', message, ...changes };
}

/**
 * Checks that an app's files are those that its vendor signed. It never throws.
 *
 * @example
 * const { intact, message } = await verifyManifest({ dir: appFolder, publicKey, product: 'atlas' });
 */
export async function verifyManifest(options: VerifyManifestOptions): Promise<Integrity> {
  try {
    const { files, ignore } = await openManifest(options, pinKeys(options.publicKey));
    return compare(new Map(files), await digestFolder(options.dir, ignore));
  } catch (error) {
    const message = `This app's files cannot be verified: ${messageOf(error).replace(/\.$/, '')}.`;
    return { intact: false, code: 'UNVERIFIED', message, modified: [], missing: [], added: [] };
  }
}
