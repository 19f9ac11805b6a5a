import { generateKeyPairSync } from 'node:crypto';
import { createSigner } from '@/sdk/src/signing/create-signer';

/** The key with which a machine that has no network signs its request and deactivation files. */
export function newMachine() {
  const { privateKey } = generateKeyPairSync('ed25519');
  return createSigner(privateKey.export({ format: 'pem', type: 'pkcs8' }).toString());
}
