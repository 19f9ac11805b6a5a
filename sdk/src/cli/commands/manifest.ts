import { join } from 'node:path';
import { MANIFEST_NAME } from '../../integrity/digest-folder';
import { signManifest } from '../../integrity/sign-manifest';
import { verifyManifest } from '../../integrity/verify-manifest';
import { command, EXIT, PRODUCT, PUBLIC_KEY } from '../command';
import { deliver, readPublicKeys, readText } from '../files';

export const manifest = command({
  summary: "Sign a list of an app's files, or check the files against it",
  argument: 'DIR',
  flags: {
    product: PRODUCT,
    'private-key': { value: 'PATH', about: `Sign, and write ${MANIFEST_NAME} into the folder` },
    'public-key': { ...PUBLIC_KEY, about: 'Check. The exit code is 1 unless the files are intact' },
    'app-version': { value: 'VERSION', about: 'The version that the manifest is for' },
    ignore: {
      value: 'PATH',
      about: 'When signing, leave out this file or folder below DIR',
      many: true,
    },
  },
  async run({ product, ignore, 'app-version': version, ...keys }, dir) {
    if (!keys['private-key'] === !keys['public-key']) {
      throw new TypeError('Give --private-key to sign, or --public-key to check.');
    }
    if (keys['private-key']) {
      const privateKey = await readText(keys['private-key']);
      const file = await signManifest({ dir, privateKey, product, version, ignore });
      return deliver(file, { out: join(dir, MANIFEST_NAME), force: true }, 'Ship it with the app.');
    }
    const publicKey = await readPublicKeys(keys['public-key']);
    const result = await verifyManifest({ dir, publicKey, product, version });
    const changes = (['modified', 'missing', 'added'] as const).flatMap((change) =>
      result[change].map((path) => `${change.padEnd(9)}${path}`),
    );
    const text = [result.message, ...changes].join('\n');
    return { text, json: result, exit: result.intact ? EXIT.ok : EXIT.invalid };
  },
});
