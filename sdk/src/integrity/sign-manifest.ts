import { posix } from 'node:path';
import { FORMAT_VERSION, wrapLicenseFile } from '../core';
import { createSigner } from '../signing/create-signer';
import { digestFolder } from './digest-folder';
import { MAX_MANIFEST_MEBIBYTES } from './verify-manifest';

export interface SignManifestOptions {
  /** The folder that is shipped. */
  dir: string;
  /** Ed25519, in PEM. */
  privateKey: string;
  product: string;
  version?: string;
  /** Files and folders below `dir` that change in use, such as `logs`. */
  ignore?: readonly string[];
}

const tidy = (path: string): string =>
  posix.normalize(path.normalize().replaceAll('\\', '/')).replace(/\/$/, '');

/**
 * Signs a list of an app's files, for `verifyManifest`. Ship the text as `licet.manifest` in `dir`.
 *
 * @example
 * await writeFile('dist/licet.manifest', await signManifest({ dir: 'dist', privateKey, product }));
 */
export async function signManifest(options: SignManifestOptions): Promise<string> {
  const { dir, product, version } = options;
  if (!product) throw new TypeError('product is missing.');
  const signer = await createSigner(options.privateKey);
  const ignore = (options.ignore ?? []).map(tidy);
  const files = [...(await digestFolder(dir, ignore))];
  if (files.length === 0) throw new TypeError(`There are no files in ${dir}.`);

  const iat = Math.floor(Date.now() / 1000);
  const jws = signer.signToken('manifest', {
    v: FORMAT_VERSION,
    iat,
    product,
    version,
    ignore,
    files,
  });
  const manifest = wrapLicenseFile(
    jws,
    [`Product: ${product}`, `Files: ${files.length}`],
    'manifest',
  );
  // Half, so that it can still be read when it has been saved as UTF-16.
  if (manifest.length * 2 > MAX_MANIFEST_MEBIBYTES * 2 ** 20) {
    throw new TypeError(`A manifest cannot list ${files.length} files. Ignore some folders.`);
  }
  return manifest;
}
