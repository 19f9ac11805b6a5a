import { existsSync } from 'node:fs';
import { mkdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { generateKeyPair, KEY_TYPES } from '../../formats/keys';
import { createSigner } from '../../signing/create-signer';
import { command } from '../command';

export const keygen = command({
  summary: 'Make a key pair: private.pem and public.pem',
  flags: {
    type: {
      value: 'TYPE',
      about: 'ed25519 (default; licet, signed-json), rsa (rsa-json) or p256 (device-token)',
    },
    out: { value: 'DIR', about: 'The folder to write to. By default, the present one' },
  },
  async run({ type: asked = 'ed25519', out = '.' }) {
    const type = KEY_TYPES.find((known) => known === asked.toLowerCase());
    if (!type) throw new TypeError(`--type is not one of ${KEY_TYPES.join(', ')}.`);
    const [privatePath, publicPath] = [join(out, 'private.pem'), join(out, 'public.pem')];
    const taken = [privatePath, publicPath].find((path) => existsSync(path));
    if (taken)
      throw new Error(
        `${taken} already exists, and a key is never replaced. Name another folder with --out.`,
      );

    const pair = await generateKeyPair(type);
    await mkdir(out, { recursive: true });
    await writeFile(privatePath, pair.privateKey, { flag: 'wx', mode: 0o600 });
    await writeFile(publicPath, pair.publicKey, { flag: 'wx' });
    const publicKey =
      type === 'ed25519' ? (await createSigner(pair.privateKey)).publicKey : pair.publicKey.trim();
    return {
      text: `Wrote ${privatePath} (keep it secret) and ${publicPath}. The public key, for your app:\n${publicKey}`,
      json: { type, publicKey, privatePath, publicPath },
    };
  },
});
